using RiskPipeline.Model.Roads;

namespace RiskPipeline.Reporting.Roads;

/// <summary>
/// The culverts of priority 1 and 2 by the line that they lie under. The same flood may close a detour there.
/// </summary>
internal sealed class UrgentCulverts
{
    private readonly (int Line, int Rank, string Id)[] culverts;
    private readonly int[] lines;

    public UrgentCulverts(IEnumerable<string> idsByRank, IEnumerable<CulvertDetour> all)
    {
        var ranks = idsByRank.Index().ToDictionary(urgent => urgent.Item, urgent => urgent.Index);
        culverts =
        [
            .. all.Where(culvert => culvert.Line is not null && ranks.ContainsKey(culvert.Id))
                .Select(culvert => (Line: culvert.Line!.Value, Rank: ranks[culvert.Id], culvert.Id))
                .OrderBy(culvert => culvert.Line),
        ];
        lines = Array.ConvertAll(culverts, culvert => culvert.Line);
    }

    /// <summary>How many a detour passes over, and the most urgent of them.</summary>
    public (int Count, string? FirstId) On(ClosureLines closure)
    {
        var count = 0;
        var first = (Line: 0, Rank: int.MaxValue, Id: (string?)null);
        foreach (var run in closure.Detour)
        {
            for (var at = FirstFrom(run.First); at < lines.Length && lines[at] < run.First + run.Count; at++)
            {
                count++;
                first = culverts[at].Rank < first.Rank ? culverts[at] : first;
            }
        }

        return (count, first.Id);
    }

    private int FirstFrom(int line)
    {
        var at = Array.BinarySearch(lines, line);
        while (at > 0 && lines[at - 1] == line)
        {
            at--;
        }

        return at < 0 ? ~at : at;
    }
}
