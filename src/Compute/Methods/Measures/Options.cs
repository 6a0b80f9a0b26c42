using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Culverts;
using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Compute.Methods.Sizing;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>The measures that could be taken at one culvert.</summary>
internal sealed class Options(
    MethodSettings settings,
    Sizer sizer,
    BlockageChances blockage,
    Crossing crossing,
    Stakes stakes,
    Structure asItStands,
    Weaknesses weak
)
{
    private const double LeastInletGain = 1.01;
    private const double SmallestReliefM = 0.6;

    private readonly Prices prices = settings.Economy.Prices;
    private readonly Culvert culvert = crossing.Culvert!;
    private readonly double requiredM3s = crossing.RequiredM3s!.Value;
    private readonly Experience experience = new(settings);

    private bool DecidesByHds5 => settings.DecidingMethod() == CapacityMethod.Hds5;

    private Blockage Tolerated => new(settings.Priority.LeastAcceptableBlockagePct / 100);

    /// <summary>Doing nothing first, and then by kind. A collapsed culvert can only be replaced.</summary>
    /// <param name="mostForCapacity">A better inlet or a relief culvert that costs more than this is left out.</param>
    public List<MeasureOption> All(Proposal? proposal, double mostForCapacity = double.PositiveInfinity)
    {
        List<MeasureOption> options = [new(MeasureKind.None, asItStands, 0, 0)];
        if (!crossing.IsCollapsed)
        {
            var cleaned = options[0];
            if (asItStands.Observed.AtInletShare > 0)
            {
                var clean = asItStands with { Observed = Blockage.Clean };
                options.Add(new(MeasureKind.Clean, clean, prices.Cleaning, prices.CleaningYearly));

                // All other work includes the cleaning. A crew that is there anyway clears a slight deposit for
                // nothing.
                var isSlight = crossing.BlockedPct <= settings.Priority.MostBlockagePct;
                cleaned = isSlight ? new(MeasureKind.Clean, clean, 0, 0) : options[1];
            }

            var toleratesTooLittle =
                Passes(asItStands.Capacity, Blockage.Clean) && !Passes(asItStands.Capacity, Tolerated);
            options.AddRange(new ProtectionOptions(settings.Economy, crossing, weak).All(cleaned, toleratesTooLittle));
            MeasureOption?[] works =
            [
                InletCost(prices, culvert) < mostForCapacity ? ImproveInlet(cleaned) : null,
                sizer.LeastWorksCost(crossing) < mostForCapacity ? Relieve(cleaned) : null,
                Repair(cleaned),
            ];
            options.AddRange(works.OfType<MeasureOption>());
        }

        if (proposal is not null)
        {
            options.Add(Replace(proposal));
        }

        return [options[0], .. options.Skip(1).Select(WithExperience)];
    }

    public static double InletCost(Prices prices, Culvert culvert) => prices.InletPerM * StakesResolver.SizeM(culvert);

    /// <summary>
    /// Whether the culvert is then clear of priorities 1 to 3, and the cause of its action is gone. A guarded inlet
    /// stands in for tolerance of blockage.
    /// </summary>
    public bool Restores(MeasureOption option, Verdict verdict)
    {
        var capacity = option.Rated ?? option.Structure.Capacity;
        return option.Kind != MeasureKind.None
            && !weak.GateFails
            && !option.FailsByHds5
            && Passes(capacity, option.GuardsInlet ? Blockage.Clean : Tolerated)
            && RemovesCause(option, capacity, verdict);
    }

    private bool RemovesCause(MeasureOption option, ICapacityModel capacity, Verdict verdict)
    {
        var needsSoundBarrel =
            crossing.IsCollapsed
            || crossing.IsInWorstCondition
            || (crossing.ConditionGrade == 2 && verdict.Remedy == Remedy.Repair);
        if (needsSoundBarrel && option.Kind is not (MeasureKind.Replace or MeasureKind.Repair))
        {
            return false;
        }

        if (crossing.HasFailed)
        {
            return AnswersEvents(option);
        }

        if (verdict.Remedy != Remedy.Protect)
        {
            return true;
        }

        return verdict.Reason switch
        {
            Reason.LittleTolerance => true,
            _ when option.IsPartial => false,
            Reason.Exposed => option.GuardsInlet || Passes(capacity, new(MostRecordedShare())),
            Reason.CheckFails or Reason.ScourPool or Reason.FastOutlet => option.Kind
                is MeasureKind.Protect
                    or MeasureKind.Replace,
            _ => true,
        };
    }

    /// <summary>
    /// Where the clean culvert met its criterion, size was not the cause, and only protection or a new culvert is an
    /// answer. Elsewhere only work that makes it meet the criterion is.
    /// </summary>
    private bool AnswersEvents(MeasureOption option)
    {
        if (!Passes(option.Rated ?? option.Structure.Capacity, Blockage.Clean))
        {
            return false;
        }

        var isGuarded = option is { GuardsInlet: true, IsPartial: false };
        return !Passes(asItStands.Capacity, Blockage.Clean) || isGuarded || option.Kind == MeasureKind.Replace;
    }

    /// <summary>A measure is priced as the next run would find the culvert: a new one has not yet stood a year.</summary>
    private MeasureOption WithExperience(MeasureOption option)
    {
        if (!crossing.HasFailed && asItStands.Survival is null)
        {
            return option;
        }

        var history = AnswersEvents(option) ? FloodHistory.None : crossing.History;
        var survivedYr = option.Kind == MeasureKind.Replace ? 0 : experience.SurvivedYr(crossing);
        return option with { Structure = experience.Apply(crossing, stakes, option.Structure, history, survivedYr) };
    }

    /// <summary>The most of the height that the exposures on record can block.</summary>
    private double MostRecordedShare() =>
        BlockageStates.MostShare(
            Array.FindAll(asItStands.Blockers, blocker => crossing.Exposures?.HasFlag(blocker.Mechanism) == true)
        );

    private double ToleratedM3s(ICapacityModel capacity) => capacity.CapacityM3s(Situation.Flood, Tolerated);

    private bool Passes(ICapacityModel capacity, Blockage blockage) =>
        capacity.CapacityM3s(Situation.Flood, blockage) >= requiredM3s;

    /// <summary>
    /// The core method knows one inlet and takes nothing off for a poor one. Where it decides, a bevel raises every
    /// flow by the ratio that HDS-5 finds for a bevel over a headwall, or over the present inlet if that is better.
    /// </summary>
    private MeasureOption? ImproveInlet(MeasureOption cleaned)
    {
        var bevelled = With(Inlet.Bevelled);
        var rated = Model(bevelled);
        var presentM3s = DecidesByHds5 ? ToleratedM3s(asItStands.Capacity) : CleanByHds5M3s(culvert);
        var bevelledM3s = DecidesByHds5 ? ToleratedM3s(rated) : CleanByHds5M3s(bevelled);
        if (!(presentM3s > 0 && bevelledM3s >= LeastInletGain * presentM3s))
        {
            return null;
        }

        var inLoss = DecidesByHds5 ? rated : ScaledByBevel();
        var capital = cleaned.CapitalCost + InletCost(prices, culvert);
        return new(MeasureKind.ImproveInlet, cleaned.Structure with { Capacity = inLoss }, capital, cleaned.YearlyCost)
        {
            Rated = rated,
            FailsByHds5 = bevelledM3s < requiredM3s,
        };

        ICapacityModel ScaledByBevel()
        {
            var creditedM3s = Math.Max(presentM3s, CleanByHds5M3s(With(Inlet.Headwall)));
            return new ScaledCapacity(asItStands.Capacity, Math.Max(1, bevelledM3s / creditedM3s));
        }

        Culvert With(Inlet inlet) =>
            culvert with
            {
                Barrels = [.. culvert.Barrels.Select(barrel => barrel with { Inlet = inlet, Hds5Code = null })],
            };

        double CleanByHds5M3s(Culvert of) =>
            new Hds5Capacity(of, settings.Hds5).Tabulated().CapacityM3s(Situation.Flood, Blockage.Clean);
    }

    /// <summary>The barrel is sound again and no longer leaks, but the lining narrows it.</summary>
    private MeasureOption? Repair(MeasureOption cleaned)
    {
        if (crossing.ConditionGrade is not >= 2)
        {
            return null;
        }

        var damage = settings.Economy.Damage;
        var structure = cleaned.Structure with
        {
            Capacity = new ScaledCapacity(asItStands.Capacity, 1 - (damage.LiningNarrowsPct / 100)),
            SeepageChance = weak.Piping == true ? asItStands.SeepageChance : damage.SeepageChance,
            CollapseChance = 0,
        };
        var barrelM2 = (crossing.LengthM ?? settings.Hds5.AssumedLengthM) * StakesResolver.SizeM(culvert);
        var capital = prices.Repair + (prices.RepairPerM2 * barrelM2);
        return new(MeasureKind.Repair, structure, cleaned.CapitalCost + capital, cleaned.YearlyCost);
    }

    /// <summary>
    /// A pipe beside the culvert and no taller, in steps of 0.1 m, that makes up the shortfall at the tolerated
    /// blockage if it can. The same flood blocks both alike.
    /// </summary>
    private MeasureOption? Relieve(MeasureOption cleaned)
    {
        var tallest = culvert.Tallest;
        var presentM3s = ToleratedM3s(asItStands.Capacity);
        var shortfallM3s = requiredM3s - presentM3s;
        var pipe = ReliefPipe(Math.Min(SmallestReliefM, tallest.HeightM));
        var relieved = WithRelief(pipe);
        var addedM3s = ToleratedM3s(relieved) - presentM3s;
        while (addedM3s < shortfallM3s && pipe.HeightM < tallest.HeightM)
        {
            // Flow goes with no more than the diameter to the power 2.7, so this step cannot overshoot.
            var leastM = addedM3s > 0 ? pipe.HeightM * Math.Pow(shortfallM3s / addedM3s, 1 / 2.7) : tallest.HeightM;
            var tenths = Math.Max(Math.Ceiling(10 * leastM), Math.Round(10 * pipe.HeightM) + 1);
            pipe = ReliefPipe(Math.Min(tenths / 10, tallest.HeightM));
            relieved = WithRelief(pipe);
            addedM3s = ToleratedM3s(relieved) - presentM3s;
        }

        if (addedM3s <= 0)
        {
            return null;
        }

        var structure = cleaned.Structure with { Capacity = relieved };
        var capital = sizer.Price(pipe, crossing).CapitalCost;
        var yearly = settings.Sizing.Prices.UpkeepPerBarrelYr;
        return new(MeasureKind.ReliefCulvert, structure, cleaned.CapitalCost + capital, cleaned.YearlyCost + yearly)
        {
            DiameterM = pipe.HeightM,
        };
    }

    private Barrel ReliefPipe(double diameterM) =>
        new(Shape.Pipe, diameterM, diameterM)
        {
            LengthM = culvert.Tallest.LengthM,
            Slope = culvert.Tallest.Slope,
            Material = Material.Concrete,
            Inlet = Inlet.Headwall,
        };

    private ICapacityModel WithRelief(Barrel pipe) =>
        DecidesByHds5
            ? new RelievedCapacity(
                asItStands.Capacity,
                Model(culvert with { Barrels = [pipe] }),
                new Hds5Capacity(culvert, settings.Hds5).HeadwaterM
            )
            : Model(culvert with { Barrels = [.. culvert.Barrels, pipe] });

    /// <summary>The new barrel is sound and its outlet is lined.</summary>
    private MeasureOption Replace(Proposal proposal)
    {
        var structure = asItStands with
        {
            Capacity = Model(sizer.ToCulvert(proposal, crossing)),
            Observed = Blockage.Clean,
            Blockers = blockage.Of(crossing.Exposures, proposal.WidthM),
            CollapseChance = 0,
            SeepageChance = settings.Economy.Damage.SeepageChance,
            ScourChance = settings.Economy.Damage.ScourChance,
        };

        // Where the cover is only assumed, the road must be taken to clear the new barrel.
        var raiseM = culvert.CoverM is null
            ? Math.Max(0, proposal.HeightM + settings.Sizing.LeastCoverM - stakes.Fill.HeightM)
            : proposal.RaiseRoadM;
        return new(MeasureKind.Replace, structure, proposal.CapitalCost, 0) { RaiseRoadM = raiseM };
    }

    // What a model assumes of a culvert that does not exist yet is no note on the one that does.
    private ICapacityModel Model(Culvert changed) => CapacityModels.Create(changed, settings, new Notes());
}
