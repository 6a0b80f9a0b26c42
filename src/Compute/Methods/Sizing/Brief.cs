namespace RiskPipeline.Compute.Methods.Sizing;

/// <summary>The default sets no limit.</summary>
/// <param name="WidthM">Of one barrel.</param>
/// <param name="AreaM2">Of all the barrels together.</param>
internal readonly record struct LeastOpening(double HeightM, double WidthM, double AreaM2)
{
    /// <summary>Rounding must not turn an equal size into a smaller one.</summary>
    private const double Slack = 1 + 1e-9;

    public static LeastOpening Of(Culvert existing) =>
        new(existing.Tallest.HeightM, existing.WidestM(), existing.AreaM2());

    public bool Allows(Barrel barrel, int count) =>
        Slack * barrel.HeightM >= HeightM
        && Slack * barrel.WidthM >= WidthM
        && Slack * count * barrel.OpeningM2 >= AreaM2;
}

/// <summary>What a new culvert must do, and where. Levels are above the inlet's invert.</summary>
internal sealed record Brief(double FlowM3s, double LengthM, double Slope, Notes Notes)
{
    /// <summary>Null is unknown, and sets no limit on the height.</summary>
    public double? RoadM { get; init; }

    /// <summary>Above the outlet's invert.</summary>
    public double TailwaterM { get; init; }

    public double MostHeadwaterM { get; init; } = double.PositiveInfinity;

    /// <summary>Today's, for the reliability. Null where the flow was given outright.</summary>
    public IFloodCurve? Floods { get; init; }

    /// <summary>The part of the load that does not come from <see cref="Floods"/>.</summary>
    public double InflowM3s { get; init; }

    public double? LeastIndex { get; init; }

    /// <summary>Null allows any.</summary>
    public Shape? Shape { get; init; }

    public Material? Material { get; init; }

    public Inlet? Inlet { get; init; }

    /// <summary>The opening that is there. A section is never lower, narrower or of less area.</summary>
    public LeastOpening Least { get; init; }

    public int MostBarrels { get; init; } = int.MaxValue;

    public double MostRaiseM { get; init; } = double.PositiveInfinity;

    /// <summary>Of all the barrels together, where there are several.</summary>
    public double MostSharedSpanM { get; init; } = double.PositiveInfinity;

    /// <summary>What it must pass when clean, beside the design flow.</summary>
    public double CleanFlowM3s { get; init; }

    /// <summary>How much more the site and the digging cost than under a quiet road.</summary>
    public double WorksFactor { get; init; } = 1;

    /// <summary>Barrels laid here, under a road that is raised by so much.</summary>
    public Culvert Lay(Barrel barrel, int count, double raiseRoadM) =>
        new([barrel with { Count = count, LengthM = LengthM, Slope = Slope }])
        {
            CoverM = RoadM + raiseRoadM - barrel.HeightM is { } coverM ? Math.Max(coverM, 0) : null,
            TailwaterM = TailwaterM,
        };
}
