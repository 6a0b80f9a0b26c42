using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Culverts;
using RiskPipeline.Engineering.Hydraulics;
using RiskPipeline.Engineering.Hydraulics.Hds5;
using RiskPipeline.Engineering.Losses;
using RiskPipeline.Engineering.Priorities;
using RiskPipeline.Engineering.Sizing;

namespace RiskPipeline.Engineering.Measures;

/// <summary>The measures that could be taken at one culvert.</summary>
internal sealed class Options(MethodSettings settings, Sizer sizer, Crossing crossing, Stakes stakes, Structure asItStands, Weaknesses weak)
{
    private const double LeastInletGain = 1.01;
    private const double SmallestReliefM = 0.6;

    private readonly Prices prices = settings.Economy.Prices;
    private readonly Culvert culvert = crossing.Culvert!;
    private readonly double requiredM3s =
        Math.Max(crossing.Today!.FloodM3s(crossing.AcceptedYr), crossing.Design!.FloodM3s(crossing.AcceptedYr)) + asItStands.InflowM3s;

    private Blockage Tolerated => new(settings.Priority.LeastAcceptableBlockagePct / 100);

    /// <summary>Doing nothing first. Work on a blocked culvert includes cleaning it, and a collapsed one can only be replaced.</summary>
    public List<MeasureOption> All(FullResult full)
    {
        List<MeasureOption> options = [new(MeasureKind.None, asItStands, 0, 0)];
        if (!crossing.IsCollapsed)
        {
            var cleaned = options[0];
            if (asItStands.Observed.AtInletShare > 0)
            {
                options.Add(cleaned = new(MeasureKind.Clean, asItStands with { Observed = Blockage.Clean }, prices.Cleaning, prices.CleaningYearly));
            }

            options.AddRange(new[] { Protect(cleaned), ImproveInlet(cleaned, full.CrossCheck), Relieve(cleaned) }.OfType<MeasureOption>());
        }

        return full.Proposal is { } proposal ? [.. options, Replace(proposal)] : options;
    }

    /// <summary>Whether the culvert then passes its accepted flood, today and in the design scenario, and the cause of its action is gone.</summary>
    public bool Restores(MeasureOption option, Verdict verdict)
    {
        var (kind, capacity) = (option.Kind, option.Structure.Capacity);
        return kind != MeasureKind.None && !weak.GateFails && Passes(Blockage.Clean) && verdict.Reason switch
        {
            _ when crossing.IsCollapsed || crossing.IsInWorstCondition => kind == MeasureKind.Replace,
            _ when verdict.Remedy != Remedy.Protect || kind == MeasureKind.Protect => true,
            Reason.LittleTolerance => Passes(Tolerated),
            Reason.Exposed => Passes(new(BlockageStates.MostShare(asItStands.Blockers))),
            _ => kind == MeasureKind.Replace,
        };

        bool Passes(Blockage blockage) => capacity.CapacityM3s(Situation.Flood, blockage) >= requiredM3s;
    }

    private MeasureOption? Protect(MeasureOption cleaned)
    {
        var (damage, canBlock) = (settings.Economy.Damage, asItStands.Blockers.Length > 0);
        var hasSlides = (crossing.Exposures.GetValueOrDefault() & Grading.Slides) != Mechanisms.None;
        var structure = cleaned.Structure with
        {
            Blockers = [.. asItStands.Blockers.Select(blocker => blocker with { Chance = blocker.Chance * (1 - (damage.ProtectionEffectPct / 100)) })],
            ScourChance = damage.ScourChance,
        };
        var capital = (canBlock ? prices.Protection : 0) + (hasSlides ? prices.SlideProtection : 0) + (weak.Scour == true ? prices.OutletLining : 0);
        return canBlock || weak.Scour == true
            ? new(MeasureKind.Protect, structure, cleaned.CapitalCost + capital, cleaned.YearlyCost + (canBlock ? prices.ProtectionYearly : 0))
            : null;
    }

    /// <summary>The default method knows one inlet, so the gain is the ratio that HDS-5 gives between a bevelled inlet and the present one.</summary>
    private MeasureOption? ImproveInlet(MeasureOption cleaned, CrossCheck? crossCheck)
    {
        var bevelled = culvert with { Barrels = [.. culvert.Barrels.Select(barrel => barrel with { Inlet = Inlet.Bevelled, Hds5Code = null })] };
        var presentM3s = crossCheck is not null && asItStands.Observed == Blockage.Clean ? crossCheck.CapacityFloodM3s : Hds5M3s(culvert);
        var gain = Hds5M3s(bevelled) / presentM3s;
        return gain >= LeastInletGain && double.IsFinite(gain)
            ? new(
                MeasureKind.ImproveInlet,
                cleaned.Structure with { Capacity = new ScaledCapacity(asItStands.Capacity, gain) },
                cleaned.CapitalCost + (prices.InletPerM * StakesResolver.SizeM(culvert)),
                cleaned.YearlyCost)
            : null;

        double Hds5M3s(Culvert of) => new Hds5Capacity(of, settings.Hds5).CapacityM3s(Situation.Flood, Blockage.Clean);
    }

    /// <summary>
    /// A pipe beside the culvert and no taller, in steps of 0.1 m, that makes up the shortfall at the tolerated blockage if it can.
    /// The same flood blocks both alike.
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
        var structure = cleaned.Structure with { Capacity = Model(culvert with { Barrels = [.. culvert.Barrels, pipe] }) };
        var (capital, yearly) = (sizer.Price(pipe, crossing).CapitalCost, settings.Sizing.Prices.UpkeepPerBarrelYr);
        return new(MeasureKind.ReliefCulvert, structure, cleaned.CapitalCost + capital, cleaned.YearlyCost + yearly) { DiameterM = diameterM };
    }

    /// <summary>The new barrel is sound and its outlet is lined.</summary>
    private MeasureOption Replace(Proposal proposal)
    {
        var structure = asItStands with
        {
            Capacity = Model(sizer.ToCulvert(proposal, crossing)),
            Observed = Blockage.Clean,
            SeepageChance = settings.Economy.Damage.SeepageChance,
            ScourChance = settings.Economy.Damage.ScourChance,
        };

        // Where the cover is only assumed, the road must be taken to clear the new barrel.
        var raiseM = culvert.CoverM is null ? Math.Max(0, proposal.HeightM + settings.Sizing.LeastCoverM - stakes.Fill.HeightM) : proposal.RaiseRoadM;
        return new(MeasureKind.Replace, structure, proposal.CapitalCost, 0) { RaiseRoadM = raiseM };
    }

    // What a model assumes of a culvert that does not exist yet is no note on the one that does.
    private ICapacityModel Model(Culvert changed) => CapacityModels.Create(changed, settings, new Notes());

    private sealed class ScaledCapacity(ICapacityModel model, double factor) : ICapacityModel
    {
        public double CapacityM3s(Situation situation, Blockage blockage) => factor * model.CapacityM3s(situation, blockage);

        public double FlowM3s(double headwaterM, Blockage blockage) => factor * model.FlowM3s(headwaterM, blockage);
    }
}
