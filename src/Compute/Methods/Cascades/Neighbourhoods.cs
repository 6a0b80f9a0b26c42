namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>A whole network's overflows, from which each culvert gets the neighbours that bear on it.</summary>
/// <param name="receivers">By id, the culvert that gets each one's overflow.</param>
public sealed class Neighbourhoods(IReadOnlyDictionary<string, string> receivers)
{
    /// <summary>Bounds what a record carries. A culvert with more than this above it cannot pass.</summary>
    private const int MostMembers = 100;

    /// <summary>How far down a culvert's overflow is followed.</summary>
    internal const int MostBelow = 10;

    private readonly ILookup<string, string> senders = receivers
        .OrderBy(link => link.Key, StringComparer.Ordinal)
        .ToLookup(link => link.Value, link => link.Key);

    /// <summary>
    /// The culvert that gets more water when this one overflows. Water that rejoins its own stream is already in the
    /// flood of the culverts on that stream, so it has none.
    /// </summary>
    public static string? ReceiverOf(CulvertRecord record)
    {
        if (record.Find(TerrainColumns.OverflowsTo) is not { Origin: not Origin.Invalid, Text: { } receiver } named)
        {
            return null;
        }

        var rejoins = record.Choice<OverflowPath>(TerrainColumns.OverflowPath) == OverflowPath.Rejoins;
        var isPathAsSure = record.Find(TerrainColumns.OverflowPath)?.Origin <= named.Origin;
        return rejoins && isPathAsSure ? null : receiver;
    }

    /// <summary>The id that a name stands for: itself, or else the one id that differs from it only in case.</summary>
    public static string? Resolve(string? name, IEnumerable<string> ids)
    {
        if (name is null || ids.Contains(name))
        {
            return name;
        }

        var alike = ids.Where(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)).Take(2).ToList();
        return alike is [var only] ? only : null;
    }

    public bool Holds(string id) => receivers.ContainsKey(id) || senders.Contains(id);

    /// <summary>Each ring of culverts that overflow to each other, from its first id on.</summary>
    public IEnumerable<List<string>> Cycles()
    {
        HashSet<string> seen = [];
        foreach (var start in receivers.Keys.Order(StringComparer.Ordinal))
        {
            List<string> way = [];
            var at = (string?)start;
            for (; at is not null && seen.Add(at); at = receivers.GetValueOrDefault(at))
            {
                way.Add(at);
            }

            if (at is not null && way.IndexOf(at) is >= 0 and var first)
            {
                yield return way[first..];
            }
        }
    }

    /// <summary>Those below a culvert, and all above it or any of these, with its own first.</summary>
    public Neighbours Around(string id, Func<string, CulvertRecord> recordOf)
    {
        List<string> members = [id];
        HashSet<string> seen = [id];
        var isCut = !TryAddAbove(members, seen, 0);
        var at = id;
        for (var step = 0; step < MostBelow && receivers.TryGetValue(at, out at); step++)
        {
            if (seen.Add(at))
            {
                members.Add(at);
                TryAddAbove(members, seen, members.Count - 1);
            }
        }

        return new([.. members.Skip(1).Order(StringComparer.Ordinal).Select(recordOf)], isCut);
    }

    private bool TryAddAbove(List<string> members, HashSet<string> seen, int from)
    {
        for (var next = from; next < members.Count; next++)
        {
            foreach (var sender in senders[members[next]].Where(sender => !seen.Contains(sender)))
            {
                if (members.Count >= MostMembers)
                {
                    return false;
                }

                seen.Add(sender);
                members.Add(sender);
            }
        }

        return true;
    }
}
