using static RiskPipeline.Model.Inputs.EmbankmentColumns;

namespace RiskPipeline.Compute.Methods.Embankments.Ponds;

/// <summary>The core method's criterion again, with the pond upstream damping the flood.</summary>
internal static class StorageCheck
{
    private const int RatingSteps = 40;

    public static CheckResult Run(Crossing crossing, CoreResult core, MethodSettings method)
    {
        var sheet = new CheckSheet(CheckKind.Storage, crossing);
        var pond = StoragePond.Need(sheet, PondAreaM2, PondVolumeM3);
        var wave = Wave.Read(
            sheet,
            sheet.Or(FloodDurationH, FloodDuration.AssumedH(crossing.Record, method.Economy.Assumed)),
            FloodShape,
            FloodPeakH,
            WaveShape.Triangle
        );
        if (!sheet.NeedFlow() || sheet.IsBlocked || core.CapacityFloodM3s is not { } capacityM3s)
        {
            return sheet.NotAssessed();
        }

        if (crossing.Notes.Caveats.HasFlag(Caveats.OutletControlUnchecked))
        {
            sheet.Notes.MissUnless(crossing.Record.Has(CoreColumns.LengthM), CoreColumns.LengthM);
            sheet.Notes.MissUnless(crossing.Record.Has(CoreColumns.Slope), CoreColumns.Slope);
        }

        var culvert = crossing.Culvert!;
        var baseM3s = crossing.InflowM3s!.Value;
        var steps = wave.Steps();
        var topM = culvert.CrestM ?? culvert.Tallest.HeightM + StandIns.CoverForStorageM;

        // The flow can stay at the capacity over a range of levels. The level of a slightly smaller flow is the lowest
        // of that range, which allows the smallest pond.
        var allowedM = LevelAboveM(crossing, capacityM3s * (1 - 1e-4), topM);
        var stages = Stages(crossing, pond, allowedM, topM);
        PoolStage[] allowedStages =
        [
            .. stages
                .Where(stage => stage.LevelM <= allowedM)
                .Select(stage => stage with { OutflowM3s = Math.Min(stage.OutflowM3s, capacityM3s) }),
        ];
        var allowedM3s = Math.Max(
            capacityM3s - baseM3s,
            allowedStages.Length > 1 ? new LevelPool(allowedStages, steps, baseM3s).PeakThatFillsM3s() : 0
        );

        var pool = new LevelPool(stages, steps, baseM3s);
        var floodM3s = Math.Max(core.AcceptedFloodM3s ?? 0, core.DesignFloodM3s ?? 0);
        var routed = pool.Route(floodM3s);
        var hasCrest = culvert.CrestM.HasValue;
        sheet.Add(FigureKind.PeakLevelM, hasCrest || routed.SpilledM3 == 0 ? routed.PeakLevelM : null);
        sheet.Add(FigureKind.AllowedLevelM, allowedM);
        sheet.Add(FigureKind.PeakInflowM3s, floodM3s + baseM3s);
        sheet.Add(FigureKind.PeakOutflowM3s, hasCrest || routed.SpilledM3 == 0 ? routed.PeakOutflowM3s : null);
        sheet.Add(FigureKind.OverflowM3, hasCrest ? routed.SpilledM3 : null);
        sheet.Add(FigureKind.ReturnPeriodWithoutStorageYr, core.Today.ReturnPeriodFloodYr);
        sheet.Add(FigureKind.ReturnPeriodWithStorageYr, crossing.Today!.ReturnPeriodYr(allowedM3s));
        sheet.Add(FigureKind.ReturnPeriodDesignWithStorageYr, crossing.Design!.ReturnPeriodYr(allowedM3s));
        if (core.CapacityExtremeM3s - baseM3s is { } spareM3s && crossing.ReliefM3s is { } reliefM3s)
        {
            sheet.Add(
                FigureKind.ReturnPeriodExtremeWithStorageYr,
                crossing.Today.ReturnPeriodYr((spareM3s > 0 ? pool.PeakThatFillsM3s() : spareM3s) + reliefM3s)
            );
        }

        return sheet.Judge(allowedM3s / floodM3s);
    }

    /// <summary>
    /// Starts where the base flow holds the pond: what lies below a blockage or the tailwater is full before the flood
    /// comes.
    /// </summary>
    private static PoolStage[] Stages(Crossing crossing, StoragePond pond, double allowedM, double topM)
    {
        var baseM3s = crossing.InflowM3s!.Value;
        var startM = LevelAboveM(crossing, baseM3s, topM);
        var middleM = Math.Max(startM, allowedM);
        var between = Spread(startM, middleM)
            .Concat(Spread(middleM, topM))
            .Concat(pond.BreaksM(startM, topM))
            .Append(middleM)
            .Append(topM);
        List<PoolStage> stages = [new(startM, 0, Math.Min(baseM3s, FlowM3s(crossing, topM)))];
        foreach (var levelM in between.Where(levelM => levelM > startM).Distinct().Order())
        {
            stages.Add(
                new PoolStage(
                    levelM,
                    pond.VolumeM3(startM, levelM),
                    Math.Max(stages[^1].OutflowM3s, FlowM3s(crossing, levelM))
                )
            );
        }

        return [.. stages];
    }

    private static IEnumerable<double> Spread(double fromM, double toM) =>
        Enumerable.Range(1, RatingSteps - 1).Select(step => fromM + ((toM - fromM) * step / RatingSteps));

    /// <summary>The level above which more than a given flow passes, or the top where it never does.</summary>
    private static double LevelAboveM(Crossing crossing, double flowM3s, double topM) =>
        FlowM3s(crossing, topM) <= flowM3s
            ? topM
            : Roots.Find(crossing, (at, levelM) => levelM > 0 && FlowM3s(at, levelM) > flowM3s ? 1 : -1, 0, topM, 1e-6);

    private static double FlowM3s(Crossing crossing, double levelM) =>
        crossing.Capacity!.FlowM3s(levelM, crossing.Observed!.Value);
}
