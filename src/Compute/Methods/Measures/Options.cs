using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Priorities;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Compute.Methods.Sizing;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>The measures that could be taken at one culvert, each as the next run would find it.</summary>
internal sealed class Options(
    MethodSettings settings,
    LossAnalysis losses,
    Sizer sizer,
    Crossing crossing,
    LossModel model,
    Weaknesses weak
)
{
    private const double LeastInletGain = 1.01;
    private const double SmallestReliefM = 0.6;

    /// <summary>Each part is also tried without the others, so that a dear one cannot hide one that pays.</summary>
    private static readonly Protections[] Combinations =
    [
        Protections.Inlet,
        Protections.Slides,
        Protections.Inlet | Protections.Slides,
        Protections.Outlet,
        Protections.Inlet | Protections.Outlet,
        Protections.Inlet | Protections.Slides | Protections.Outlet,
    ];

    private readonly Prices prices = settings.Economy.Prices;
    private readonly DamageSettings damage = settings.Economy.Damage;
    private readonly Culvert culvert = crossing.Culvert!;
    private readonly double requiredM3s = crossing.RequiredM3s!.Value;
    private readonly Protections built = Guards.Built(crossing.Record);
    private readonly Experience experience = new(crossing, settings);

    private ICapacityModel Present => model.Structure.Capacity;

    private bool DecidesByHds5 => settings.DecidingMethod() == CapacityMethod.Hds5;

    private Blockage Tolerated => new(settings.Priority.LeastAcceptableBlockagePct / 100);

    private Protections AtOutlet =>
        (weak.Scour == true && !built.HasFlag(Protections.Outlet)) || crossing.ScourPool == ScourPool.Large
            ? Protections.Outlet
            : Protections.None;

    /// <summary>Doing nothing first, and then by kind. A collapsed culvert can only be replaced.</summary>
    /// <param name="missesCriterion">Whether there is anything to restore.</param>
    public List<MeasureOption> All(Proposal? proposal, bool missesCriterion)
    {
        List<MeasureOption> options = [new(MeasureKind.None, culvert, model)];

        // A crew that is there anyway clears a slight deposit for nothing.
        var needsCleaning = Verdicts.NeedsCleaning(crossing, settings.Priority);
        var clear = model.Structure with { Observed = Blockage.Clean, Escape = Escape.Of(crossing, culvert) };
        var cleaned = options[0].With(clear) with
        {
            CleaningCost = needsCleaning ? prices.Cleaning : 0,
            YearlyCost = needsCleaning ? prices.CleaningYearly : 0,
        };
        if (!crossing.IsCollapsed)
        {
            MeasureOption?[] works =
            [
                Clean(cleaned, needsCleaning),
                .. Protect(cleaned),
                ImproveInlet(cleaned),
                Relieve(cleaned),
                Repair(cleaned),
            ];
            options.AddRange(works.OfType<MeasureOption>());
        }

        if (proposal is not null)
        {
            options.Add(Replace(cleaned, proposal));
        }

        for (var i = 1; i < options.Count; i++)
        {
            options[i] = WithExperience(options[i]) with { Restores = missesCriterion && Restores(options[i]) };
        }

        return options;
    }

    /// <summary>Whether the culvert then breaks no rule of priorities 1 to 3.</summary>
    private bool Restores(MeasureOption option)
    {
        var isRuined = crossing.IsCollapsed || crossing.IsInWorstCondition;
        if (weak.GateFails || (isRuined && option.Kind is not (MeasureKind.Replace or MeasureKind.Repair)))
        {
            return false;
        }

        if (crossing.HasFailed && !AnswersEvents(option))
        {
            return false;
        }

        var isGuarded = (built | option.Protections).HasFlag(Protections.Inlet);
        return Passes(option.Structure.Capacity, isGuarded ? Blockage.Clean : Tolerated);
    }

    /// <summary>As <see cref="FloodHistory"/> will judge it once it is on record.</summary>
    private bool AnswersEvents(MeasureOption option) =>
        Passes(option.Structure.Capacity, Blockage.Clean)
        && option.Kind switch
        {
            MeasureKind.Replace => true,
            MeasureKind.Protect => (built | option.Protections).HasFlag(Guards.AgainstBlockage(crossing.Record)),
            MeasureKind.ImproveInlet => !Passes(Capacity(culvert.With(Inlet.Headwall)), Blockage.Clean),
            MeasureKind.ReliefCulvert => !Passes(Present, Blockage.Clean),
            _ => false,
        };

    /// <summary>A new culvert has not yet stood a year.</summary>
    private MeasureOption WithExperience(MeasureOption option)
    {
        if (!crossing.HasFailed && model.Structure.Survival is null)
        {
            return option;
        }

        var history = crossing.HasFailed && AnswersEvents(option) ? FloodHistory.None : crossing.History;
        var survivedYr = option.Kind == MeasureKind.Replace ? 0 : experience.SurvivedYr;
        return option.With(experience.Apply(option.Model.Stakes, option.Structure, history, survivedYr));
    }

    private double ToleratedM3s(ICapacityModel capacity) => capacity.CapacityM3s(Situation.Flood, Tolerated);

    private bool Passes(ICapacityModel capacity, Blockage blockage) =>
        capacity.CapacityM3s(Situation.Flood, blockage) >= requiredM3s;

    private MeasureOption? Clean(MeasureOption cleaned, bool needsCleaning) =>
        needsCleaning || model.Structure.Observed.AtInletShare > 0
            ? cleaned with
            {
                Kind = MeasureKind.Clean,
                CapitalCost = prices.Cleaning,
                YearlyCost = prices.CleaningYearly,
                CleaningCost = 0,
            }
            : null;

    private IEnumerable<MeasureOption> Protect(MeasureOption cleaned)
    {
        var blockers = cleaned.Structure.Blockers;
        var toleratesTooLittle = Passes(Present, Blockage.Clean) && !Passes(Present, Tolerated);
        var needsGuard = blockers.Length > 0 || toleratesTooLittle || crossing.HasFailed;
        var useful = AtOutlet | (needsGuard ? Guards.AgainstBlockage(crossing.Record) & ~built : Protections.None);

        // Slide protection is built with a guard at the inlet, or after one.
        return from parts in Combinations
            where useful.HasFlag(parts) && (parts != Protections.Slides || built.HasFlag(Protections.Inlet))
            let structure = cleaned.Structure with
            {
                Blockers = Guards.Apply(blockers, parts, damage),
                ScourChance = parts.HasFlag(Protections.Outlet) ? damage.ScourChance : cleaned.Structure.ScourChance,
            }
            select cleaned.With(structure) with
            {
                Kind = MeasureKind.Protect,
                Protections = parts,
                CapitalCost = prices.Of(parts),
                YearlyCost = cleaned.YearlyCost + (parts.HasFlag(Protections.Inlet) ? prices.ProtectionYearly : 0),
            };
    }

    /// <summary>Kalnes's method knows one inlet, so a run by it would find no gain.</summary>
    private MeasureOption? ImproveInlet(MeasureOption cleaned)
    {
        var bevelled = Capacity(culvert.With(Inlet.Bevelled));
        var presentM3s = ToleratedM3s(Present);
        return DecidesByHds5 && presentM3s > 0 && ToleratedM3s(bevelled) >= LeastInletGain * presentM3s
            ? cleaned.With(cleaned.Structure with { Capacity = bevelled }) with
            {
                Kind = MeasureKind.ImproveInlet,
                CapitalCost = prices.OfBevel(StakesResolver.SizeM(culvert)),
            }
            : null;
    }

    /// <summary>The barrel is sound again and no longer leaks, but the lining narrows it.</summary>
    private MeasureOption? Repair(MeasureOption cleaned)
    {
        if (crossing.ConditionGrade is not >= 2)
        {
            return null;
        }

        var lined = new ScaledCapacity(Present, 1 - (damage.LiningNarrowsPct / 100));
        return cleaned.With(Sound(cleaned.Structure) with { Capacity = lined }) with
        {
            Kind = MeasureKind.Repair,
            CapitalCost = prices.OfRepair(StakesResolver.SizeM(culvert), sizer.LengthM(crossing)),
        };
    }

    /// <summary>
    /// A pipe beside the culvert and no taller, in steps of 0.1 m, that makes up the shortfall at the tolerated
    /// blockage if it can. The same flood blocks both alike. A crossing gets only one.
    /// </summary>
    private MeasureOption? Relieve(MeasureOption cleaned)
    {
        var mostM = Math.Floor(Math.Round(10 * culvert.Tallest.HeightM, 6)) / 10;
        if (mostM == 0 || crossing.Record.Mentions(WorkColumns.ReliefDiameterM))
        {
            return null;
        }

        var presentM3s = ToleratedM3s(Present);
        var shortfallM3s = requiredM3s - presentM3s;
        var diameterM = Math.Min(SmallestReliefM, mostM);
        var relieved = WithRelief(diameterM);
        var addedM3s = ToleratedM3s(relieved) - presentM3s;
        while (addedM3s < shortfallM3s && diameterM < mostM)
        {
            // Flow goes with no more than the diameter to the power 2.7, so this step cannot overshoot.
            var leastM = addedM3s > 0 ? diameterM * Math.Pow(shortfallM3s / addedM3s, 1 / 2.7) : mostM;
            var tenths = Math.Max(Math.Ceiling(10 * leastM), Math.Round(10 * diameterM) + 1);
            diameterM = Math.Min(tenths / 10, mostM);
            relieved = WithRelief(diameterM);
            addedM3s = ToleratedM3s(relieved) - presentM3s;
        }

        if (addedM3s <= 0)
        {
            return null;
        }

        var laid = culvert.WithRelief(diameterM);
        return cleaned with
        {
            Kind = MeasureKind.ReliefCulvert,
            Model = new(losses.StakesWith(crossing, laid), cleaned.Structure with { Capacity = relieved }),
            CapitalCost = sizer.Price(laid.Barrels[^1], crossing).CapitalCost,
            YearlyCost = cleaned.YearlyCost + settings.Sizing.Prices.UpkeepPerBarrelYr,
            DiameterM = diameterM,
        };
    }

    private ICapacityModel WithRelief(double diameterM)
    {
        var both = culvert.WithRelief(diameterM);
        return DecidesByHds5
            ? new RelievedCapacity(
                Present,
                Capacity(culvert with { Barrels = [both.Barrels[^1]] }),
                new Hds5Capacity(culvert, settings.Hds5).HeadwaterM
            )
            : Capacity(both);
    }

    /// <summary>An outlet that scours is lined with it, unless it gets a basin.</summary>
    private MeasureOption Replace(MeasureOption cleaned, Proposal proposal)
    {
        var laid = sizer.ToCulvert(proposal, crossing);
        var blockers = new BlockageChances(settings.Reliability).Of(crossing.Exposures, proposal.WidthM);
        var structure = Sound(cleaned.Structure) with
        {
            Capacity = Capacity(laid),
            Blockers = Guards.Apply(blockers, built, damage),
            ScourChance = damage.ScourChance,
            Escape = Escape.Of(crossing, laid),
        };
        var lining = proposal.HasBasin ? Protections.None : AtOutlet;
        return new(MeasureKind.Replace, laid, new(losses.StakesWith(crossing, laid), structure))
        {
            CapitalCost = proposal.CapitalCost + prices.Of(lining),
            CleaningCost = cleaned.CleaningCost,
            Protections = lining,
        };
    }

    /// <summary>No work on the barrel mends a fill that fails its check for piping.</summary>
    private Structure Sound(Structure structure) =>
        structure with
        {
            CollapseChance = 0,
            SeepageChance = weak.Piping == true ? structure.SeepageChance : damage.SeepageChance,
        };

    // What a model assumes of a culvert that does not exist yet is no note on the one that does.
    private ICapacityModel Capacity(Culvert changed) => CapacityModels.Create(changed, settings, new Notes());
}
