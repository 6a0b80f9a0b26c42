using static RiskPipeline.Model.Inputs.EmbankmentColumns;

namespace RiskPipeline.Compute.Methods.Embankments.Scour;

/// <summary>The outlet's velocity in the design flood against what its lining withstands.</summary>
internal sealed class ScourCheck(MethodSettings settings)
{
    private readonly BedProtection bed = new(settings.Embankment);

    public CheckResult Run(Crossing crossing, CoreResult core)
    {
        var sheet = new CheckSheet(CheckKind.OutletScour, crossing);
        if (!sheet.NeedFlow())
        {
            sheet.Notes.MissUnless(crossing.Record.Has(Lining), Lining);
            return sheet.NotAssessed();
        }

        // The river downstream may be low when the stream peaks, so its tailwater earns the outlet no credit.
        var free = crossing.Culvert! with { TailwaterM = 0 };
        var passage = new FloodPassage(sheet, SmoothWhereUnknown(sheet, free), settings.Hds5);

        // Cleaning lets more water through, but a deposit may make it run faster: the worse of the two counts.
        var floodM3s = Math.Max(core.AcceptedFloodM3s ?? 0, core.DesignFloodM3s ?? 0);
        var state = passage.At(floodM3s, Blockage.Clean);
        if (
            crossing.Observed is { BarrelShare: > 0 } observed
            && passage.At(floodM3s, observed) is var blocked
            && blocked.OutletVelocityMS > state.OutletVelocityMS
        )
        {
            state = blocked;
        }

        var velocityMS = state.OutletVelocityMS;
        var depthM = state.OutletDepthM;
        var criticalMS = bed.CriticalVelocityMS(sheet, Lining, LiningSizeM, depthM);
        sheet.Add(FigureKind.OutletVelocityMS, velocityMS);
        sheet.Add(FigureKind.OutletDepthM, depthM);
        sheet.Add(FigureKind.StoneNeededM, velocityMS > 0 ? bed.StoneNeededM(velocityMS, depthM) : 0);
        sheet.Add(FigureKind.CriticalVelocityMS, criticalMS);
        var hasSoil =
            crossing.Record.Has(SoilVelocityMS)
            || (criticalMS.HasValue && crossing.Record.Choice<LiningKind>(Lining) != LiningKind.Bedrock);
        if (hasSoil && bed.SoilVelocityMS(sheet) is > 0 and var soilMS)
        {
            sheet.Add(FigureKind.ScourDepthM, bed.ScourDepthM(velocityMS, depthM, soilMS));
        }

        if (criticalMS is not { } resistanceMS)
        {
            sheet.Notes.MissUnless(crossing.Record.Has(Lining), Lining);
            return sheet.NotAssessed();
        }

        if (double.IsInfinity(resistanceMS))
        {
            // No velocity erodes it, so nothing that the velocity lacks can change the verdict.
            sheet.Notes.Missing.RemoveAll(CheckCatalogue.IsOfBarrelOrFlood);
        }

        return sheet.Judge(resistanceMS / velocityMS);
    }

    /// <summary>
    /// Capacity takes an unknown wall as rough, which is safe there. At the outlet the smooth one is worse.
    /// </summary>
    private static Culvert SmoothWhereUnknown(CheckSheet sheet, Culvert culvert)
    {
        if (!culvert.Barrels.Any(IsUnknown))
        {
            return culvert;
        }

        sheet.Notes.Assume(CoreColumns.Material, (int)Material.Smooth);
        return culvert with
        {
            Barrels =
            [
                .. culvert.Barrels.Select(barrel =>
                    IsUnknown(barrel) ? barrel with { Material = Material.Smooth } : barrel
                ),
            ],
        };

        static bool IsUnknown(Barrel barrel) => barrel is { Material: null, ManningN: null };
    }
}
