using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Naacc;

/// <summary>Relates the surveys of one table that share a crossing code.</summary>
internal sealed class Resurveys
{
    private static readonly WordSet Gone = new("Removed Crossing|Bridge Adequate");

    private readonly Dictionary<string, string> replacedBy = [];
    private readonly Dictionary<string, string> standsWith = [];

    public Resurveys(HeadedTable table, TableConventions conventions)
    {
        foreach (var crossing in Read(table, conventions).Values.Where(surveys => surveys.Count > 1))
        {
            Relate([.. crossing.Values.OrderBy(each => each.Day).ThenBy(each => each.Id, StringComparer.Ordinal)]);
        }
    }

    /// <summary>The survey that makes this one obsolete.</summary>
    public string? ReplacementOf(string id) => replacedBy.GetValueOrDefault(id);

    /// <summary>Another survey of the crossing that stands too. The two may be structures side by side.</summary>
    public string? TwinOf(string id) => standsWith.GetValueOrDefault(id);

    private static Dictionary<string, Dictionary<string, Survey>> Read(HeadedTable table, TableConventions conventions)
    {
        Dictionary<string, Dictionary<string, Survey>> byCode = [];
        var code = table.IndexOf("Crossing_Code");
        if (code < 0)
        {
            return byCode;
        }

        var id = table.IndexOf("Survey_Id");
        var date = table.IndexOf("Date_Observed");
        var type = table.IndexOf("Crossing_Type");
        var width = table.IndexOf("Inlet_Width");
        var height = table.IndexOf("Inlet_Height");
        foreach (var row in table.Records())
        {
            var lacksCode = UserText.IsUnknown(row[code]) || row[code] is "-1" or "0";
            if (table.IsShifted(row) || lacksCode || UserText.IsUnknown(row[id]))
            {
                continue;
            }

            var isMonthFirst = Dates.Slashed(row[date]) is not null && conventions.IsMonthFirst != false;
            var isConclusive = Numeral.Parse(row[width]) > 0 || Numeral.Parse(row[height]) > 0 || Gone.Has(row[type]);
            var survey = new Survey(row[id].ToString(), Dates.Parse(row[date], isMonthFirst), isConclusive);
            var key = row[code].ToString();
            byCode.TryAdd(key, []);
            if (survey.IsConclusive || !byCode[key].ContainsKey(survey.Id))
            {
                byCode[key][survey.Id] = survey;
            }
        }

        return byCode;
    }

    /// <param name="surveys">The oldest first.</param>
    private void Relate(List<Survey> surveys)
    {
        // A visit that measured nothing never replaces one that did.
        var best = surveys.FindLast(survey => survey.IsConclusive) ?? surveys[^1];
        List<Survey> standing = [];
        foreach (var survey in surveys)
        {
            var isOlder = survey.Day < best.Day;
            if (isOlder || (best.IsConclusive && !survey.IsConclusive))
            {
                replacedBy[survey.Id] = best.Id;
            }
            else
            {
                standing.Add(survey);
            }
        }

        foreach (var survey in standing.Count > 1 ? standing : [])
        {
            standsWith[survey.Id] = (survey == standing[0] ? standing[1] : standing[0]).Id;
        }
    }

    /// <param name="IsConclusive">It measured the opening, or found that there is no culvert any more.</param>
    private sealed record Survey(string Id, DateOnly? Day, bool IsConclusive);
}
