using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;
using RiskPipeline.Compute.Methods.Hydraulics.Kalnes;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Sizing;

/// <summary>
/// Tries the catalogue in order of life-cycle cost, leaving out what is too small even under inlet control.
/// </summary>
internal sealed class SectionSearch(MethodSettings settings)
{
    private readonly SizingSettings limits = settings.Sizing;
    private readonly ReliabilityAnalysis reliability = new(settings);

    public CostModel Costs { get; } = new(settings);

    /// <summary>A new culvert that tolerated less than the priority rules ask would go back on the list.</summary>
    public Blockage Design { get; } =
        new(Math.Max(settings.Sizing.DesignBlockagePct, settings.Priority.LeastAcceptableBlockagePct) / 100);

    // Made on first use, because most culverts need no proposal. Threads that race to make them get equal ones.
    private Offer[] Offers => field ??= [.. Costs.Sizes.SelectMany(OffersOf)];

    /// <summary>
    /// The cheapest sections that meet every limit, with a stilling basin where they are fast. Where none does, those
    /// that are only too slow, and failing that, those that need the road raised.
    /// </summary>
    public List<SizedSection> Cheapest(Brief brief, int wanted) =>
        Search(brief, wanted, mayRaiseRoad: false) is var found && found.Count == 0 && brief.RoadM.HasValue
            ? Search(brief, wanted, mayRaiseRoad: true)
            : found;

    /// <summary>The cheapest section no smaller than what is there, where there is no flood to try it with.</summary>
    public Proposal? LikeForLike(Brief brief)
    {
        if (
            !Candidates(brief, mayRaiseRoad: false).TryPeek(out var cheapest, out _)
            && !Candidates(brief, mayRaiseRoad: true).TryPeek(out cheapest, out _)
        )
        {
            return null;
        }

        return Describe(brief, cheapest);
    }

    private IEnumerable<Offer> OffersOf((BarrelRange Product, ProductSize Size) listed, int sizeIndex)
    {
        var (product, size) = listed;
        foreach (var inlet in product.Inlets.Distinct())
        {
            var barrel = new Barrel(product.Shape, size.HeightM, size.SpanM)
            {
                Material = product.Material,
                Inlet = inlet,
            };
            var price = Costs.Price(barrel, size.PricePerM, product.LifeYr);
            yield return new(barrel, price, sizeIndex, Design, limits.MostHeadwaterRatio);
        }
    }

    private List<SizedSection> Search(Brief brief, int wanted, bool mayRaiseRoad)
    {
        var queue = Candidates(brief, mayRaiseRoad);
        List<SizedSection> fitting = [];
        List<SizedSection> tooSlow = [];
        var velocitiesMS = new Dictionary<int, double>();
        while (fitting.Count < wanted && queue.TryDequeue(out var candidate, out var cost))
        {
            var (offer, count, hasBasin) = candidate;
            var key = (offer.SizeIndex * limits.MostBarrels) + count;
            if (!velocitiesMS.TryGetValue(key, out var velocityMS))
            {
                velocityMS = offer.OutletVelocityMS(brief.FlowM3s / count, brief.Slope, brief.TailwaterM);
                velocitiesMS[key] = velocityMS;
            }

            if (velocityMS > limits.MostVelocityMS && !hasBasin)
            {
                queue.Enqueue(candidate with { HasBasin = true }, cost + Costs.Basin(brief.FlowM3s));
                continue;
            }

            var isFastEnough = velocityMS >= limits.LeastVelocityMS;
            var isWanted = isFastEnough || (fitting.Count == 0 && tooSlow.Count < wanted);
            if (isWanted && Try(brief, candidate, velocityMS) is { } section)
            {
                (isFastEnough ? fitting : tooSlow).Add(section);
            }
        }

        return fitting.Count > 0 ? fitting : tooSlow;
    }

    private PriorityQueue<Candidate, double> Candidates(Brief brief, bool mayRaiseRoad)
    {
        var band = Offer.SlopeBand(brief.Slope);
        var mostBarrels = Math.Min(brief.MostBarrels, limits.MostBarrels);
        var queue = new PriorityQueue<Candidate, double>(Offers.Length);
        foreach (var offer in Offers)
        {
            var barrel = offer.Barrel;
            var raiseM = RaiseRoadM(brief, barrel);
            if (
                (raiseM > 0) != mayRaiseRoad
                || raiseM > brief.MostRaiseM
                || (brief.Shape ?? barrel.Shape) != barrel.Shape
                || (brief.Material ?? barrel.Material) != barrel.Material
                || (brief.Inlet ?? barrel.Inlet) != barrel.Inlet
            )
            {
                continue;
            }

            for (
                var count = (int)Math.Clamp(brief.MostSharedSpanM / barrel.WidthM, 1, mostBarrels);
                count >= 1 && count * offer.MostFlowM3s(band) >= brief.FlowM3s && brief.Least.Allows(barrel, count);
                count--
            )
            {
                queue.Enqueue(
                    new(offer, count, HasBasin: false),
                    Costs.Of(offer.Price, count, brief, raiseM).LifeCycleCost
                );
            }
        }

        return queue;
    }

    // Rounding must not turn an exact fit into a misfit.
    private double RaiseRoadM(Brief brief, Barrel barrel) =>
        barrel.HeightM + limits.LeastCoverM - brief.RoadM is { } raiseM and > 1e-9 ? raiseM : 0;

    private SizedSection? Try(Brief brief, Candidate candidate, double velocityMS)
    {
        var (offer, count, _) = candidate;
        var raiseM = RaiseRoadM(brief, offer.Barrel);
        var culvert = brief.Lay(offer.Barrel, count, raiseM);
        var kalnes = settings.DecidingMethod() == CapacityMethod.Kalnes ? new KalnesCapacity(culvert) : null;
        if (Hds5Capacity.IsClosed(Design) || kalnes?.CapacityM3s(Situation.Flood, Design) < brief.FlowM3s)
        {
            return null;
        }

        // HDS-5 must agree whichever method ranks the list, or the cross-check would flag the new culvert.
        var rating = new BarrelRating(Conduit.Of(culvert.Tallest, settings.Hds5), Design, brief.TailwaterM);
        var allowedM = Math.Min(
            Math.Min(offer.MostHeadwaterM, brief.MostHeadwaterM),
            culvert.CrestM ?? double.PositiveInfinity
        );
        if (
            rating.StillM > allowedM
            || rating.HeadwaterM(brief.FlowM3s / count) is var headwaterM && headwaterM > allowedM
        )
        {
            return null;
        }

        var model = kalnes ?? CapacityModels.Create(culvert, settings, new Notes());
        if (brief.CleanFlowM3s > 0 && model.CapacityM3s(Situation.Flood, Blockage.Clean) < brief.CleanFlowM3s)
        {
            return null;
        }

        var index = reliability.OfNew(culvert.Tallest, model, brief.Floods, brief.InflowM3s, brief.Notes);
        if (brief.LeastIndex is { } leastIndex && !(index >= leastIndex))
        {
            return null;
        }

        var proposal = Describe(brief, candidate) with { MissesVelocityLimit = velocityMS < limits.LeastVelocityMS };
        return new SizedSection(proposal, headwaterM, velocityMS, index);
    }

    private Proposal Describe(Brief brief, Candidate candidate)
    {
        var (offer, count, hasBasin) = candidate;
        var raiseM = RaiseRoadM(brief, offer.Barrel);
        var (capital, lifeCycle) = Costs.Of(offer.Price, count, brief, raiseM);
        var basin = hasBasin ? Costs.Basin(brief.FlowM3s) : 0;
        return new Proposal
        {
            Shape = offer.Barrel.Shape,
            HeightM = offer.Barrel.HeightM,
            WidthM = offer.Barrel.WidthM,
            Barrels = count,
            Material = offer.Barrel.Material!.Value,
            Inlet = offer.Barrel.Inlet!.Value,
            CapitalCost = capital + basin,
            LifeCycleCost = lifeCycle + basin,
            HasBasin = hasBasin,
            RaiseRoadM = raiseM,
            LengthM = brief.LengthM,
            CoverM = brief.Lay(offer.Barrel, count, raiseM).CoverM is { } coverM ? Math.Round(coverM, 3) : null,
        };
    }

    private readonly record struct Candidate(Offer Offer, int Count, bool HasBasin);
}
