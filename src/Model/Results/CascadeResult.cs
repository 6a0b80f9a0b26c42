namespace RiskPipeline.Model.Results;

/// <summary>One culvert of a chain in one flood. A null is not known.</summary>
/// <param name="ArrivesM3s">Its own flood and the overflow that it surely gets.</param>
/// <param name="CapacityM3s">At the level where water escapes, with the observed blockage.</param>
public sealed record CascadeStep(string Id, double? ArrivesM3s, double? CapacityM3s, double? OverflowM3s);

/// <summary>How a culvert and its neighbours pass water on. Flows are today's, at its accepted return period.</summary>
public sealed record CascadeResult
{
    /// <summary>The nearest culverts above it on the way that brings most water, itself, and those below.</summary>
    public CascadeStep[] Chain { get; init; } = [];

    /// <summary>What surely arrives from others.</summary>
    public double ReceivedM3s { get; init; }

    /// <summary>The same if culverts of unknown size pass nothing. Null where a flood above is unknown too.</summary>
    public double? MostReceivedM3s { get; init; }

    /// <summary>The others in its pond.</summary>
    public string[] SharesPondWith { get; init; } = [];

    /// <summary>How many others pass today if this one is clean, and fail if it is shut.</summary>
    public int FailIfPlugged { get; init; }

    /// <summary>The neighbour whose water gives it its priority, which it would not have alone.</summary>
    public string? CausedBy { get; init; }

    /// <summary>Whether the measure belongs at <see cref="CausedBy"/>, which misses its own criterion.</summary>
    public bool IsMendedThere { get; init; }

    /// <summary>A neighbour that cannot be assessed, and whose water could fail it.</summary>
    public string? DependsOn { get; init; }

    /// <summary>The yearly loss below it that mending it would avoid, over the horizon. Null in a screening.</summary>
    public double? DownstreamLoss { get; init; }
}
