using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Culverts;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;
using RiskPipeline.Compute.Methods.Numerics;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Compute.Methods.Sizing;

/// <summary>
/// Finds and prices a crossing's replacement. The invert, length, slope, road and tailwater stay as they are.
/// </summary>
internal sealed class Sizer
{
    private readonly MethodSettings settings;
    private readonly CostModel costs;

    // Lazy, because most culverts need no proposal.
    private readonly Lazy<SectionSearch> search;

    public Sizer(MethodSettings settings)
    {
        this.settings = settings;
        costs = new CostModel(settings);
        search = new(() => new SectionSearch(settings, costs));
    }

    public SectionSearch Search => search.Value;

    /// <summary>
    /// The cheapest section that passes the design flood and is no smaller than what is there. Null where that flood is
    /// unknown or nothing in the catalogue will do.
    /// </summary>
    public Proposal? Propose(Crossing crossing)
    {
        if (!CanPropose(crossing) || ForFloods(crossing) is not { } brief)
        {
            return null;
        }

        var least = crossing.Culvert is { } existing ? LeastOpening.Of(existing) : default;
        return Search.Cheapest(brief with { Least = least }, 1) is [var cheapest] ? cheapest.Proposal : null;
    }

    /// <summary>Whether the flow and the tailwater to size for are known.</summary>
    public static bool CanPropose(Crossing crossing) =>
        crossing is { Floods: not null, InflowM3s: not null } && !crossing.Record.IsInvalid(CoreColumns.TailwaterPct);

    /// <summary>
    /// What any barrels, in the catalogue or not, would cost to lay at a crossing. No limit is checked.
    /// </summary>
    public Proposal Price(Barrel barrel, Crossing crossing) =>
        Describe(barrel, costs.Of(costs.Price(barrel), barrel.Count, ForFlow(crossing, 0).Trench, 0));

    /// <summary>What the site and the narrowest trench cost at a crossing. No barrel can be laid for less.</summary>
    public double LeastWorksCost(Crossing crossing)
    {
        var lengthM = crossing.LengthM ?? settings.Hds5.AssumedLengthM;
        var trench = new Trench(lengthM, crossing.Culvert?.CrestM, WorksFactor(crossing));
        return costs.Of(default, 1, trench, 0).Capital;
    }

    /// <summary>The structure that a proposal would leave at a crossing.</summary>
    public Culvert ToCulvert(Proposal proposal, Crossing crossing) =>
        ForFlow(crossing, 0)
            .Lay(
                new Barrel(proposal.Shape, proposal.HeightM, proposal.WidthM)
                {
                    Material = proposal.Material,
                    Inlet = proposal.Inlet,
                },
                proposal.Barrels,
                proposal.RaiseRoadM
            );

    /// <summary>For the accepted flood, in the design scenario or today if that is larger, with the inflow.</summary>
    public Brief? ForFloods(Crossing crossing) =>
        crossing is { Today: { } today, Design: { } design, InflowM3s: { } inflowM3s, AcceptedYr: var acceptedYr }
            ? ForFlow(crossing, Math.Max(today.FloodM3s(acceptedYr), design.FloodM3s(acceptedYr)) + inflowM3s) with
            {
                Floods = today,
                InflowM3s = inflowM3s,
                LeastIndex = settings.Sizing.LeastReliabilityIndex ?? StandardNormal.ExceededWith(1 / acceptedYr),
            }
            : null;

    public Brief ForFlow(Crossing crossing, double flowM3s)
    {
        var record = crossing.Record;
        var notes = crossing.Notes;
        var existing = crossing.Culvert?.Tallest;
        var lengthM = existing?.LengthM ?? notes.NumberOr(record, CoreColumns.LengthM, settings.Hds5.AssumedLengthM);
        var slope = existing?.Slope ?? notes.NumberOr(record, CoreColumns.Slope, settings.Hds5.AssumedSlope);
        return new Brief(flowM3s, lengthM, slope, notes)
        {
            RoadM = crossing.Culvert?.CrestM,
            TailwaterM = crossing.Culvert?.TailwaterM ?? 0,
            InflowM3s = flowM3s,
            LeastIndex = settings.Sizing.LeastReliabilityIndex,
            IsSingleBarrel = HasDebris(crossing),
            WorksFactor = WorksFactor(crossing),
        };
    }

    public static Proposal Describe(Barrel barrel, (double Capital, double LifeCycle) cost) =>
        new()
        {
            Shape = barrel.Shape,
            HeightM = barrel.HeightM,
            WidthM = barrel.WidthM,
            Barrels = barrel.Count,
            Material = barrel.Material ?? Material.Rough,
            Inlet = barrel.Inlet ?? InletChoice.LessFavourable(barrel),
            CapitalCost = cost.Capital,
            LifeCycleCost = cost.LifeCycle,
        };

    /// <summary>Icing forms in the barrel. Every other mechanism comes down the stream or the slope.</summary>
    private static bool HasDebris(Crossing crossing) =>
        (crossing.Exposures.GetValueOrDefault() & ~Mechanisms.Icing) != Mechanisms.None
        || crossing.Obstruction >= Obstruction.Moderate;

    /// <summary>Traffic that is not on record adds nothing.</summary>
    private double WorksFactor(Crossing crossing)
    {
        var sizing = settings.Sizing;
        if (crossing.Network == Network.Rail)
        {
            return sizing.RailFactor;
        }

        var aadt = crossing.Record.Number(CoreColumns.Aadt)
            ?? (crossing.Network == Network.Road ? settings.Economy.Assumed.AadtOf(crossing.Record) : 0);
        return double.Lerp(1, sizing.BusyRoadFactor, Math.Min(aadt / sizing.BusyRoadAadt, 1));
    }
}
