using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Hydraulics.Kalnes;

/// <summary>Full-barrel flow under a submerged outlet: Kalnes (2018), eq. 5–7.</summary>
internal static class OutletControl
{
    /// <summary>
    /// The flow through one box, or one pipe of the barrel's height, under a difference in water level.
    /// </summary>
    public static double FlowM3s(Barrel barrel, double lengthM, Blockage blockage, double levelDropM)
    {
        var isBox = barrel.Shape == Shape.Box;
        var heightM = barrel.HeightM;
        var open = 1 - blockage.BarrelShare;
        if (levelDropM <= 0 || open <= 0)
        {
            return 0;
        }

        var (areaM2, bedM, wallM) = isBox
            ? (barrel.WidthM * heightM * open, barrel.WidthM, barrel.WidthM + (2 * heightM * open))
            : (
                heightM * heightM * UnitCircle.Area(open),
                heightM * UnitCircle.Chord(open),
                heightM * UnitCircle.Arc(open)
            );
        var wallN = barrel.WallManningN;
        var bedN = blockage.BarrelShare > 0 ? blockage.BedManningN : wallN;
        var n = Math.Pow(((wallM * Math.Pow(wallN, 1.5)) + (bedM * Math.Pow(bedN, 1.5))) / (wallM + bedM), 2.0 / 3);
        var blockedLoss = isBox ? 0.65 : 0.55;
        var entranceLoss = blockage.AtInletShare == 0 ? 0.5 : blockedLoss;
        var frictionLoss = 2 * GravityMS2 * lengthM * n * n / Math.Pow(areaM2 / (bedM + wallM), 4.0 / 3);
        return areaM2 * Math.Sqrt(2 * GravityMS2 * levelDropM / (1 + entranceLoss + frictionLoss));
    }
}
