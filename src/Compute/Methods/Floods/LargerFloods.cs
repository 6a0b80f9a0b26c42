namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>
/// The larger of two methods' floods at each return period. Their curves can cross, so choosing one whole would let a
/// little more area improve a verdict.
/// </summary>
/// <param name="Leading">The one that gives its name.</param>
internal sealed record LargerFloods(IFloodCurve Leading, IFloodCurve Other) : IFloodCurve
{
    public FloodMethod Method => Leading.Method;

    public Interval? KnownYr => Leading.KnownYr;

    public double? OwnScatterPct => Leading.OwnScatterPct;

    public double FloodM3s(double returnPeriodYr) =>
        Math.Max(Leading.FloodM3s(returnPeriodYr), Other.FloodM3s(returnPeriodYr));

    public double ReturnPeriodYr(double floodM3s) =>
        Math.Min(Leading.ReturnPeriodYr(floodM3s), Other.ReturnPeriodYr(floodM3s));

    public IFloodCurve After(FloodChange change) => new LargerFloods(Leading.After(change), Other.After(change));
}
