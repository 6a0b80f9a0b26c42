namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>Another curve, with every flood larger by a factor.</summary>
internal sealed record ScaledFloods(IFloodCurve Floods, double Factor) : IFloodCurve
{
    public FloodMethod Method => Floods.Method;

    public Interval? KnownYr => Floods.KnownYr;

    public double? OwnScatterPct { get; init; } = Floods.OwnScatterPct;

    public double FloodM3s(double returnPeriodYr) => Factor * Floods.FloodM3s(returnPeriodYr);

    public double ReturnPeriodYr(double floodM3s) => Floods.ReturnPeriodYr(floodM3s / Factor);

    public IFloodCurve After(FloodChange change) => this with { Floods = Floods.After(change) };
}
