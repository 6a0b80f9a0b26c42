using RiskPipeline.Compute.Methods.Embankments.Levees;
using static RiskPipeline.Model.Inputs.EmbankmentColumns;

namespace RiskPipeline.Compute.Methods.Embankments.Seepage;

/// <summary>Seepage along the barrel, under the head of the flood or the high water. Storage earns no credit.</summary>
/// <param name="target">The route's, or one that stands for the accepted return period.</param>
internal sealed class SeepageChecks(Crossing crossing, RouteTarget target, MethodSettings settings)
{
    // Rijkswaterstaat (2018, §6), in the order of the words of the soil column. Where it has no figure the next finer
    // soil's stands in, and nothing is finer than silt.
    private static readonly double?[] LaneFactors = [8.5, 8.5, 7, 6, 5, 4, 3.5, 3];
    private static readonly double?[] BlighFactors = [null, 18, 15, 15, 12, 9, 9, 4];

    private readonly double returnPeriodYr = Math.Max(crossing.AcceptedYr, target.ReturnPeriodYr);

    /// <summary>
    /// Clay, the last word of the soil column, does not pipe; and a working filter holds any soil back.
    /// </summary>
    private bool CannotPipe => crossing.Record.Number(Soil) == LaneFactors.Length || HasFilter;

    private bool HasFilter => crossing.Record.Number(ExitFilter) == 1;

    /// <summary>
    /// Lane's rule or Bligh's. Both are outside their permitted use along a plain barrel, so they flag and never fail.
    /// </summary>
    public CheckResult Creep(CheckKind rule)
    {
        var sheet = new CheckSheet(rule, crossing);
        if (CannotPipe)
        {
            return sheet.Judge(double.PositiveInfinity);
        }

        var head = ReadHead(sheet);
        var criticalM = rule == CheckKind.Lane ? LaneHeadM(sheet) : BlighHeadM(sheet);
        var blanketM = rule == CheckKind.Bligh ? BlanketHeadM(sheet) : 0;
        if (sheet.IsBlocked)
        {
            return sheet.NotAssessed();
        }

        sheet.Add(FigureKind.HeadM, head.WorstM);
        sheet.Add(FigureKind.CriticalHeadM, criticalM);
        return sheet.Judge(Margin(criticalM, head.WorstM - blanketM), CheckVerdict.Flag);
    }

    public CheckResult Heave()
    {
        var sheet = new CheckSheet(CheckKind.Heave, crossing);
        if (HasFilter)
        {
            return sheet.Judge(double.PositiveInfinity);
        }

        var depthM = sheet.Need(CutoffDepthM);
        var toeShare = sheet.Or(ToeHeadPct, 100) / 100;
        var head = ReadHead(sheet);
        if (sheet.IsBlocked)
        {
            return sheet.NotAssessed();
        }

        var gradient = toeShare * head.WorstM / depthM;
        sheet.Add(FigureKind.HeadM, head.WorstM);
        sheet.Add(FigureKind.ExitGradient, gradient);
        return sheet.Judge(Margin(Piping.CriticalHeaveGradient, gradient));
    }

    /// <summary>A recorded grain size shows that there is sand to erode, whatever the soil column says.</summary>
    public CheckResult Sellmeijer()
    {
        var sheet = new CheckSheet(CheckKind.Sellmeijer, crossing);
        if (HasFilter)
        {
            return sheet.Judge(double.PositiveInfinity);
        }

        var aquifer = new Aquifer(
            GrainD70M: sheet.Need(GrainD70Mm) / 1000,
            PermeabilityMS: sheet.Need(PermeabilityMS),
            ThicknessM: sheet.Need(AquiferM)
        );
        var pathM = PathM(sheet);
        var blanketM = BlanketHeadM(sheet);
        var head = ReadHead(sheet);
        if (sheet.IsBlocked)
        {
            return sheet.NotAssessed();
        }

        var required = target.AnnualProbability(RouteMechanism.Piping);
        var factor =
            Math.Max(1, Piping.SafetyFactor(required, 1 / target.ReturnPeriodYr))
            * settings.Embankment.StratigraphyFactor;
        var criticalM = Piping.SellmeijerHeadM(pathM, aquifer);
        sheet.Add(FigureKind.HeadM, head.WorstM);
        sheet.Add(FigureKind.CriticalHeadM, criticalM);
        sheet.Add(FigureKind.SafetyFactor, factor);
        sheet.Add(FigureKind.RequiredProbability, required);
        sheet.Add(FigureKind.MarginToday, MarginAt(head.TodayM));
        sheet.Add(FigureKind.MarginHorizon, head.HorizonM is { } horizonM ? MarginAt(horizonM) : null);
        return sheet.Judge(MarginAt(head.WorstM));

        double MarginAt(double headM) => Margin(criticalM / factor, headM - blanketM);
    }

    /// <summary>A load of under a millimetre, or a thousandth, is no load, and the margin stays finite.</summary>
    private static double Margin(double resistance, double load) =>
        load <= 0 ? Math.Max(1, resistance / 1e-3) : resistance / Math.Max(load, 1e-3);

    private static double LaneHeadM(CheckSheet sheet) =>
        Piping.LaneHeadM(sheet.Or(SeepageVerticalM, 0), PathM(sheet), CreepFactor(sheet, LaneFactor, LaneFactors));

    private static double BlighHeadM(CheckSheet sheet) =>
        Piping.BlighHeadM(PathM(sheet), CreepFactor(sheet, BlighFactor, BlighFactors));

    private static double BlanketHeadM(CheckSheet sheet) => Piping.BlanketHeadShare * sheet.Or(BlanketM, 0);

    private static double CreepFactor(CheckSheet sheet, Column column, double?[] bySoil)
    {
        if (sheet.Optional(column) is { } recorded)
        {
            return recorded;
        }

        if (bySoil[(int)sheet.Need(Soil)] is { } factor)
        {
            return sheet.Notes.Assume(column, factor);
        }

        // A soil with no tabulated factor needs one on record.
        return sheet.Record.Has(Soil) ? sheet.Need(column) : 0;
    }

    private static double PathM(CheckSheet sheet)
    {
        if (sheet.Optional(SeepageLengthM) is { } recordedM)
        {
            return recordedM;
        }

        var lengthM = sheet.Record.OtherBarrels.Aggregate(sheet.Need(CoreColumns.LengthM), (shortestM, barrel) =>
            Math.Min(shortestM, barrel.Number(CoreColumns.LengthM) ?? shortestM)
        );
        return sheet.Notes.Assume(SeepageLengthM, lengthM);
    }

    /// <summary>
    /// The recorded head; else a levee's high water, and the flood too where that is known; else the flood.
    /// </summary>
    private Head ReadHead(CheckSheet sheet)
    {
        if (sheet.Optional(SeepageHeadM) is { } recordedM)
        {
            return new Head(recordedM, recordedM);
        }

        if (!LeveeChecks.IsThroughLevee(crossing.Record))
        {
            return sheet.NeedFlow() ? FloodHead(sheet) : default;
        }

        var todayM = OuterLevels.Read(sheet).LevelM(1 / returnPeriodYr) - sheet.Need(InnerLevelM);
        var horizonM = todayM + sheet.Optional(OuterRiseM);
        var flood = crossing.Known is null ? new Head(0, 0) : FloodHead(sheet);
        return new Head(
            Math.Max(todayM, flood.TodayM),
            horizonM is { } laterM ? Math.Max(laterM, flood.WorstM) : null,
            flood.WorstM
        );
    }

    /// <summary>From the pond to the tailwater, which with a free outfall is the outlet's invert.</summary>
    private Head FloodHead(CheckSheet sheet)
    {
        var culvert = crossing.Culvert!;
        var hds5 = settings.Hds5;
        var passage = new FloodPassage(sheet, culvert, hds5);
        sheet.Notes.MissUnless(culvert.Tallest.LengthM.HasValue, CoreColumns.LengthM);
        var fallM = (culvert.Tallest.Slope ?? hds5.AssumedSlope) * (culvert.Tallest.LengthM ?? hds5.AssumedLengthM);
        return new Head(HeadM(crossing.Today!), HeadM(crossing.Design!));

        double HeadM(IFloodCurve floods) =>
            Math.Max(
                0,
                passage.At(floods.FloodM3s(returnPeriodYr), crossing.Observed!.Value).HeadwaterM
                    + fallM
                    - culvert.TailwaterM
            );
    }

    /// <param name="HorizonM">Null where the rise of the outer level is unknown.</param>
    /// <param name="LeastHorizonM">What the horizon year's head is known to reach even so.</param>
    private readonly record struct Head(double TodayM, double? HorizonM, double LeastHorizonM = 0)
    {
        public double WorstM => Math.Max(TodayM, HorizonM ?? LeastHorizonM);
    }
}
