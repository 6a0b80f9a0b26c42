using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>
/// What was seen outranks what was computed: a failure on record raises the odds, and a road that has stood lowers
/// them.
/// </summary>
internal readonly struct Experience(Crossing crossing, MethodSettings settings)
{
    /// <summary>The years that a culvert as it stands has behind it.</summary>
    public double SurvivedYr => crossing.Record.Number(HistoryColumns.SurvivedYr) ?? settings.Floods.SurvivedYr;

    /// <summary>The structure with what a history and some years without a washout say of it.</summary>
    public Structure Apply(Stakes stakes, Structure structure, FloodHistory history, double survivedYr)
    {
        var plain = structure with { ShutChance = 0, UnexplainedChance = 0, Survival = null };
        if (history.Failures is not null)
        {
            // The water did reach the road, whatever way out it was thought to have.
            return Raised(stakes, plain with { Escape = null, ReliefM3s = 0 }, history.Chances);
        }

        return crossing.IsCollapsed ? plain : plain with { Survival = SurvivalOf(stakes, plain, survivedYr) };
    }

    /// <summary>
    /// Survival must never pass a culvert, so it counts only for one that misses the laxest criterion today even when
    /// clean. It comes in fully at half that return period, so that no loss jumps as a culvert gets worse.
    /// </summary>
    private Survival? SurvivalOf(Stakes stakes, Structure structure, double survivedYr)
    {
        var today = crossing.Today!;
        var cleanYr = today.ReturnPeriodYr(
            structure.Capacity.CapacityM3s(Situation.Flood, Blockage.Clean) - structure.InflowM3s
        );
        var laxestYr = Math.Min(
            crossing.AcceptedYr,
            Math.Min(settings.Priority.AcceptedYr, settings.Priority.AcceptedWithDetourYr)
        );
        var years = survivedYr * Math.Clamp(Math.Log2(laxestYr / cleanYr), 0, 1);
        if (!(years > 0))
        {
            return null;
        }

        var clean = new Response(stakes, structure with { Observed = Blockage.Clean }, new(0, 1));
        return new(today, clean.WashoutM3s - structure.InflowM3s, years);
    }

    /// <summary>
    /// Overtoppings that the model does not explain are put down to a shut inlet, with all that follows from one.
    /// Washouts that even this does not explain are added as they are.
    /// </summary>
    private Structure Raised(Stakes stakes, Structure structure, RecordedChances least)
    {
        var floods = ScatteredFlood.Of(crossing.Today!, settings.Reliability.Spreads);
        var tree = new EventTree(stakes, structure);
        var explained = tree.Exceedance(floods, state => state.OvertoppingM3s);
        if (least.Overtopping > explained)
        {
            structure = structure with { ShutChance = Chances.Lacking(explained, least.Overtopping) };
            tree = new EventTree(stakes, structure);
        }

        var washout = tree.Walk(floods, default(Expectation)).WashoutProbability;
        return structure with { UnexplainedChance = Chances.Lacking(washout, least.Washout) };
    }
}
