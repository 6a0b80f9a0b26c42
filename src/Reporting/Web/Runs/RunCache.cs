using System.Globalization;
using BitFaster.Caching.Lru;

namespace RiskPipeline.Reporting.Web.Runs;

/// <summary>
/// Finds the run that an address names, and keeps the last few open. A complete run never changes, so nothing here goes
/// stale.
/// </summary>
internal sealed class RunCache(Store store)
{
    /// <summary>Stands for the newest complete run of the whole network.</summary>
    public const string Current = "current";

    private const int MostOpen = 4;

    private readonly ClassicLru<Run, OpenRun> open = new(MostOpen);

    /// <param name="key">A run's id, or <see cref="Current"/>.</param>
    public Run Find(string key)
    {
        if (key == Current)
        {
            return store.Runs.Current()
                ?? throw new RefusalException(
                    404,
                    "There is no complete run of the whole network yet.",
                    "Det finnes ennå ingen fullført kjøring for hele nettet."
                );
        }

        var isId = long.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var id);
        return (isId ? store.Runs.Find(id) : null)
            ?? throw new RefusalException(
                404,
                $"There is no run {key}, or it is no longer kept.",
                $"Kjøring {key} finnes ikke, eller er slettet."
            );
    }

    public OpenRun Open(string key) => Open(Find(key));

    public OpenRun Open(Run run)
    {
        if (run.State != RunState.Complete)
        {
            throw new RefusalException(409, $"Run {run.Id} is not complete.", $"Kjøring {run.Id} er ikke fullført.");
        }

        // The run is the same once its files are written.
        return open.GetOrAdd(run with { AreFilesDue = false }, settled => new OpenRun(store, settled));
    }
}
