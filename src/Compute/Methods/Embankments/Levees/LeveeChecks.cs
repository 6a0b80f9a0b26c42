using RiskPipeline.Compute.Methods.Embankments.Ponds;
using RiskPipeline.Compute.Methods.Embankments.Scour;
using static RiskPipeline.Model.Inputs.EmbankmentColumns;

namespace RiskPipeline.Compute.Methods.Embankments.Levees;

/// <summary>
/// A culvert through a levee must keep water out: it fails by staying open, or by lying under too low a crest.
/// </summary>
internal sealed class LeveeChecks(EmbankmentSettings settings)
{
    /// <summary>The source's duration for a storm. A river's flood lasts longer, so no check passes on it.</summary>
    private const double StormH = 6;

    /// <summary>Keeps the margin of a level that is never reached within reason.</summary>
    private const double LeastProbability = 1e-15;

    private readonly BedProtection bed = new(settings);

    /// <summary>
    /// Whether the record has a gate, or anything that only a levee has. An unreadable value counts too.
    /// </summary>
    public static bool IsThroughLevee(CulvertRecord record) =>
        record.IsInvalid(EmbankmentColumns.Gate)
        || record.Choice<GateKind>(EmbankmentColumns.Gate) > GateKind.None
        || record.Mentions(OfLevee);

    public CheckResult NonClosure(Crossing crossing, double required)
    {
        var sheet = new CheckSheet(CheckKind.NonClosure, crossing);
        var closure = Closure.Read(sheet);
        var outer = OuterLevels.Read(sheet);
        var riseM = sheet.Optional(OuterRiseM);
        var innerM = sheet.Need(InnerLevelM);
        var allowedRiseM = sheet.Need(AllowedRiseM);
        var coefficient = sheet.Or(DischargeCoefficient, 1);
        var highWater = Wave.Read(
            sheet,
            sheet.OrAtBest(HighWaterH, StormH),
            HighWaterShape,
            HighWaterPeakH,
            WaveShape.Block
        );
        var bedFlowM2S = BedFlowM2S(sheet);
        var innerWidthM = sheet.Optional(InnerWidthM);
        var pond = StoragePond.Need(sheet, BasinAreaM2, BasinVolumeM3);
        if (crossing.Culvert is null)
        {
            sheet.Lack(CoreColumns.HeightM);
        }

        if (sheet.IsBlocked || crossing.Culvert is not { Barrels: var barrels })
        {
            return sheet.NotAssessed();
        }

        // The openings are the clean ones, since a blockage that would hold back the inflow cannot be relied on.
        var basin = new Basin(pond, allowedRiseM, highWater);
        var count = barrels.Sum(barrel => barrel.Count);
        var largest = barrels.MaxBy(barrel => barrel.OpeningM2)!;
        var totalWidthM = barrels.Sum(barrel => barrel.Count * barrel.WidthM);
        var all = Limits(barrels.Sum(barrel => barrel.Count * barrel.OpeningM2), totalWidthM);
        var one = count > 1 && closure.IsPerBarrel ? Limits(largest.OpeningM2, largest.WidthM) : all;
        if (bedFlowM2S is > 0 and < double.PositiveInfinity && innerWidthM is null)
        {
            sheet.Notes.Assume(InnerWidthM, totalWidthM);
        }

        // An unknown bed may give way at the first inflow, or never. Either the gate is good enough for the first, or
        // the second is judged.
        var worstBedM = double.PositiveInfinity;
        if (bedFlowM2S is null && Math.Max(Probability(0, innerM), Probability(riseM ?? 0, innerM)) <= required)
        {
            worstBedM = innerM;
            sheet.Notes.Assume(InnerLining, (int)LiningKind.None);
        }
        else
        {
            sheet.Notes.MissUnless(bedFlowM2S.HasValue, InnerLining);
        }

        sheet.Add(FigureKind.OpenProbability, closure.Open);
        sheet.Add(FigureKind.ClosingFailureProbability, closure.ClosingFails);
        sheet.Add(FigureKind.StorageOuterLevelM, one.StorageM);
        sheet.Add(FigureKind.BedOuterLevelM, one.BedM);
        return Judge(sheet, required, riseM, shiftM => Probability(shiftM, worstBedM));

        (double StorageM, double BedM) Limits(double areaM2, double widthM)
        {
            var openingM2 = coefficient * areaM2;
            var bedFlowM3s = (bedFlowM2S ?? double.PositiveInfinity) * (innerWidthM ?? widthM);
            return (innerM + basin.PeakThatFillsM(openingM2), innerM + Basin.HeadM(bedFlowM3s, openingM2));
        }

        double Probability(double shiftM, double bedM) =>
            closure.AnnualProbability(
                count,
                outer.AnnualProbabilityAbove(Math.Min(Math.Min(one.StorageM, one.BedM), bedM) - shiftM),
                outer.AnnualProbabilityAbove(Math.Min(Math.Min(all.StorageM, all.BedM), bedM) - shiftM)
            );
    }

    public CheckResult CrestHeight(Crossing crossing, double required)
    {
        var sheet = new CheckSheet(CheckKind.CrestHeight, crossing);
        var crestM = sheet.Need(CrestLevelM);
        var wall = new WaveOvertopping(sheet.OrAtBest(WaveHeightM, 0), sheet.Or(WaveAngleDeg, 0), settings);
        var outer = OuterLevels.Read(sheet);
        var riseM = sheet.Optional(OuterRiseM);
        var allowedM2S = AllowedFlowM2S(sheet);
        if (sheet.IsBlocked)
        {
            return sheet.NotAssessed();
        }

        var freeboardM = wall.FreeboardM(allowedM2S);
        var levelM = outer.LevelM(required) + Math.Max(riseM ?? 0, 0);
        sheet.Add(FigureKind.CrestNeededM, levelM + freeboardM);
        sheet.Add(FigureKind.OvertoppingM2S, wall.FlowM2S(crestM - levelM));
        sheet.Add(FigureKind.AllowedOvertoppingM2S, allowedM2S);
        return Judge(sheet, required, riseM, shiftM => outer.AnnualProbabilityAbove(crestM - freeboardM - shiftM));
    }

    /// <summary>The requirement holds in every year, so the worse of today and the horizon year decides.</summary>
    private static CheckResult Judge(
        CheckSheet sheet,
        double required,
        double? riseM,
        Func<double, double> probabilityAfterRise
    )
    {
        var today = Math.Max(probabilityAfterRise(0), LeastProbability);
        double? horizon = riseM is { } shiftM ? Math.Max(probabilityAfterRise(shiftM), LeastProbability) : null;
        sheet.Add(FigureKind.AnnualProbability, today);
        sheet.Add(FigureKind.AnnualProbabilityHorizon, horizon);
        sheet.Add(FigureKind.RequiredProbability, required);
        return sheet.Judge(required / Math.Max(today, horizon ?? 0));
    }

    /// <summary>The least of what the crest, the basin and the inner lining can take.</summary>
    private double AllowedFlowM2S(CheckSheet sheet)
    {
        var allowedM2S = sheet.Or(AllowedOvertoppingM2S, settings.AllowedOvertoppingM2S);
        var lengthM = sheet.Optional(CrestLengthM);
        if (sheet.Record.Mentions(BasinAreaM2, BasinVolumeM3))
        {
            var volumeM3 = StoragePond.Need(sheet, BasinAreaM2, BasinVolumeM3).VolumeM3(0, sheet.Need(AllowedRiseM));
            var seconds = sheet.OrAtBest(HighWaterH, StormH) * Wave.SecondsPerHour;
            sheet.Notes.MissUnless(lengthM.HasValue, CrestLengthM);
            allowedM2S = Math.Min(allowedM2S, volumeM3 / seconds / lengthM ?? allowedM2S);
        }

        // The flow spreads or gathers from the crest's length to the lining's width.
        return Math.Min(allowedM2S, BedFlowM2S(sheet) * (sheet.Optional(InnerWidthM) / lengthM ?? 1) ?? allowedM2S);
    }

    /// <summary>
    /// The flow per metre that the inner lining withstands at the inner level, where the water over it is shallowest.
    /// </summary>
    private double? BedFlowM2S(CheckSheet sheet)
    {
        var depthM = sheet.Record.Number(InnerDepthM) ?? 0;
        var velocityMS = bed.CriticalVelocityMS(sheet, InnerLining, InnerLiningSizeM, depthM);
        return velocityMS is null or double.PositiveInfinity ? velocityMS : velocityMS * sheet.Need(InnerDepthM);
    }
}
