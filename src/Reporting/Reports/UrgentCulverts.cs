using RiskPipeline.Model.Roads;

namespace RiskPipeline.Reporting.Reports;

/// <summary>
/// The culverts of priority 1 and 2 by the line that they lie under. The same flood may close a detour there.
/// </summary>
internal sealed class UrgentCulverts
{
    private readonly string[] ids;
    private readonly (int Line, int Rank)[] culverts;

    public UrgentCulverts(IEnumerable<string> idsByRank, IEnumerable<CulvertDetour> all)
    {
        ids = [.. idsByRank];
        var ranks = ids.Index().ToDictionary(urgent => urgent.Item, urgent => urgent.Index);
        var placed = all.Where(culvert => culvert.Line is not null && ranks.ContainsKey(culvert.Id));
        culverts = [.. placed.Select(culvert => (culvert.Line!.Value, ranks[culvert.Id])).Order()];
    }

    /// <summary>How many a detour passes over, and the most urgent of them.</summary>
    public (int Count, string? FirstId) On(ClosureLines closure)
    {
        var count = 0;
        var firstRank = int.MaxValue;
        foreach (var run in closure.Detour)
        {
            // No culvert has this rank, so the search ends before the first on the line.
            var at = ~Array.BinarySearch(culverts, (run.First, -1));
            for (; at < culverts.Length && culverts[at].Line < run.First + run.Count; at++)
            {
                count++;
                firstRank = Math.Min(firstRank, culverts[at].Rank);
            }
        }

        return (count, count > 0 ? ids[firstRank] : null);
    }
}
