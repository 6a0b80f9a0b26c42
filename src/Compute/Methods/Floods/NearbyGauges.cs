namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>A gauge that a culvert's floods are drawn from.</summary>
public sealed record UsedGauge(Gauge Gauge, double DistanceKm, double Share);

/// <summary>How well a table of gauges gives each of its own 100-year floods from the others.</summary>
/// <param name="Ratio">The geometric mean of estimate over gauge.</param>
/// <param name="Sigma">The standard deviation of that ratio's natural logarithm.</param>
public sealed record GaugeTrial(int Gauges, int Tried, double Ratio, double Sigma, double WithinTwofoldPct);

/// <summary>
/// Floods from the nearest gauges: each scaled by the area, and weighted by its distance. docs/methods/floods.md has
/// the method, and docs/validation.md its errors.
/// </summary>
public sealed class NearbyGauges(IEnumerable<Gauge> gauges)
{
    public const double AreaExponent = 0.8;
    public const int Fewest = 3;
    public const double FarthestNearestKm = 50;

    private const int Most = 10;
    private const double EvenWithinKm = 10;
    private const double EarthRadiusKm = 6371.0088;

    private static readonly double[] ReturnPeriodsYr = [2, 5, 10, 25, 50, 100, 200, 500, 1000];

    private readonly Station[] stations =
    [
        .. gauges
            .Where(gauge => gauge.AreaKm2 < Gauge.MostAreaKm2)
            .OrderBy(gauge => gauge.Station, StringComparer.Ordinal)
            .Select(gauge => new Station(gauge)),
    ];

    /// <summary>Leaves each gauge out in turn. Null where fewer than three can be tried.</summary>
    public GaugeTrial? Trial()
    {
        const double TriedAtYr = 100;
        var errors = (
            from station in stations
            let estimate = Floods(Nearest(station.Place, station), station.Gauge.AreaKm2)
            where estimate is not null
            select Math.Log(estimate.FloodM3s(TriedAtYr) / station.Curve.ValueAt(TriedAtYr))
        ).ToList();
        if (errors.Count < Fewest)
        {
            return null;
        }

        var mean = errors.Average();
        var sigma = Math.Sqrt(errors.Sum(error => (error - mean) * (error - mean)) / (errors.Count - 1));
        return new(
            stations.Length,
            errors.Count,
            Math.Exp(mean),
            sigma,
            100.0 * errors.Count(error => Math.Abs(error) <= Math.Log(2)) / errors.Count
        );
    }

    /// <summary>The nearest first. Empty where the method does not apply.</summary>
    internal List<UsedGauge> Around(CulvertRecord record)
    {
        var near = Nearest(record);
        var total = near.Sum(one => one.Weight);
        return near.ConvertAll(one => new UsedGauge(one.Station.Gauge, one.DistanceKm, one.Weight / total));
    }

    internal bool Reach(CulvertRecord record) => Nearest(record).Count > 0;

    /// <summary>Null where the method does not apply.</summary>
    internal TabulatedFlood? Floods(CulvertRecord record, double areaKm2) => Floods(Nearest(record), areaKm2);

    private static TabulatedFlood? Floods(List<Neighbour> near, double areaKm2)
    {
        if (near.Count == 0)
        {
            return null;
        }

        var total = near.Sum(one => one.Weight);
        var floods = new Quantile[ReturnPeriodsYr.Length];
        for (var i = 0; i < floods.Length; i++)
        {
            var logFlood = AreaExponent * Math.Log(areaKm2);
            foreach (var one in near)
            {
                logFlood += one.Weight / total * one.Station.LogFloodsAtOneKm2[i];
            }

            floods[i] = new(ReturnPeriodsYr[i], Math.Exp(logFlood));
        }

        // One short record among ten does not shorten the table.
        var knownYr = Math.Exp(
            near.Sum(one => one.Weight / total * Math.Log(one.Station.Gauge.Floods[^1].ReturnPeriodYr))
        );
        return QuantileCurve.Through(floods) is { } curve
            ? new(FloodMethod.Gauges, curve, new(1, Math.Round(knownYr)))
            : null;
    }

    private List<Neighbour> Nearest(CulvertRecord record) =>
        (record.Number(CoreColumns.Lat), record.Number(CoreColumns.Lon)) is ({ } lat, { } lon)
            ? Nearest(Direction.Of(lat, lon), leftOut: null)
            : [];

    private List<Neighbour> Nearest(Direction place, Station? leftOut)
    {
        List<Neighbour> near = new(Most + 1);
        foreach (var station in stations)
        {
            var chord2 = station.Place.Chord2(place);
            if (station == leftOut || (near.Count == Most && chord2 >= near[^1].Chord2))
            {
                continue;
            }

            near.Insert(near.FindLastIndex(held => held.Chord2 <= chord2) + 1, new(station, chord2));
            if (near.Count > Most)
            {
                near.RemoveAt(Most);
            }
        }

        return near.Count >= Fewest && near[0].DistanceKm <= FarthestNearestKm ? near : [];
    }

    private readonly record struct Neighbour(Station Station, double Chord2)
    {
        public double DistanceKm { get; } = 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Chord2) / 2);

        public double Weight => 1 / (DistanceKm + EvenWithinKm);
    }

    /// <summary>A place as a unit vector, whose chords order as the great circles do, with no trigonometry.</summary>
    private readonly record struct Direction(double X, double Y, double Z)
    {
        public static Direction Of(double lat, double lon)
        {
            var (sinLat, cosLat) = double.SinCosPi(lat / 180);
            var (sinLon, cosLon) = double.SinCosPi(lon / 180);
            return new(cosLat * cosLon, cosLat * sinLon, sinLat);
        }

        public double Chord2(Direction other) =>
            ((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)) + ((Z - other.Z) * (Z - other.Z));
    }

    private sealed class Station
    {
        public Station(Gauge gauge)
        {
            Gauge = gauge;
            Place = Direction.Of(gauge.Lat, gauge.Lon);
            Curve = QuantileCurve.Through([
                .. gauge.Floods.Select(flood => new Quantile(flood.ReturnPeriodYr, flood.FloodM3s)),
            ])!;

            // Below a table that starts at a rare flood, the curve can reach zero.
            var leastM3s = gauge.Floods[0].FloodM3s / 10;
            LogFloodsAtOneKm2 = Array.ConvertAll(ReturnPeriodsYr, years =>
                Math.Log(Math.Max(Curve.ValueAt(years), leastM3s)) - (AreaExponent * Math.Log(gauge.AreaKm2))
            );
        }

        public Gauge Gauge { get; }

        public Direction Place { get; }

        public QuantileCurve Curve { get; }

        public double[] LogFloodsAtOneKm2 { get; }
    }
}
