using RiskPipeline.Compute.Methods.Assessments;

namespace RiskPipeline.Reporting.Changes;

/// <summary>Finds what moved a culvert by assessing it again with each change undone.</summary>
internal static class Causes
{
    /// <summary>Stands in for a column where the unlike barrels of a culvert differ.</summary>
    public const string OtherBarrels = "other_barrels";

    /// <summary>Stands in for a column where the records of its neighbours differ. It has no value to show.</summary>
    public const string AtNeighbours = "overflow_neighbours";

    /// <summary>As in a run, one culvert that cannot be computed does not stop the rest.</summary>
    public static Assessment Assess(CulvertRecord record, Assessor assessor)
    {
        try
        {
            return assessor.Assess(record);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return assessor.NotAssessed(record, error.Message);
        }
    }

    public static CulvertChange Explain(
        CulvertChange change,
        CulvertRecord before,
        CulvertRecord after,
        Assessor assessor
    )
    {
        List<InputChange> inputs = [];
        foreach (var column in Columns.All)
        {
            var old = before.Find(column);
            var now = after.Find(column);
            if (old?.Spell() != now?.Spell())
            {
                var undone = old is { } entry ? after.With(entry) : after.Without(one => one.Column == column);
                inputs.Add(new(column.Name, old?.Spell(), now?.Spell(), Differs(undone, change.After, assessor)));
            }
        }

        if (!Neighbours.AreSame(before.Neighbours, after.Neighbours))
        {
            var undone = after.WithNeighbours(before.Neighbours);
            inputs.Add(new(AtNeighbours, null, null, Differs(undone, change.After, assessor)));
        }

        if (Barrels(before) != Barrels(after))
        {
            var undone = before.WithEntries([.. after.Entries]).WithNeighbours(after.Neighbours);
            inputs.Add(new(OtherBarrels, Barrels(before), Barrels(after), Differs(undone, change.After, assessor)));
        }

        return change with
        {
            Inputs = [.. inputs.OrderBy(input => !input.IsDecisive)],
            ByMethod = Differs(before, change.Before, assessor),
        };
    }

    private static string? Barrels(CulvertRecord record) =>
        record.OtherBarrels.Count == 0 ? null : string.Join("; ", record.OtherBarrels.Select(Spell));

    private static string Spell(CulvertRecord barrel) =>
        string.Join(' ', barrel.Entries.ToArray().Select(entry => entry.Spell()));

    private static bool Differs(CulvertRecord record, Priority? priority, Assessor assessor) =>
        Assess(record, assessor).Verdict.Priority != priority;
}
