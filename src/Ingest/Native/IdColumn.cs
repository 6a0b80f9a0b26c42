using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Native;

/// <summary>Chooses between "id" and "culvert_id" in a table that has both.</summary>
internal static class IdColumn
{
    /// <param name="isJoining">
    /// The rows are inspections, catchments or the like, so that a plain id is their own number.
    /// </param>
    /// <returns>The index is -1 where there is no id, and the note null where there was no choice.</returns>
    public static (int Index, Phrase? Note) Choose(
        string[] headers,
        IReadOnlyList<TableMapping> mappings,
        bool isJoining
    )
    {
        var first = TablePlan.IdIndexOf(headers, mappings);
        if (first < 0 || UserText.Fold(headers[first]) != "id" || Mappings.Of(headers[first], mappings) is not null)
        {
            return (first, null);
        }

        var other = TablePlan.IdIndexOf([.. headers.Select((header, i) => i == first ? "" : header)], mappings);
        if (other < 0 || !new WordSet(Headings.CulvertId).Has(headers[other]))
        {
            return (first, null);
        }

        var (used, unused) = isJoining ? (other, first) : (first, other);
        var note = Say(
            $"'{headers[used]}' was taken as the culvert's id, and not "
                + $"'{headers[unused]}'. A mapping can choose the other",
            $"«{headers[used]}» ble brukt som stikkrennas id, ikke "
                + $"«{headers[unused]}». En kolonnekobling kan velge den andre"
        );
        return (used, note);
    }
}
