namespace RiskPipeline.Host.Synthetic;

/// <summary>
/// An invented hillside with three roads, as a laser survey would see it: the fills, but not the pipes.
/// </summary>
internal sealed class Landscape
{
    private const double SurveyNoiseM = 0.04;
    private const double HummockHeightM = 0.35;
    private const double HummockSpacingM = 35;

    /// <summary>
    /// The ground has no hummocks within half this of a road, so that fills and inverts are known exactly.
    /// </summary>
    private const double RoadReachM = 60;

    private readonly int seed;

    /// <param name="count">About how many culverts it has.</param>
    public Landscape(int count, int seed, Random random)
    {
        this.seed = seed;
        Map = new HillsideMap(random);

        // Numbers from 90,000 up belong to no real road.
        RoadKind[] fromTop =
        [
            new("KV90002", 40, 2, random.Between(1000, 1120)),
            new("FV90001", 450, 3, random.Between(500, 700)),
            new("RV90000", 3200, 4, random.Between(110, 150)),
        ];

        // About one stream in ten gets no culvert.
        Hillside = new Hillside((int)Math.Ceiling(count / 0.91 / fromTop.Length), random);
        foreach (var kind in fromTop)
        {
            Roads.Insert(0, new HillsideRoad(kind, Hillside, Roads.FirstOrDefault(), random));
        }
    }

    public HillsideMap Map { get; }

    public Hillside Hillside { get; }

    /// <summary>From the valley up.</summary>
    public List<HillsideRoad> Roads { get; } = [];

    /// <summary>NaN outside the survey.</summary>
    public double LevelM(double x, double y)
    {
        var point = Map.FromMap(x, y);
        if (!Hillside.Contains(point))
        {
            return double.NaN;
        }

        var levelM = Hillside.LevelM(point);
        var roughness = 1.0;
        foreach (var road in Roads)
        {
            var distanceM = Math.Abs(point.UpM - road.Kind.UpM);
            if (distanceM < RoadReachM)
            {
                levelM = road.Reshape(point, levelM);
                roughness = Math.Max(0, (2 * distanceM / RoadReachM) - 1);
            }
        }

        var hummockM = HummockHeightM * SmoothNoise(x / HummockSpacingM, y / HummockSpacingM);
        return levelM + (roughness * hummockM) + (SurveyNoiseM * Noise((long)(2 * x), (long)(2 * y)));
    }

    private double SmoothNoise(double x, double y)
    {
        static double Ease(double share) => share * share * (3 - (2 * share));
        var column = (long)Math.Floor(x);
        var row = (long)Math.Floor(y);
        var across = Ease(x - column);
        var below = double.Lerp(Noise(column, row), Noise(column + 1, row), across);
        var above = double.Lerp(Noise(column, row + 1), Noise(column + 1, row + 1), across);
        return double.Lerp(below, above, Ease(y - row));
    }

    /// <summary>From -1 to 1, and the same at the same place, so that overlapping tiles agree.</summary>
    private double Noise(long column, long row)
    {
        ReadOnlySpan<long> place = [column, row];
        var hash = System.IO.Hashing.XxHash3.HashToUInt64(
            System.Runtime.InteropServices.MemoryMarshal.AsBytes(place),
            seed
        );
        return (2.0 * hash / ulong.MaxValue) - 1;
    }
}
