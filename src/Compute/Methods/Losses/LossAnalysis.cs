using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>Puts a price on one culvert's failure in every scenario, and grades its failure modes.</summary>
internal sealed class LossAnalysis(MethodSettings settings)
{
    private readonly BlockageChances blockage = new(settings.Reliability);
    private readonly StakesResolver resolver = new(settings.Economy, settings.Hds5.AssumedLengthM);

    /// <param name="model">From <see cref="Model"/>.</param>
    /// <param name="floods">From <see cref="ScatteredFlood.At"/>.</param>
    public LossResult Run(Crossing crossing, Weaknesses weak, LossModel? model, IFloodCurve[] floods)
    {
        if (model is not { Stakes: var stakes, Tree: var tree })
        {
            return Unassessed(crossing, weak);
        }

        var scenarios = new ScenarioLoss[floods.Length];
        var stretch = crossing.Record.Text(RoadColumns.RoadStretch);
        ClassLoss[] classes = [];
        for (var i = 0; i < scenarios.Length; i++)
        {
            var needsClasses = i == 0 && (stretch is not null || crossing.Record.Has(CoreColumns.Route));
            var byClass = needsClasses ? tree.Walk(floods[i], new FloodClasses(stakes)) : (FloodClasses?)null;
            var expected = byClass?.Expected ?? tree.Walk(floods[i], default(Expectation));
            classes = byClass?.Means() ?? classes;
            scenarios[i] = Priced(model, floods[i], expected, crossing.History.Chances);
        }

        var worse = scenarios[crossing.DesignIndex].PondingYr < scenarios[0].PondingYr ? crossing.DesignIndex : 0;
        var atStake = stakes.AtStake;
        return new LossResult
        {
            Scenarios = scenarios,
            Grades = Grading.Of(crossing, weak, CredibleEvents(tree, floods[worse]), atStake, settings),
            AtStake = atStake,
            Classes = classes,
            Stretch = stretch,
        };
    }

    /// <summary>The site and the culvert as it stands. Null where a loss cannot be found.</summary>
    public LossModel? Model(Crossing crossing, Weaknesses weak)
    {
        if (
            crossing.Known is not var (culvert, capacity, observed, today, inflowM3s)
            || crossing.ReliefM3s is not { } reliefM3s
            || crossing.Notes.Caveats.HasFlag(Caveats.OutletControlUnchecked)
            || !StakesResolver.IsReadable(crossing)
        )
        {
            return null;
        }

        var damage = settings.Economy.Damage;
        var built = Guards.Built(crossing.Record);
        var blockers = Guards.Apply(blockage.At(crossing), built, damage);
        var scours = weak.Scour == true && !built.HasFlag(Protections.Outlet);
        var leaks = weak.Piping == true || crossing.IsInWorstCondition || crossing.IsCollapsed;
        var stakes = resolver.Resolve(crossing, crossing.Notes);
        var structure = new Structure
        {
            Capacity = capacity,
            Observed = crossing.IsCollapsed ? new Blockage(1) : observed,
            Blockers = blockers,
            Steep = SteepShares.At(culvert, today, inflowM3s, settings.Reliability.Spreads),
            InflowM3s = inflowM3s,
            ReliefM3s = reliefM3s,
            SeepageChance = leaks ? Math.Max(damage.WeakChance, damage.SeepageChance) : damage.SeepageChance,
            Escape = Escape.Of(crossing, culvert),
            ScourChance = scours ? Math.Max(damage.WeakChance, damage.ScourChance) : damage.ScourChance,
            CollapseChance = settings.Reliability.Structure.At(crossing),
        };
        var experience = new Experience(crossing, settings);
        structure = experience.Apply(stakes, structure, crossing.History, experience.SurvivedYr);
        if (structure.Survival is not null && !crossing.Record.Has(HistoryColumns.SurvivedYr))
        {
            crossing.Notes.Assume(HistoryColumns.SurvivedYr, experience.SurvivedYr);
        }

        return new(stakes, structure);
    }

    /// <summary>The site as it would be with other barrels in it. What that assumes is not noted for its own.</summary>
    public Stakes StakesWith(Crossing crossing, Culvert laid)
    {
        var record = laid.CoverM is { } coverM
            ? crossing.Record.With(new Entry(CoreColumns.CoverM, coverM))
            : crossing.Record;
        return resolver.Resolve(crossing with { Record = record, Culvert = laid }, new Notes());
    }

    private static ScenarioLoss Priced(LossModel model, IFloodCurve floods, Expectation expected, RecordedChances least)
    {
        var (stakes, tree) = (model.Stakes, model.Tree);
        var byFlood = tree.Exceedance(floods, state => state.PondingM3s);
        var ponding = Math.Max(Chances.Either(model.Structure.CollapseChance, byFlood), least.Ponding);
        var overtopping = Math.Max(tree.Exceedance(floods, state => state.OvertoppingM3s), least.Overtopping);
        var damage = expected.Damage(stakes);
        return new ScenarioLoss
        {
            Owner = stakes.Tariff.Owner(damage),
            Users = stakes.Tariff.Users(damage),
            PondingYr = EventTree.ReturnPeriodYr(ponding),
            OvertoppingYr = EventTree.ReturnPeriodYr(overtopping),
            ErosionYr = EventTree.ReturnPeriodYr(tree.Exceedance(floods, state => state.ErosionM3s)),
            ClosureYr = EventTree.ReturnPeriodYr(expected.ClosureProbability),
            WashoutYr = EventTree.ReturnPeriodYr(expected.WashoutProbability),
        };
    }

    /// <summary>Its assumptions serve the survey list alone, so they stay out of the culvert's own.</summary>
    private LossResult Unassessed(Crossing crossing, Weaknesses weak)
    {
        var notes = new Notes();
        var atStake = resolver.Resolve(crossing, notes).AtStake;
        return new LossResult
        {
            AtStake = atStake,
            Grades = Grading.Of(crossing, weak, default, atStake, settings),
            AssumedForStake = [.. notes.Assumed.Select(assumption => assumption.ColumnId)],
        };
    }

    private Credible CredibleEvents(EventTree tree, IFloodCurve floods)
    {
        var least = 1 / settings.Economy.Damage.CredibleYr;
        var ponding = tree.Exceedance(floods, state => state.PondingM3s);
        var asObserved = tree.Exceedance(floods, tree.Observed.PondingM3s);
        return new(
            ponding >= least,
            asObserved >= least,
            tree.Exceedance(floods, tree.Observed.OvertoppingM3s) >= least,
            ponding - asObserved >= least
        );
    }
}
