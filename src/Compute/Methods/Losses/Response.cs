using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>
/// What one flood does at one state of blockage. <see cref="Stakes.Standing"/> and <see cref="Stakes.Lost"/> spell it
/// out.
/// </summary>
/// <param name="SubmergedH">The time above the depth that closes the road.</param>
/// <param name="Overtopping">The damage by the overflow if the fill stands.</param>
/// <param name="Elsewhere">In money, what water that escapes along the ditch does where it crosses the road.</param>
internal readonly record struct FloodOutcome(
    WashoutChances Chances,
    double SubmergedH,
    double Property,
    Overtopping Overtopping,
    double Elsewhere = 0
);

/// <param name="DamagedShare">Of the wetted surface's value.</param>
internal readonly record struct Overtopping(double CallOuts, double ErodedM3, double DamagedShare, double ClosedH);

/// <summary>
/// Damage against peak flow at one state of blockage. It holds for every scenario. Flows include the neighbour's
/// inflow.
/// </summary>
internal sealed class Response
{
    /// <summary>
    /// Less erosion than this share of the fill is mended under traffic (the program of Tseng, Knepp and Schmalz 1975).
    /// </summary>
    private const double ShareMendedOpen = 0.1;

    private const int RatingSteps = 24;

    private static readonly Structure NoCulvert = Structure.Bare(0);

    private readonly Stakes stakes;
    private readonly Structure structure;
    private readonly double closureM3s;
    private readonly double wedgeM3;
    private readonly double volumeM3;

    /// <summary>What passes with water at the crest, were there no ditch.</summary>
    private readonly double fullM3s;

    private readonly Escape? escape;
    private readonly double spillingM3s = double.PositiveInfinity;
    private readonly double ditchM3s;

    /// <summary>What the neighbour is charged with escapes from this flow on.</summary>
    private readonly double routedM3s = double.PositiveInfinity;

    /// <summary>Of the low fill that escaping water crosses. Null where all of it is priced at a neighbour.</summary>
    private readonly Response? elsewhere;

    // The rating below the crest, where there is property to flood.
    private readonly double[] flowsM3s = [];
    private readonly double[] stagesM = [];

    public Response(Stakes stakes, Structure structure, BlockageState state)
    {
        var fill = stakes.Fill;
        var overflow = stakes.Overflow;
        var blockage = structure.Observed with { InletShare = state.Share };
        var barrelsM3s = structure.Capacity.FlowM3s(fill.HeightM, blockage);
        this.stakes = stakes;
        Probability = state.Probability;
        this.structure = structure;
        PondingM3s = Math.Min(structure.Capacity.CapacityM3s(Situation.Flood, blockage), barrelsM3s);
        fullM3s = barrelsM3s + structure.ReliefM3s;
        if (structure.Escape?.LevelM < fill.HeightM)
        {
            escape = structure.Escape;
            spillingM3s = structure.Capacity.FlowM3s(escape.LevelM, blockage);
            ditchM3s = escape.FlowM3s(fill.HeightM);
            routedM3s = escape.IsRouted ? structure.Capacity.FlowM3s(escape.LevelM, structure.Observed) : routedM3s;
            var isAtNeighbour = routedM3s <= spillingM3s;
            elsewhere = isAtNeighbour ? null : new Response(stakes.LowFill(), NoCulvert, new(0, 1));
        }

        OvertoppingM3s = fullM3s + ditchM3s;
        ErosionM3s = OvertoppingM3s + overflow.ErodingM3s;
        closureM3s = OvertoppingM3s + overflow.FlowM3s(stakes.ClosureDepthM);
        wedgeM3 = fill.WedgeM3(stakes.OverflowLengthM);
        volumeM3 = fill.VolumeM3(stakes.OverflowLengthM);
        WashoutM3s = overflow.PeakErodingM3s(wedgeM3, OvertoppingM3s);
        var repairM3s = overflow.PeakErodingM3s(ShareMendedOpen * volumeM3, OvertoppingM3s);
        BreakpointsM3s = [PondingM3s, OvertoppingM3s, ErosionM3s, closureM3s, repairM3s, WashoutM3s];
        if (elsewhere is not null)
        {
            var reached = elsewhere.BreakpointsM3s.Distinct().Where(flowM3s => flowM3s < ditchM3s);
            BreakpointsM3s =
            [
                .. BreakpointsM3s,
                .. reached.Select(flowM3s => spillingM3s + flowM3s),
                .. escape!.IsRouted ? [routedM3s] : Array.Empty<double>(),
            ];
        }

        if (stakes.Upstream is { } upstream)
        {
            var tableM = upstream.StageDamage.StagesM.ToArray();
            stagesM = RatedStagesM(tableM, fill.HeightM);
            flowsM3s = Array.ConvertAll(stagesM, stageM => structure.Capacity.FlowM3s(stageM, blockage));
            BreakpointsM3s =
            [
                .. BreakpointsM3s,
                .. tableM.Select(stageM =>
                    stageM < fill.HeightM
                        ? structure.Capacity.FlowM3s(stageM, blockage)
                        : OvertoppingM3s + overflow.FlowM3s(stageM - fill.HeightM)
                ),
            ];
        }

        Array.Sort(BreakpointsM3s);
    }

    public double Probability { get; }

    public double PondingM3s { get; }

    public double OvertoppingM3s { get; }

    public double ErosionM3s { get; }

    public double WashoutM3s { get; }

    /// <summary>The flows at which the damage jumps or bends, rising. No damage is done below the first.</summary>
    public double[] BreakpointsM3s { get; }

    /// <summary>A year whose floods all pass. The barrel can still give way.</summary>
    public FloodOutcome Unflooded =>
        new() { Chances = new(0, 0, 0, structure.CollapseChance, structure.UnexplainedChance) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FloodOutcome At(double peakM3s)
    {
        // Once the fill is gone, the depth over it matters only to property upstream.
        var needsDepth = peakM3s > OvertoppingM3s && (peakM3s <= WashoutM3s || stagesM.Length > 0);
        var depthM = needsDepth ? stakes.Overflow.DepthM(peakM3s - OvertoppingM3s) : 0;
        var submergedH = stakes.Overflow.HoursAbove(closureM3s, peakM3s);
        var escapingM3s = peakM3s > spillingM3s ? Math.Min(peakM3s - spillingM3s, ditchM3s) : 0;
        var highestM = escapingM3s > 0 ? escape!.PondM(escapingM3s) : escape?.LevelM ?? stakes.Fill.HeightM;
        var rise = double.MinNative(Rise(peakM3s), highestM / stakes.Fill.HeightM);

        // Blockage does not spare the outlet: what no longer passes the barrel falls down the slope beside it.
        var outcome = new FloodOutcome(
            new(
                peakM3s > WashoutM3s ? 1 : 0,
                structure.SeepageChance * rise,
                structure.ScourChance * rise,
                structure.CollapseChance,
                structure.UnexplainedChance
            ),
            submergedH,
            stagesM.Length == 0
                ? 0
                : stakes.Upstream!.NetDamage(
                    Math.Min(Interpolation.Linear(flowsM3s, stagesM, peakM3s), highestM) + depthM,
                    peakM3s
                ),
            depthM > 0 && peakM3s <= WashoutM3s ? Overtopped(peakM3s, depthM, submergedH) : default
        );
        return escapingM3s > 0 && elsewhere is not null
            ? WithEscape(outcome, elsewhere, escapingM3s, Math.Clamp(peakM3s - routedM3s, 0, ditchM3s))
            : outcome;
    }

    /// <summary>The road closes once, so the costlier of the two places counts.</summary>
    private FloodOutcome WithEscape(in FloodOutcome here, Response there, double escapingM3s, double atNeighbourM3s)
    {
        var added = there.stakes.Price(there.At(escapingM3s)) - there.stakes.Price(there.At(atNeighbourM3s));
        return here with { Elsewhere = Math.Max(0, added - stakes.Price(here)) };
    }

    /// <summary>Stages up to the crest, the damage table's own among them.</summary>
    private static double[] RatedStagesM(double[] tableM, double crestM)
    {
        var lowestM = Math.Min(tableM[0], crestM);
        var steps = Enumerable
            .Range(0, RatingSteps + 1)
            .Select(step => double.Lerp(lowestM, crestM, Math.Pow((double)step / RatingSteps, 1.5)));
        return [.. steps.Concat(tableM.Where(stageM => stageM < crestM)).Order()];
    }

    /// <summary>
    /// How far the pond has risen from the safe headwater to the crest. A drowned inlet's head goes with the square of
    /// the flow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Rise(double peakM3s)
    {
        if (peakM3s <= PondingM3s)
        {
            return 0;
        }

        if (peakM3s >= fullM3s)
        {
            return 1;
        }

        return (peakM3s - PondingM3s) * (peakM3s + PondingM3s) / ((fullM3s - PondingM3s) * (fullM3s + PondingM3s));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Overtopping Overtopped(double peakM3s, double depthM, double submergedH)
    {
        var erodedM3 = stakes.Overflow.ErodedM3(peakM3s, OvertoppingM3s);
        var damagedShare = 1 - ((1 - DepthDamage.Share(stakes.Surface, depthM)) * (1 - (erodedM3 / wedgeM3)));
        var repairH =
            24
            * stakes.RebuildingDays
            * double.MaxNative(0, (erodedM3 / volumeM3) - ShareMendedOpen)
            / (1 - ShareMendedOpen);
        return new(
            1,
            erodedM3,
            damagedShare,
            submergedH + repairH > 0 ? submergedH + repairH + stakes.Settings.InspectionH : 0
        );
    }
}
