using RiskPipeline.Storage;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Reporting.Changes;

/// <summary>Whatever draws figures from how a run differs from an earlier one.</summary>
internal abstract class Comparison(Run earlier)
{
    public Run Earlier => earlier;

    /// <summary>Whether the stored data of one of the runs proved damaged, after any number of culverts.</summary>
    public bool IsDamaged { get; set; }

    /// <summary>
    /// Takes each culvert that may differ, in id order. One that is new has no before, and one that is gone no after.
    /// </summary>
    public abstract void Add(StoredCulvert? before, StoredCulvert? after);
}

/// <summary>
/// Finds the culverts that may differ between two runs, by the keys of their results. The others have the same values
/// in their records, their neighbours' records and their results, and are not decoded. After a new setting, build or
/// year every culvert may differ, so a comparison keeps counts and not culverts.
/// </summary>
internal static class Differences
{
    /// <summary>Reads each earlier run once, however many compare with it.</summary>
    public static void Show(Store store, Run run, IEnumerable<Comparison?> comparisons, CancellationToken cancellation)
    {
        foreach (var group in comparisons.OfType<Comparison>().GroupBy(each => each.Earlier.Id))
        {
            var alike = group.ToList();
            try
            {
                foreach (var (before, after) in Between(store, alike[0].Earlier, run))
                {
                    cancellation.ThrowIfCancellationRequested();
                    alike.ForEach(comparison => comparison.Add(before, after));
                }
            }
            catch (InvalidDataException)
            {
                // A damaged list must not keep every later run from replacing it.
                alike.ForEach(comparison => comparison.IsDamaged = true);
            }
        }
    }

    /// <summary>A scoped or what-if run may leave culverts out, so none counts as gone from it.</summary>
    private static IEnumerable<(StoredCulvert? Before, StoredCulvert? After)> Between(Store store, Run earlier, Run run)
    {
        const int LookedUpAtOnce = 2000;
        var now = store.Results.NotSharedWith(run, earlier);
        return run.IsNetwork
            ? IdOrder.Pair(store.Results.NotSharedWith(earlier, run), now)
            : now.Chunk(LookedUpAtOnce)
                .SelectMany(some =>
                    IdOrder.Pair(store.Results.Culverts(earlier, some.Select(culvert => culvert.Record.Id)), some)
                );
    }
}
