namespace RiskPipeline.Compute.Methods.Hydraulics.Kalnes;

/// <summary>
/// Capacity by Kalnes (2018): inlet control, and outlet control too where the outlet is submerged. Barrels add.
/// </summary>
internal sealed class KalnesCapacity(Culvert culvert) : ICapacityModel
{
    // A run asks for some hundred capacities of each culvert, and the interface's calls would take a third of that
    // time.
    private readonly Barrel[] barrels = [.. culvert.Barrels];
    private readonly double? brimM = culvert.BrimM;

    /// <summary>The model, with what it lacks, assumes and simplifies noted.</summary>
    public static KalnesCapacity Create(Culvert culvert, Notes notes)
    {
        foreach (var barrel in culvert.Barrels)
        {
            if (barrel.Shape is Shape.Arch or Shape.Ellipse)
            {
                notes.Warn(Caveats.TreatedAsPipe);
            }

            if (culvert.TailwaterM < barrel.HeightM)
            {
                // The method takes a free outlet to draw the water away, which one that lies well above the inlet does
                // not.
                if (
                    -barrel.Slope * (barrel.LengthM ?? StandIns.LengthForAdverseSlopeM)
                    > (InletControl.SafeHeadRatio - 1) * barrel.HeightM
                )
                {
                    notes.Warn(Caveats.OutletControlUnchecked);
                    notes.Miss(CoreColumns.Slope);
                }

                continue;
            }

            if (barrel.LengthM is null || barrel.Slope is null)
            {
                notes.Warn(Caveats.OutletControlUnchecked);
                notes.MissUnless(barrel.LengthM.HasValue, CoreColumns.LengthM);
                notes.MissUnless(barrel.Slope.HasValue, CoreColumns.Slope);
            }
            else if (barrel.Material is null && barrel.ManningN is null)
            {
                notes.Assume(CoreColumns.ManningN, barrel.WallManningN);
            }
        }

        return new KalnesCapacity(culvert);
    }

    public double CapacityM3s(Situation situation, Blockage blockage)
    {
        if (situation == Situation.Extreme)
        {
            return FlowM3s(culvert.ExtremeHeadwaterM, blockage);
        }

        var blocked = blockage.AtInletShare;
        var totalM3s = 0.0;
        foreach (var barrel in barrels)
        {
            var isBox = barrel.Shape == Shape.Box;

            // Under thin cover the road floods before the safe head is reached.
            var inlet =
                (brimM / barrel.HeightM) - blocked is { } roadHead
                && roadHead < InletControl.SafeHeadRatio * (1 - blocked)
                    ? InletControl.Flow(isBox, blocked, roadHead)
                    : InletControl.SafeWeir(isBox, blocked);
            totalM3s += Governing(barrel, inlet, barrel.HeightM, blockage);
        }

        return totalM3s;
    }

    public double FlowM3s(double headwaterM, Blockage blockage)
    {
        var blocked = blockage.AtInletShare;
        var totalM3s = 0.0;
        foreach (var barrel in barrels)
        {
            var inlet = InletControl.Flow(barrel.Shape == Shape.Box, blocked, (headwaterM / barrel.HeightM) - blocked);
            totalM3s += Governing(barrel, inlet, headwaterM, blockage);
        }

        return totalM3s;
    }

    private double Governing(Barrel barrel, double unitInletFlow, double outletHeadwaterM, Blockage blockage)
    {
        var flowM3s =
            unitInletFlow
            * (barrel.Shape == Shape.Box ? barrel.WidthM : barrel.HeightM)
            * barrel.HeightM
            * Math.Sqrt(barrel.HeightM);
        if (culvert.TailwaterM >= barrel.HeightM && barrel is { LengthM: { } lengthM, Slope: { } slope })
        {
            flowM3s = Math.Min(
                flowM3s,
                OutletControl.FlowM3s(
                    barrel,
                    lengthM,
                    blockage,
                    outletHeadwaterM + (slope * lengthM) - culvert.TailwaterM
                )
            );
        }

        return barrel.Count * AreaOverPipe(barrel) * flowM3s;
    }

    /// <summary>An arch or ellipse counts as a pipe of the same height, scaled by the ratio of their areas.</summary>
    private static double AreaOverPipe(Barrel barrel)
    {
        var ratio = barrel.WidthM / barrel.HeightM;
        if (barrel.Shape == Shape.Arch && ratio > 2)
        {
            // A flat arch is a circular segment, which is smaller than the half ellipse that a taller one is taken for.
            var diameter = 1 + (ratio * ratio / 4);
            return diameter * diameter * UnitCircle.Area(1 / diameter) / (Math.PI / 4);
        }

        return barrel.Shape is Shape.Arch or Shape.Ellipse ? ratio : 1;
    }
}
