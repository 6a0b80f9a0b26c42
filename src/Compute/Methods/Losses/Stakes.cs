namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>
/// What lies over and behind one culvert: all that a loss depends on besides the barrels and the floods.
/// </summary>
internal sealed record Stakes
{
    public required DamageSettings Settings { get; init; }

    /// <summary>Its height is the road or track above the inlet's invert.</summary>
    public required Fill Fill { get; init; }

    public required DamagedSurface Surface { get; init; }

    public required double OverflowLengthM { get; init; }

    public required FlowOverFill Overflow { get; init; }

    public required Tariff Tariff { get; init; }

    public required UpstreamProperty? Upstream { get; init; }

    /// <summary>The closure after a washout.</summary>
    public required double RebuildingDays { get; init; }

    /// <summary>What one washout costs, with water up to the crest.</summary>
    public double AtStake => Tariff.Total(Lost(new() { Property = Upstream?.NetDamage(Fill.HeightM, 0) ?? 0 }));

    public double ClosureDepthM =>
        Surface == DamagedSurface.Track ? Settings.RailClosureDepthM : Settings.RoadClosureDepthM;

    /// <summary>
    /// The damage when the fill is lost: a breach as long as the overflow at its foot, with sides at 1:1, and the
    /// closure until it is rebuilt.
    /// </summary>
    public Damage Lost(in FloodOutcome outcome) =>
        new(
            CallOuts: 1,
            FillM3: Fill.VolumeM3(OverflowLengthM + Fill.HeightM),
            SurfaceM2: Fill.CrestWidthM * (OverflowLengthM + (2 * Fill.HeightM)),
            Washouts: 1,
            ClosedH: outcome.SubmergedH + Settings.InspectionH + (24 * RebuildingDays),
            RoughShare: 1,
            Property: outcome.Property,
            Elsewhere: outcome.Elsewhere
        );

    /// <summary>The same road where it lies low, and has no culvert.</summary>
    public Stakes LowFill() =>
        this with
        {
            Fill = Fill with { HeightM = StandIns.CoverForLossM },
            RebuildingDays = Settings.RebuildingDays,
            Tariff = Tariff with { Barrels = 0 },
            Upstream = null,
        };

    /// <summary>The mean cost of one flood.</summary>
    public double Price(in FloodOutcome outcome) =>
        double.Lerp(Tariff.Total(Standing(outcome)), Tariff.Total(Lost(outcome)), outcome.Chances.Any);

    /// <summary>The damage when the fill stands.</summary>
    public Damage Standing(in FloodOutcome outcome) =>
        new(
            CallOuts: outcome.Overtopping.CallOuts,
            FillM3: outcome.Overtopping.ErodedM3,
            SurfaceM2: outcome.Overtopping.DamagedShare * Fill.CrestWidthM * OverflowLengthM,
            Washouts: 0,
            ClosedH: outcome.Overtopping.ClosedH,
            RoughShare: outcome.Overtopping.DamagedShare,
            Property: outcome.Property,
            Elsewhere: outcome.Elsewhere
        );
}

/// <summary>Property that the pond behind the fill can reach.</summary>
internal sealed record UpstreamProperty(Curve StageDamage, double StreamWidthM, double TailwaterM)
{
    /// <summary>
    /// The damage less what the flood would do with no crossing. The natural stage is the least at which the stream can
    /// carry the flow, so the culvert's part is not understated.
    /// </summary>
    public double NetDamage(double stageM, double flowM3s) =>
        Math.Max(
            0,
            StageDamage.At(stageM) - StageDamage.At(Math.Max(TailwaterM, FlowOverFill.HeadM(flowM3s, StreamWidthM)))
        );
}
