using RiskPipeline.Reporting.Lists;

namespace RiskPipeline.Reporting.Summaries;

/// <summary>
/// A route along its chainage. Where it has more culverts than marks, each mark is the highest-ranking one of its
/// stretch. The assessed and the rest are thinned apart, so that a culvert that passes never hides an unknown one.
/// </summary>
public sealed record RouteStrip(string Route, long Culverts, IReadOnlyList<StripMark> Marks);

/// <param name="ReturnPeriodYr">Today's, in the flood situation. Null is not assessed.</param>
public sealed record StripMark(
    string Id,
    double ChainageKm,
    Priority Priority,
    double? ReturnPeriodYr,
    double? AcceptedYr
);

/// <summary>Takes culverts in rank order, and keeps the first routes that it meets.</summary>
internal sealed class StripGatherer(int mostRoutes)
{
    internal const int MostMarks = 200;

    private readonly OrderedDictionary<string, Stretches> routes = new(StringComparer.OrdinalIgnoreCase);

    public void Add(Assessment culvert)
    {
        if (culvert.Site is not { Route: { Length: > 0 } route, ChainageKm: { } km })
        {
            return;
        }

        if (!routes.TryGetValue(route, out var stretches) && routes.Count < mostRoutes)
        {
            routes[route] = stretches = new Stretches();
        }

        stretches?.Add(culvert, km);
    }

    public IReadOnlyList<RouteStrip> Strips() =>
        [
            .. routes.Select(route => new RouteStrip(
                route.Key,
                route.Value.Culverts,
                [.. route.Value.Marks.OrderBy(mark => mark.ChainageKm)]
            )),
        ];

    private sealed class Stretches
    {
        private readonly HashSet<long> taken = [];

        // Zero until the marks first run out: up to then every culvert has its own.
        private double lengthKm;

        public long Culverts { get; private set; }

        public List<StripMark> Marks { get; } = [];

        public void Add(Assessment culvert, double km)
        {
            Culverts++;
            if (lengthKm == 0 || Take(km, culvert.IsAssessed()))
            {
                var years = culvert.IsAssessed() ? culvert.Core.Today.ReturnPeriodFloodYr : null;
                Marks.Add(new(culvert.Site.Id, km, culvert.Verdict.Priority, years, culvert.AcceptedYr));
            }

            while (Marks.Count > MostMarks)
            {
                lengthKm = Math.Max(2 * lengthKm, 0.01);
                taken.Clear();
                Marks.RemoveAll(mark => !Take(mark.ChainageKm, mark.ReturnPeriodYr.HasValue));
            }
        }

        private bool Take(double km, bool isAssessed) =>
            taken.Add((2 * (long)Math.Floor(km / lengthKm)) + (isAssessed ? 1 : 0));
    }
}
