using RiskPipeline.Compute.Methods.Routes;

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

    public IReadOnlyList<RouteStrip> Strips() => [.. routes.Select(route => route.Value.Strip(route.Key))];

    private sealed class Stretches
    {
        private readonly HashSet<long> taken = [];
        private readonly List<StripMark> marks = [];
        private long culverts;

        // Zero until the marks first run out: up to then every culvert has its own.
        private double lengthKm;

        public RouteStrip Strip(string route) => new(route, culverts, [.. marks.OrderBy(mark => mark.ChainageKm)]);

        public void Add(Assessment culvert, double km)
        {
            culverts++;
            if (lengthKm == 0 || Take(km, culvert.IsAssessed()))
            {
                var years = culvert.IsAssessed() ? culvert.Core.Today.ReturnPeriodFloodYr : null;
                marks.Add(new(culvert.Site.Id, km, culvert.Verdict.Priority, years, culvert.AcceptedYr));
            }

            while (marks.Count > MostMarks)
            {
                lengthKm = Math.Max(2 * lengthKm, 0.01);
                taken.Clear();
                marks.RemoveAll(mark => !Take(mark.ChainageKm, mark.ReturnPeriodYr.HasValue));
            }
        }

        private bool Take(double km, bool isAssessed) =>
            taken.Add((2 * (long)Math.Floor(km / lengthKm)) + (isAssessed ? 1 : 0));
    }
}
