namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>A method that turns rainfall into floods through a coefficient which the land cover sets.</summary>
internal interface IRainfallRunoff
{
    /// <summary>Null where the rain does not grow with the return period.</summary>
    QuantileCurve? Floods();

    /// <summary>With the changed coefficient. Null where the change names none for this method.</summary>
    IRainfallRunoff? WithLandCover(FloodChange change);
}

/// <summary>Floods that are known at some return periods.</summary>
internal sealed record TabulatedFlood(
    FloodMethod Method,
    QuantileCurve Curve,
    Interval? KnownYr,
    IRainfallRunoff? Runoff = null
) : IFloodCurve
{
    public double? OwnScatterPct { get; init; }

    private double Factor { get; init; } = 1;

    public double FloodM3s(double returnPeriodYr) => Factor * Curve.ValueAt(returnPeriodYr);

    public double ReturnPeriodYr(double floodM3s) => floodM3s <= 0 ? 0 : Curve.YearsAt(floodM3s / Factor);

    public IFloodCurve After(FloodChange change)
    {
        var changed = Runoff?.WithLandCover(change)?.Floods();
        var factor = changed is null ? change.Factor : change.ClimateFactor;
        return this with { Curve = changed ?? Curve, Factor = Factor * factor };
    }
}
