namespace RiskPipeline.Compute.Methods.Floods;

/// <param name="RunoffLSKm2">Mean specific runoff, 1961–90.</param>
/// <param name="LakePct">Effective lake share.</param>
internal readonly record struct NifsCatchment(double AreaKm2, double RunoffLSKm2, double LakePct)
{
    /// <summary>Where this catchment lies outside those that the formula was fitted on.</summary>
    public Caveats Caveats =>
        (AreaKm2 is < 0.2 or > 53 ? Caveats.AreaOutsideNifs : Caveats.None)
        | (RunoffLSKm2 is < 9 or > 163 ? Caveats.RunoffOutsideNifs : Caveats.None)
        | (LakePct > 21 ? Caveats.LakeOutsideNifs : Caveats.None);
}

/// <summary>The NIFS formula for small unregulated catchments in Norway, as in Kalnes (2018), eq. 8–12.</summary>
internal sealed record NifsFlood : IFloodCurve
{
    public const double AreaExponent = 0.864;

    private readonly double shape;
    private readonly double spread;
    private readonly double gammaProduct;

    public NifsFlood(NifsCatchment catchment)
    {
        var (areaKm2, runoff, lakePct) = catchment;
        MeanFloodM3s = 18.97 * Math.Pow(0.001 * runoff * areaKm2, AreaExponent) * Math.Exp(-0.251 * Math.Sqrt(lakePct));
        shape = -1 + (2 / (1 + Math.Exp(0.391 + (1.54 * lakePct / 100))));
        spread = 0.308 * Math.Pow(runoff, -0.137);

        // Γ(1 + k)·Γ(1 − k), by Euler's reflection formula.
        gammaProduct = Math.PI * shape / double.SinPi(shape);
    }

    public FloodMethod Method => FloodMethod.Nifs;

    public double MeanFloodM3s { get; private init; }

    /// <summary>The catchment whose flood at a return period is the given flow.</summary>
    public static double AreaKm2(double floodM3s, double returnPeriodYr, NifsCatchment like) =>
        floodM3s <= 0
            ? 0
            : like.AreaKm2 * Math.Pow(floodM3s / new NifsFlood(like).FloodM3s(returnPeriodYr), 1 / AreaExponent);

    public double FloodM3s(double returnPeriodYr) =>
        MeanFloodM3s * Math.Max(0, 1 + (spread * (gammaProduct - Math.Pow(returnPeriodYr - 1, -shape)) / shape));

    public double ReturnPeriodYr(double floodM3s)
    {
        if (floodM3s <= 0)
        {
            return 0;
        }

        var x = gammaProduct - (((floodM3s / MeanFloodM3s) - 1) * shape / spread);
        return x <= 0 ? 1 : 1 + Math.Pow(x, -1 / shape);
    }

    public IFloodCurve After(FloodChange change) => this with { MeanFloodM3s = MeanFloodM3s * change.Factor };
}
