namespace RiskPipeline.Model.Results;

/// <summary>The flood situation by HDS-5, beside the default method's.</summary>
public sealed record CrossCheck
{
    public required double CapacityFloodM3s { get; init; }

    public double? ReturnPeriodFloodYr { get; init; }

    public double? ReturnPeriodFloodDesignYr { get; init; }

    /// <summary>
    /// The default method meets the accepted return period, today or in the design scenario, where HDS-5 does not.
    /// </summary>
    public bool Fails { get; init; }
}
