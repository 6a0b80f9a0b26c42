namespace RiskPipeline.Host.Synthetic;

/// <summary>An invented road or railway that winds through the Norwegian interior.</summary>
internal sealed class SyntheticRoute
{
    private const double KmPerDegree = 111.2;

    // A line through the middle of the country, how far from it there is land in degrees of longitude, and the runoff
    // there.
    private static readonly (double Lat, double Lon, double HalfWidth, double RunoffLSKm2)[] Spine =
    [
        (58.7, 7.3, 1.0, 45),
        (59.7, 8.6, 2.0, 30),
        (60.6, 9.0, 2.6, 25),
        (61.5, 9.2, 2.6, 22),
        (62.5, 9.7, 1.9, 24),
        (63.6, 11.0, 0.8, 35),
        (65.3, 13.3, 0.6, 55),
        (67.1, 15.4, 0.4, 50),
        (68.9, 18.6, 0.7, 35),
        (69.6, 23.6, 1.0, 16),
        (70.2, 27.0, 1.2, 18),
    ];

    private readonly Random random;
    private double headingRad;

    /// <param name="reach">How much of the country to spread over, from 0 to 1.</param>
    public SyntheticRoute(int number, double reach, Random random)
    {
        this.random = random;
        var along = 2 + (reach * ((Math.Pow(random.NextDouble(), 1.5) * (Spine.Length - 1)) - 2));
        var from = Spine[(int)along];
        var to = Spine[(int)along + 1];
        var share = along % 1;
        Lat = double.Lerp(from.Lat, to.Lat, share);
        Lon =
            double.Lerp(from.Lon, to.Lon, share)
            + (reach * random.Between(-1, 1) * double.Lerp(from.HalfWidth, to.HalfWidth, share));
        RunoffLSKm2 = random.Around(double.Lerp(from.RunoffLSKm2, to.RunoffLSKm2, share), 1.25);
        headingRad = random.Between(0, Math.Tau);
        var (prefix, aadt, culverts) = (number % 20) switch
        {
            3 => ("Line ", 0, 300),
            1 => ("EV", 7000, 350),
            6 or 14 => ("RV", 2500, 250),
            4 or 9 or 12 or 17 => ("KV", 150, 30),
            _ => ("FV", 600, 140),
        };

        // Numbers from 90,000 up belong to no real road.
        Name = $"{prefix}{90_000 + number}";
        IsRail = aadt == 0;
        Culverts = 1 + (int)random.Around(culverts, 1.5);
        Aadt = Math.Min(random.Around(aadt, 1.9), 90_000);
        DetourKm = !IsRail && random.Chance(0.65) ? Math.Min(random.Around(22, 2), 400) : null;
    }

    public string Name { get; }

    public bool IsRail { get; }

    public int Culverts { get; }

    public double Aadt { get; }

    public double? DetourKm { get; }

    public double RunoffLSKm2 { get; }

    public double ChainageKm { get; private set; }

    public double Lat { get; private set; }

    public double Lon { get; private set; }

    /// <summary>Moves on to the next culvert.</summary>
    public void Advance()
    {
        var stepKm = random.Around(0.15, 1.9);
        headingRad += random.Between(-0.25, 0.25);
        ChainageKm += stepKm;
        Lat += stepKm * Math.Cos(headingRad) / KmPerDegree;
        Lon += stepKm * Math.Sin(headingRad) / (KmPerDegree * Math.Cos(double.DegreesToRadians(Lat)));
    }
}
