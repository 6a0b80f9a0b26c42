using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>The two things that a flood can take at a bridge, each in the terms that price a culvert's fill.</summary>
/// <param name="Approach">The approach fills, which overflow and erode as any fill does.</param>
/// <param name="Structure">The bridge itself. Its washout costs a new bridge, and a far longer closure.</param>
internal sealed record BridgeStakes(Stakes Approach, Stakes Structure, BridgeSize Size)
{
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
            RebuildingDays = settings.Bridges.RebuildingDays,
        };
        return new BridgeStakes(approach, structure, size).Sized(size, settings);
    }

    /// <summary>With another bridge to rebuild.</summary>
    public BridgeStakes Sized(BridgeSize size, MethodSettings settings)
    {
        var price = settings.Economy.Damage.EmergencyFactor * size.DeckM2 * settings.Bridges.Prices.DeckPerM2;
        return new(Approach, Structure with { Tariff = Structure.Tariff with { Barrels = price } }, size);
    }

    /// <summary>Of lifting the approaches from one level to another: more fill, and a new surface.</summary>
    public double ApproachCost(Bridge bridge, double fromM)
    {
        if (bridge.ApproachM <= fromM)
        {
            return 0;
        }

        var lengthM = Math.Max(bridge.River.ValleyWidthM - bridge.OpeningM, bridge.OverflowLengthM);
        var addedM3 = VolumeM3(bridge.ApproachM) - VolumeM3(fromM);
        var emergencyCost =
            (addedM3 * Approach.Tariff.FillPerM3)
            + (lengthM * Approach.Fill.CrestWidthM * Approach.Tariff.SurfacePerM2);
        return emergencyCost / Approach.Settings.EmergencyFactor;

        double VolumeM3(double levelM) =>
            (Approach.Fill with { HeightM = bridge.River.OverBankM(levelM) }).VolumeM3(lengthM);
    }
}
