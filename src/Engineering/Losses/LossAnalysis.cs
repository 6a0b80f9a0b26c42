using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Crossings;
using RiskPipeline.Engineering.Embankments;
using RiskPipeline.Engineering.Floods;
using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Losses;

/// <summary>Puts a price on one culvert's failure in every scenario, and grades its failure modes.</summary>
internal sealed class LossAnalysis(MethodSettings settings)
{
    private const Mechanisms AssumedExposures = Mechanisms.Sediment | Mechanisms.Wood;

    private readonly StakesResolver resolver = new(settings.Economy, settings.Hds5.AssumedLengthM);

    public LossResult Run(Crossing crossing, CheckResult[] checks)
    {
        var weak = Weaknesses.Of(checks);
        if (Model(crossing, weak) is not var (stakes, structure))
        {
            return Unassessed(crossing, weak);
        }

        var (tree, floods) = (new EventTree(stakes, structure), crossing.Floods!);
        var (scenarios, classes) = (new ScenarioLoss[floods.Count], Array.Empty<ClassLoss>());
        for (var i = 0; i < scenarios.Length; i++)
        {
            if (i == 0 && crossing.Record.Has(CoreColumns.Route))
            {
                var today = tree.Walk(floods[0], new BothSinks<Expectation, FloodClasses>(default, new(stakes)));
                (scenarios[0], classes) = (Priced(tree, floods[0], today.First, stakes), today.Second.Means());
            }
            else
            {
                scenarios[i] = Priced(tree, floods[i], tree.Walk(floods[i], default(Expectation)), stakes);
            }
        }

        var worse = scenarios[crossing.DesignIndex].PondingYr < scenarios[0].PondingYr ? crossing.DesignIndex : 0;
        var atStake = AtStake(stakes);
        return new LossResult
        {
            Scenarios = scenarios,
            Grades = Grading.Of(
                crossing,
                weak,
                CredibleEvents(tree, floods[worse], scenarios[worse]),
                atStake,
                settings
            ),
            AtStake = atStake,
            Classes = classes,
        };
    }

    /// <summary>The site and the culvert as it stands. Null where a loss cannot be found.</summary>
    public (Stakes Stakes, Structure Structure)? Model(Crossing crossing, Weaknesses weak)
    {
        if (
            crossing
                is not {
                    Today: { } today,
                    Capacity: { } capacity,
                    Observed: { } observed,
                    InflowM3s: { } inflowM3s,
                    ReliefM3s: { } reliefM3s
                }
            || crossing.Notes.Caveats.HasFlag(Caveats.OutletControlUnchecked)
            || !StakesResolver.IsReadable(crossing)
        )
        {
            return null;
        }

        if (crossing.Exposures is null)
        {
            crossing.Notes.Assume(CoreColumns.ExposedTo, (int)AssumedExposures);
        }

        var damage = settings.Economy.Damage;
        var leaks = weak.Piping == true || crossing.IsInWorstCondition || crossing.IsCollapsed;
        return (
            resolver.Resolve(crossing, crossing.Notes),
            new Structure
            {
                Capacity = capacity,
                Observed = crossing.IsCollapsed ? new Blockage(1) : observed,
                Blockers = BlockageStates.Blockers(
                    crossing.Exposures ?? AssumedExposures,
                    settings.Reliability.Mechanisms
                ),
                CommonFloodM3s = today.FloodM3s(2),
                InflowM3s = inflowM3s,
                ReliefM3s = reliefM3s,
                SeepageChance = leaks ? Math.Max(damage.WeakChance, damage.SeepageChance) : damage.SeepageChance,
                ScourChance = weak.Scour == true ? Math.Max(damage.WeakChance, damage.ScourChance) : damage.ScourChance,
            }
        );
    }

    private static ScenarioLoss Priced(EventTree tree, IFloodCurve floods, Expectation expected, Stakes stakes)
    {
        var damage = expected.Damage(stakes);
        return new ScenarioLoss
        {
            Owner = stakes.Tariff.Owner(damage),
            Users = stakes.Tariff.Users(damage),
            PondingYr = ReturnPeriodYr(tree.Exceedance(floods, state => state.PondingM3s)),
            OvertoppingYr = ReturnPeriodYr(tree.Exceedance(floods, state => state.OvertoppingM3s)),
            ErosionYr = ReturnPeriodYr(tree.Exceedance(floods, state => state.ErosionM3s)),
            ClosureYr = ReturnPeriodYr(expected.ClosureProbability),
            WashoutYr = ReturnPeriodYr(expected.WashoutProbability),
        };

        static double ReturnPeriodYr(double probability) => 1 / Math.Clamp(probability, EventTree.LeastProbability, 1);
    }

    private static double AtStake(Stakes stakes) =>
        stakes.Tariff.Total(
            stakes.Lost(new FloodOutcome { Property = stakes.Upstream?.NetDamage(stakes.Fill.HeightM, 0) ?? 0 })
        );

    /// <summary>Its assumptions serve the survey list alone, so they stay out of the culvert's own.</summary>
    private LossResult Unassessed(Crossing crossing, Weaknesses weak)
    {
        var notes = new Notes();
        var atStake = AtStake(resolver.Resolve(crossing, notes));
        return new LossResult
        {
            AtStake = atStake,
            Grades = Grading.Of(crossing, weak, default, atStake, settings),
            AssumedForStake = [.. notes.Assumed.Select(assumption => assumption.ColumnId)],
        };
    }

    private Credible CredibleEvents(EventTree tree, IFloodCurve floods, ScenarioLoss loss)
    {
        var least = 1 / settings.Economy.Damage.CredibleYr;
        var (ponding, asObserved) = (1 / loss.PondingYr, tree.Exceedance(floods, tree.Observed.PondingM3s));
        return new(
            ponding >= least,
            asObserved >= least,
            tree.Exceedance(floods, tree.Observed.OvertoppingM3s) >= least,
            ponding - asObserved >= least
        );
    }
}
