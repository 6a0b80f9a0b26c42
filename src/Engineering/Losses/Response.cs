using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Hydraulics;
using RiskPipeline.Engineering.Numerics;

namespace RiskPipeline.Engineering.Losses;

/// <summary>What one flood does at one state of blockage.</summary>
/// <param name="Standing">The damage if the fill stands.</param>
/// <param name="Lost">The damage if it is washed out.</param>
internal readonly record struct Outcome(WashoutChances Chances, Damage Standing, Damage Lost);

/// <summary>Damage against peak flow at one state of blockage. It holds for every scenario. Flows include the neighbour's inflow.</summary>
internal sealed class Response
{
    /// <summary>Less erosion than this share of the fill is mended under traffic (the program of Tseng, Knepp and Schmalz 1975).</summary>
    private const double ShareMendedOpen = 0.1;

    private const int RatingSteps = 24;

    private readonly Stakes stakes;
    private readonly double seepageChance;
    private readonly double scourChance;
    private readonly double closureM3s;
    private readonly double washoutM3s;
    private readonly (double[] FlowsM3s, double[] StagesM)? rating;

    public Response(Stakes stakes, Structure structure, BlockageState state)
    {
        var (fill, overflow) = (stakes.Fill, stakes.Overflow);
        var blockage = structure.Observed with { InletShare = state.Share };
        var barrelsM3s = structure.Capacity.FlowM3s(fill.HeightM, blockage);
        this.stakes = stakes;
        Probability = state.Probability;
        (seepageChance, scourChance) = (structure.SeepageChance, structure.ScourChance * (1 - state.Share));
        PondingM3s = Math.Min(structure.Capacity.CapacityM3s(Situation.Flood, blockage), barrelsM3s);
        OvertoppingM3s = barrelsM3s + structure.ReliefM3s;
        ErosionM3s = OvertoppingM3s + overflow.ErodingM3s;
        closureM3s = OvertoppingM3s + overflow.FlowM3s(stakes.ClosureDepthM);
        washoutM3s = overflow.PeakErodingM3s(fill.WedgeM3(stakes.OverflowLengthM), OvertoppingM3s);
        var repairM3s = overflow.PeakErodingM3s(ShareMendedOpen * fill.VolumeM3(stakes.OverflowLengthM), OvertoppingM3s);
        BreakpointsM3s = [PondingM3s, OvertoppingM3s, ErosionM3s, closureM3s, repairM3s, washoutM3s];
        if (stakes.Upstream is { } upstream)
        {
            var stagesM = upstream.StageDamage.StagesM.ToArray();
            rating = Rating(structure.Capacity, blockage, stagesM, fill.HeightM);
            BreakpointsM3s = [.. BreakpointsM3s, .. stagesM.Select(stageM => stageM < fill.HeightM
                ? structure.Capacity.FlowM3s(stageM, blockage)
                : OvertoppingM3s + overflow.FlowM3s(stageM - fill.HeightM))];
        }

        Array.Sort(BreakpointsM3s);
    }

    public double Probability { get; }

    public double PondingM3s { get; }

    public double OvertoppingM3s { get; }

    public double ErosionM3s { get; }

    /// <summary>The flows at which the damage jumps or bends, rising. No damage is done below the first.</summary>
    public double[] BreakpointsM3s { get; }

    public Outcome At(double peakM3s)
    {
        var depthM = peakM3s > OvertoppingM3s ? stakes.Overflow.DepthM(peakM3s - OvertoppingM3s) : 0;
        var standing = depthM > 0 && peakM3s <= washoutM3s ? Overtopped(peakM3s, depthM) : default;
        var lost = stakes.Washout;
        lost = lost with { ClosedH = lost.ClosedH + stakes.Overflow.HoursAbove(closureM3s, peakM3s) };
        if (rating is var (flowsM3s, stagesM))
        {
            var property = stakes.Upstream!.NetDamage(Interpolation.Linear(flowsM3s, stagesM, peakM3s) + depthM, peakM3s);
            (standing, lost) = (standing with { Property = property }, lost with { Property = property });
        }

        var rise = Rise(peakM3s);
        return new(new(peakM3s > washoutM3s ? 1 : 0, seepageChance * rise, scourChance * rise), standing, lost);
    }

    /// <summary>The barrels' flow at stages up to the crest, the damage table's own among them.</summary>
    private static (double[] FlowsM3s, double[] StagesM) Rating(ICapacityModel capacity, Blockage blockage, double[] tableM, double crestM)
    {
        var lowestM = Math.Min(tableM[0], crestM);
        var steps = Enumerable.Range(0, RatingSteps + 1).Select(step => double.Lerp(lowestM, crestM, Math.Pow((double)step / RatingSteps, 1.5)));
        double[] stagesM = [.. steps.Concat(tableM.Where(stageM => stageM < crestM)).Order()];
        return ([.. stagesM.Select(stageM => capacity.FlowM3s(stageM, blockage))], stagesM);
    }

    /// <summary>How far the pond has risen from the safe headwater to the crest. A drowned inlet's head goes with the square of the flow.</summary>
    private double Rise(double peakM3s) =>
        peakM3s <= PondingM3s ? 0
        : peakM3s >= OvertoppingM3s ? 1
        : (peakM3s - PondingM3s) * (peakM3s + PondingM3s) / ((OvertoppingM3s - PondingM3s) * (OvertoppingM3s + PondingM3s));

    private Damage Overtopped(double peakM3s, double depthM)
    {
        var (fill, lengthM, settings) = (stakes.Fill, stakes.OverflowLengthM, stakes.Settings);
        var erodedM3 = stakes.Overflow.ErodedM3(peakM3s, OvertoppingM3s);
        var damagedShare = 1 - ((1 - DepthDamage.Share(stakes.Surface, depthM)) * (1 - (erodedM3 / fill.WedgeM3(lengthM))));
        var repairH = 24 * settings.RebuildingDays * Math.Max(0, (erodedM3 / fill.VolumeM3(lengthM)) - ShareMendedOpen) / (1 - ShareMendedOpen);
        var closedH = stakes.Overflow.HoursAbove(closureM3s, peakM3s) + repairH;
        return new(
            CallOuts: 1,
            FillM3: erodedM3,
            SurfaceM2: damagedShare * fill.CrestWidthM * lengthM,
            Washouts: 0,
            ClosedH: closedH > 0 ? closedH + settings.InspectionH : 0,
            RoughShare: damagedShare,
            Property: 0);
    }
}
