using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Naacc;

/// <summary>Relates the surveys of one table that share a crossing code.</summary>
internal sealed class Resurveys
{
    private static readonly WordSet Gone = new("Removed Crossing|Bridge Adequate");

    private readonly Dictionary<string, string> replacedBy = [];
    private readonly Dictionary<string, string> standsWith = [];

    public Resurveys(HeadedTable table)
    {
        foreach (var crossing in Read(table).GroupBy(survey => survey.Code))
        {
            // A survey has a row for each barrel, and is conclusive if any of them is.
            var surveys = crossing.GroupBy(
                row => row.Id,
                (_, rows) => rows.LastOrDefault(row => row.IsConclusive) ?? rows.First()
            );
            Relate([.. surveys.OrderBy(each => each.Day).ThenBy(each => each.Id, StringComparer.Ordinal)]);
        }
    }

    public string? ReplacementOf(string id) => replacedBy.GetValueOrDefault(id);

    /// <summary>Another survey of the crossing that stands too. The two may be structures side by side.</summary>
    public string? TwinOf(string id) => standsWith.GetValueOrDefault(id);

    private static IEnumerable<Survey> Read(HeadedTable table)
    {
        var code = table.IndexOf("Crossing_Code");
        var id = table.IndexOf("Survey_Id");
        var date = table.IndexOf("Date_Observed");
        var type = table.IndexOf("Crossing_Type");
        var width = table.IndexOf("Inlet_Width");
        var height = table.IndexOf("Inlet_Height");
        return from row in code < 0 ? [] : table.Records()
            where !UserText.IsUnknown(row[code]) && row[code] is not ("-1" or "0")
            where !table.IsShifted(row) && !UserText.IsUnknown(row[id])
            let isMonthFirst = Dates.Slashed(row[date]) is not null && table.Conventions.IsMonthFirst != false
            let isConclusive = Numeral.Parse(row[width]) > 0 || Numeral.Parse(row[height]) > 0 || Gone.Has(row[type])
            select new Survey(
                row[code].ToString(),
                row[id].ToString(),
                Dates.Parse(row[date], isMonthFirst),
                isConclusive
            );
    }

    /// <param name="surveys">The oldest first.</param>
    private void Relate(List<Survey> surveys)
    {
        // A visit that measured nothing never replaces one that did.
        var best = surveys.FindLast(survey => survey.IsConclusive) ?? surveys[^1];
        var replaced = surveys.FindAll(survey => survey.Day < best.Day || (best.IsConclusive && !survey.IsConclusive));
        replaced.ForEach(survey => replacedBy[survey.Id] = best.Id);
        var standing = surveys.Except(replaced).ToList();
        foreach (var survey in standing.Count > 1 ? standing : [])
        {
            standsWith[survey.Id] = (survey == standing[0] ? standing[1] : standing[0]).Id;
        }
    }

    /// <param name="IsConclusive">It measured the opening, or found that there is no culvert any more.</param>
    private sealed record Survey(string Code, string Id, DateOnly? Day, bool IsConclusive);
}
