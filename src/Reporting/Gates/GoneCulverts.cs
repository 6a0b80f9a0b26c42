using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Storage.Results;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Reporting.Gates;

/// <summary>
/// The culverts that the earlier run lists and the new one does not. A register may give a replaced culvert a new id,
/// so one whose place a new id has taken has a successor, and is not missing.
/// </summary>
internal sealed class GoneCulverts(RunPair runs)
{
    private const double SamePlaceM = 25;
    private const double MetresPerDegree = 111_000;

    // Bounds the memory of a night on which every id has changed.
    private const int MostKept = 200_000;

    private readonly Suspects all = new();
    private readonly List<Trace> gone = [];
    private readonly List<Trace> added = [];

    public void AddGone(StoredCulvert culvert)
    {
        all.Add(culvert.Record.Id);
        if (gone.Count < MostKept || culvert.Result.Verdict.Priority <= Priority.ActSoon)
        {
            gone.Add(Trace.Of(culvert));
        }
    }

    public void AddNew(StoredCulvert culvert)
    {
        if (added.Count < MostKept)
        {
            added.Add(Trace.Of(culvert));
        }
    }

    /// <summary>Those with no successor. A new culvert succeeds one at most.</summary>
    public List<Trace> Missing()
    {
        var nearby = added.ToLookup(culvert => culvert.Band);
        HashSet<string> taken = [];
        return gone.FindAll(old =>
            !Enumerable
                .Range(old.Band - 1, 3)
                .SelectMany(band => nearby[band])
                .Any(now => now.Succeeds(old) && taken.Add(now.Id))
        );
    }

    public IEnumerable<Phrase> Objections(List<Trace> missing)
    {
        var limitPct = runs.Limits.MostShrinkPct;
        if (runs.IsTooMany(all.Count, runs.Earlier.Culverts, limitPct))
        {
            yield return Say(
                $"{all.Count} of the {runs.Earlier.Culverts} culverts are gone: {all.Names}. "
                    + $"An export may be cut off, and schedule.most_shrink_pct allows {limitPct} %.",
                $"{all.Count} av {runs.Earlier.Culverts} stikkrenner er borte: {all.Names}. "
                    + $"En eksport kan være avkortet, og schedule.most_shrink_pct tillater {limitPct} %."
            );
            yield break;
        }

        foreach (var (route, culverts) in LostRoutes(missing).Take(Suspects.MostNamed))
        {
            yield return Say(
                $"Route {route} is gone, with {culverts} culverts.",
                $"Strekningen {route} er borte, med {culverts} stikkrenner."
            );
        }

        foreach (var lost in missing.Where(culvert => culvert.From.Row > 0).GroupBy(culvert => culvert.From.Source))
        {
            // Culverts are retired here and there, and not from the end of a file.
            var source = runs.Then.Sources[lost.Key];
            var rowsLeft = source.Records - lost.Count();
            var last = lost.Where(culvert => culvert.From.Row > rowsLeft).ToList();
            if (
                rowsLeft > 0
                && limitPct < 100
                && runs.IsTooMany(last.Count, source.Records, runs.Limits.MostImprovedPct)
            )
            {
                var first = last.MinBy(culvert => culvert.From.Row)!.Id;
                yield return Say(
                    $"{source.Name} seems cut off: its last {last.Count} culverts are gone, from {first} on.",
                    $"{source.Name} ser avkortet ut: de siste {last.Count} stikkrennene er borte, fra og med {first}."
                );
            }
        }
    }

    private IEnumerable<KeyValuePair<string, int>> LostRoutes(List<Trace> missing)
    {
        var thinned = missing
            .Select(culvert => culvert.Route)
            .OfType<string>()
            .CountBy(route => route)
            .Where(route => runs.IsTooMany(route.Value, route.Value, runs.Limits.MostShrinkPct))
            .ToDictionary();
        if (thinned.Count == 0)
        {
            return [];
        }

        // A few may live on without their route, in a table of work. A route that is renamed keeps most.
        var had = runs.Store.Snapshots.CountByRoute(runs.Earlier.Id);
        var halved = thinned.Where(route => 2 * route.Value > had.GetValueOrDefault(route.Key)).ToList();
        var has = halved.Count == 0 ? [] : runs.Store.Snapshots.CountByRoute(runs.RunId);
        return halved.Where(route => !has.ContainsKey(route.Key));
    }

    /// <summary>The little that is kept of a culvert that only one of the runs has.</summary>
    /// <param name="From">The row that lists it.</param>
    internal sealed record Trace(string Id, string? Route, double? ChainageKm, LatLon? Position, Provenance From)
    {
        private static readonly Column[] Listing = [.. CoreColumns.OfPlace, .. CoreColumns.OfBarrel];

        public Priority Priority { get; private init; }

        public bool HasFailed { get; private init; }

        /// <summary>Culverts in the same place lie in the same band, or in the next.</summary>
        public int Band => (int)((Position?.Lat * MetresPerDegree ?? ChainageKm * 1000 ?? 0) / SamePlaceM);

        private (Shape? Shape, double? HeightM, double? WidthM) Opening { get; init; }

        private double NewestDay { get; init; }

        public static Trace Of(StoredCulvert culvert)
        {
            var (record, site) = (culvert.Record, culvert.Result.Site);
            var listing = Listing.Select(record.Find).FirstOrDefault(entry => entry?.From.Row > 0);
            return new(record.Id, site.Route, site.ChainageKm, PositionOf(site), listing?.From ?? default)
            {
                Priority = culvert.Result.Verdict.Priority,
                HasFailed = culvert.Result.Failures is not null,
                Opening = (site.Shape, site.HeightM, site.WidthM),
                NewestDay = Dates.OfRecords.Max(record.Number) ?? 0,
            };
        }

        public static LatLon? PositionOf(Site site) => site is { Lat: { } lat, Lon: { } lon } ? new(lat, lon) : null;

        /// <summary>The same barrel under a new id is not better: it has lost what was known against it.</summary>
        public bool Succeeds(Trace old)
        {
            var isRenewed = NewestDay > old.NewestDay || (Opening != old.Opening && Opening.HeightM is not null);
            return IsAt(old) && (isRenewed || Priority <= old.Priority);
        }

        private bool IsAt(Trace other) =>
            Position is { } here && other.Position is { } there
                ? here.DistanceM(there) <= SamePlaceM
                : Route == other.Route && (other.ChainageKm - ChainageKm) * 1000 is >= -SamePlaceM and <= SamePlaceM;
    }
}
