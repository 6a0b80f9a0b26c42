namespace RiskPipeline.Model.Results;

/// <summary>The flood situation by HDS-5, beside Kalnes's.</summary>
public sealed record CrossCheck
{
    public required double CapacityFloodM3s { get; init; }

    public double? ReturnPeriodFloodYr { get; init; }

    public double? ReturnPeriodFloodDesignYr { get; init; }

    /// <summary>
    /// Kalnes's method meets the accepted return period, today or in the design scenario, where HDS-5 does not.
    /// </summary>
    public bool Fails { get; init; }
}
