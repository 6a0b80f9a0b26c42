namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>A catchment's annual peak flow against its return period.</summary>
internal interface IFloodCurve
{
    FloodMethod Method { get; }

    /// <summary>The return periods that its data span, outside which it is extrapolated. Null for a formula.</summary>
    Interval? KnownYr => null;

    /// <summary>The coefficient of variation of its error, where that differs from its method's.</summary>
    double? OwnScatterPct => null;

    /// <summary>Never negative, and never falls as the return period rises from 1.</summary>
    double FloodM3s(double returnPeriodYr);

    /// <summary>
    /// The inverse: finite, at least 1 for any flow above zero, and 0 otherwise (failure with no flood at all).
    /// </summary>
    double ReturnPeriodYr(double floodM3s);

    /// <summary>This curve after a change of climate and land cover.</summary>
    IFloodCurve After(FloodChange change);
}
