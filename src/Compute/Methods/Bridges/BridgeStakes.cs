using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>The two things that a flood can take at a bridge, each in the terms that price a culvert's fill.</summary>
/// <param name="Approach">The approach fills, which overflow and erode as any fill does.</param>
/// <param name="Structure">The bridge itself. Its washout costs a new bridge, and a far longer closure.</param>
internal sealed record BridgeStakes(Stakes Approach, Stakes Structure)
{
    /// <summary>What the loss of the bridge costs.</summary>
    public double AtStake => Structure.Tariff.Total(Structure.Lost(default));

    /// <summary>With the traffic and surface of a crossing, noting what is assumed of them.</summary>
    public static BridgeStakes Of(Crossing crossing, BridgeSize size, MethodSettings settings, Notes notes)
    {
        var overflowLengthM = crossing.Record.Number(LossColumns.OverflowLengthM) ?? settings.Hds5.OverflowLengthM;

        // The resolver asks for a barrel and a cover. These stand in for them, and nothing below reads what they give.
        var asCulvert = crossing with
        {
            Record = crossing.Record.With(
                new Entry(CoreColumns.CoverM, 0),
                new Entry(LossColumns.OverflowLengthM, overflowLengthM),
                new Entry(LossColumns.StreamWidthM, 1)
            ),
            Culvert = new Culvert([new Barrel(Shape.Box, 1, 1) { LengthM = 1 }]) { CoverM = 0 },
        };
        var resolved = new StakesResolver(settings.Economy, settings.Hds5.AssumedLengthM).Resolve(asCulvert, notes);
        var approach = resolved with { Upstream = null, Tariff = resolved.Tariff with { Barrels = 0 } };
        var structure = approach with
        {
            Fill = approach.Fill with { HeightM = 0 },
            OverflowLengthM = 0,
            ExtraRebuildingDays = settings.Bridges.RebuildingDays - settings.Economy.Damage.RebuildingDays,
        };
        return new BridgeStakes(approach, structure).Sized(size, settings);
    }

    /// <summary>With another bridge to rebuild.</summary>
    public BridgeStakes Sized(BridgeSize size, MethodSettings settings)
    {
        var price = settings.Economy.Damage.EmergencyFactor * size.DeckM2 * settings.Bridges.Prices.DeckPerM2;
        return this with { Structure = Structure with { Tariff = Structure.Tariff with { Barrels = price } } };
    }
}
