using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Crossings;
using RiskPipeline.Engineering.Culverts;
using RiskPipeline.Engineering.Hydraulics;
using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Engineering.Losses;
using RiskPipeline.Engineering.Priorities;
using RiskPipeline.Engineering.Reliability;
using RiskPipeline.Engineering.Sizing;

namespace RiskPipeline.Engineering.Measures;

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
    private readonly double requiredM3s =
        Math.Max(crossing.Today!.FloodM3s(crossing.AcceptedYr), crossing.Design!.FloodM3s(crossing.AcceptedYr))
        + asItStands.InflowM3s;

    private Blockage Tolerated => new(settings.Priority.LeastAcceptableBlockagePct / 100);

    /// <summary>
    /// Doing nothing first. Work on a blocked culvert includes cleaning it, and a collapsed one can only be replaced.
    /// </summary>
    public List<MeasureOption> All(FullResult full)
    {
        List<MeasureOption> options = [new(MeasureKind.None, asItStands, 0, 0)];
        if (!crossing.IsCollapsed)
        {
            if (asItStands.Observed.AtInletShare > 0)
            {
                var clean = asItStands with { Observed = Blockage.Clean };
                options.Add(new(MeasureKind.Clean, clean, prices.Cleaning, prices.CleaningYearly));
            }

            var cleaned = options[^1];
            MeasureOption?[] works = [Protect(cleaned), ImproveInlet(cleaned), Relieve(cleaned), Repair(cleaned)];
            options.AddRange(works.OfType<MeasureOption>());
        }

        if (full.Proposal is { } proposal)
        {
            options.Add(Replace(proposal));
        }

        return options;
    }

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

        if (crossing.HasCapacityProblem)
        {
            return CleanM3s(capacity) > CleanM3s(asItStands.Capacity);
        }

        if (verdict.Remedy != Remedy.Protect)
        {
            return true;
        }

        return verdict.Reason switch
        {
            Reason.Exposed => option.GuardsInlet || Passes(capacity, new(MostRecordedShare())),
            Reason.CheckFails or Reason.ScourPool or Reason.FastOutlet => option.Kind
                is MeasureKind.Protect
                    or MeasureKind.Replace,
            _ => true,
        };
    }

    /// <summary>The most of the height that the exposures on record can block.</summary>
    private double MostRecordedShare() =>
        BlockageStates.MostShare(
            Array.FindAll(asItStands.Blockers, blocker => crossing.Exposures?.HasFlag(blocker.Mechanism) == true)
        );

    private static double CleanM3s(ICapacityModel capacity) => capacity.CapacityM3s(Situation.Flood, Blockage.Clean);

    private bool Passes(ICapacityModel capacity, Blockage blockage) =>
        capacity.CapacityM3s(Situation.Flood, blockage) >= requiredM3s;

    /// <summary>
    /// A recorded rack earns no credit, since its state is unknown, but a second one would hold back no more wood.
    /// </summary>
    private MeasureOption? Protect(MeasureOption cleaned)
    {
        var damage = settings.Economy.Damage;
        var hasRack = crossing.Record.Number(CoreColumns.Rack) > 0;
        var needsLining = weak.Scour == true || crossing.ScourPool == ScourPool.Large;
        var guards =
            Array.Exists(asItStands.Blockers, CanBeCut)
            || (!hasRack && Passes(asItStands.Capacity, Blockage.Clean) && !Passes(asItStands.Capacity, Tolerated));
        if (!guards && !needsLining)
        {
            return null;
        }

        var hasSlides = (crossing.Exposures.GetValueOrDefault() & Grading.Slides) != Mechanisms.None;
        var kept = 1 - (damage.ProtectionEffectPct / 100);
        var structure = cleaned.Structure with
        {
            Blockers =
            [
                .. asItStands.Blockers.Select(blocker =>
                    CanBeCut(blocker) ? blocker with { Chance = blocker.Chance * kept } : blocker
                ),
            ],
            ScourChance = damage.ScourChance,
        };
        var capital =
            (guards ? prices.Protection : 0)
            + (hasSlides ? prices.SlideProtection : 0)
            + (needsLining ? prices.OutletLining : 0);
        var yearly = guards ? prices.ProtectionYearly : 0;
        return new(MeasureKind.Protect, structure, cleaned.CapitalCost + capital, cleaned.YearlyCost + yearly)
        {
            GuardsInlet = guards,
        };

        bool CanBeCut(Blocker blocker) => !hasRack || blocker.Mechanism != Mechanisms.Wood;
    }

    /// <summary>
    /// The core method knows one inlet and takes nothing off for a poor one. Where it decides, the gain in the loss is
    /// therefore only what HDS-5 gives a bevel over a headwall, or over the present inlet if that is better.
    /// </summary>
    private MeasureOption? ImproveInlet(MeasureOption cleaned)
    {
        var isHds5 = settings.DecidingMethod() == CapacityMethod.Hds5;
        var bevelled = With(Inlet.Bevelled);
        var rated = Model(bevelled);
        var presentM3s = isHds5 ? CleanM3s(asItStands.Capacity) : Hds5M3s(culvert);
        var bevelledM3s = isHds5 ? CleanM3s(rated) : Hds5M3s(bevelled);
        if (!(presentM3s > 0 && bevelledM3s >= LeastInletGain * presentM3s))
        {
            return null;
        }

        var inLoss = isHds5
            ? rated
            : new ScaledCapacity(
                asItStands.Capacity,
                Math.Max(1, bevelledM3s / Math.Max(presentM3s, Hds5M3s(With(Inlet.Headwall))))
            );
        var capital = cleaned.CapitalCost + (prices.InletPerM * StakesResolver.SizeM(culvert));
        return new(MeasureKind.ImproveInlet, cleaned.Structure with { Capacity = inLoss }, capital, cleaned.YearlyCost)
        {
            Rated = rated,
            FailsByHds5 = bevelledM3s < requiredM3s,
        };

        Culvert With(Inlet inlet) =>
            culvert with
            {
                Barrels = [.. culvert.Barrels.Select(barrel => barrel with { Inlet = inlet, Hds5Code = null })],
            };

        double Hds5M3s(Culvert of) =>
            CleanM3s(CapacityModels.Create(of, settings with { CapacityMethod = CapacityMethod.Hds5 }, new Notes()));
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
        var pipe = new Barrel(Shape.Pipe, tallest.HeightM, tallest.HeightM)
        {
            LengthM = tallest.LengthM,
            Slope = tallest.Slope,
            Material = Material.Concrete,
            Inlet = Inlet.Headwall,
        };
        var largestM3s = Model(culvert with { Barrels = [pipe] }).CapacityM3s(Situation.Flood, Tolerated);
        if (largestM3s <= 0)
        {
            return null;
        }

        // Flow goes with the diameter to the power 2.5.
        var shortfallM3s = Math.Max(0, requiredM3s - asItStands.Capacity.CapacityM3s(Situation.Flood, Tolerated));
        var neededM = Math.Ceiling(10 * tallest.HeightM * Math.Pow(shortfallM3s / largestM3s, 0.4)) / 10;
        var diameterM = Math.Min(tallest.HeightM, Math.Max(SmallestReliefM, neededM));
        pipe = pipe with { HeightM = diameterM, WidthM = diameterM };
        var structure = cleaned.Structure with
        {
            Capacity = Model(culvert with { Barrels = [.. culvert.Barrels, pipe] }),
        };
        var capital = sizer.Price(pipe, crossing).CapitalCost;
        var yearly = settings.Sizing.Prices.UpkeepPerBarrelYr;
        return new(MeasureKind.ReliefCulvert, structure, cleaned.CapitalCost + capital, cleaned.YearlyCost + yearly)
        {
            DiameterM = diameterM,
        };
    }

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

    private sealed class ScaledCapacity(ICapacityModel model, double factor) : ICapacityModel
    {
        public double CapacityM3s(Situation situation, Blockage blockage) =>
            factor * model.CapacityM3s(situation, blockage);

        public double FlowM3s(double headwaterM, Blockage blockage) => factor * model.FlowM3s(headwaterM, blockage);
    }
}
