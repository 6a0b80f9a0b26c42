using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Measures;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>The total annual cost of a new bridge, over a grid of openings and road levels.</summary>
/// <param name="Designs">By opening, and within that by road level.</param>
/// <param name="Cheapest">Of all, whether or not its road overflows in the accepted flood.</param>
/// <param name="Proposal">
/// The cheapest that meets the criterion, spans the channel, and is no smaller than a bridge that stands there.
/// </param>
/// <param name="Caveats">Such as that none fits, or that a cheaper bridge than either may lie beyond the grid.</param>
public sealed record CostSurface(
    IReadOnlyList<BridgeDesign> Designs,
    BridgeDesign Cheapest,
    BridgeDesign? Proposal,
    BridgeCaveats Caveats
);

/// <summary>
/// The search of Tseng, Knepp and Schmalz (1975) for the bridge of least total annual cost. Each opening and road level
/// gets the soffit that its freeboard needs and the foundations that its scour needs. A low road relieves the bridge.
/// </summary>
internal sealed class BridgeSizer(BridgeSite site, BridgeStakes stakes)
{
    private const int Openings = 9;
    private const int Levels = 8;

    /// <summary>The shortest opening, as a share of the channel.</summary>
    private const double ShortestShare = 0.7;

    /// <summary>The longest opening in channel widths, unless the valley ends first.</summary>
    private const double LongestWidths = 10;

    /// <summary>The lowest road lies at this flood's natural level.</summary>
    private const double LowestRoadYr = 10;

    /// <summary>
    /// The highest road lies this far above the headwater of the shortest opening that spans the channel.
    /// </summary>
    private const double HighestRoadM = 2;

    /// <summary>
    /// A new bridge is founded so that it is lost this many times more seldom than the criterion allows.
    /// </summary>
    private const double FoundationMargin = 10;

    private const double OutOfReachM = 1000;

    private readonly MethodSettings settings = site.Settings;
    private readonly double annuityYr = site.Forecast.Money.AnnuityYr;
    private readonly Bridge? standing = site.Crossing.Record.Has(BridgeColumns.SoffitM) ? site.Bridge : null;

    /// <summary>Multiples of the full scour depth, among which a foundation is chosen.</summary>
    public static IReadOnlyList<double> DepthFactors { get; } = [1, 1.5, 2, 3, 4, 6, 8];

    private River River => site.Bridge.River;

    private double LeastOpeningM => Math.Max(standing?.OpeningM ?? 0, River.ChannelWidthM);

    private double LeastApproachM => standing?.ApproachM ?? 0;

    public static double RoundedUp(double value, double step) =>
        Math.Round(Math.Ceiling((value / step) - 1e-9) * step, 6);

    public CostSurface Surface()
    {
        var designs = Grid().Select(bridge => Appraise(bridge).Design).ToList();
        var proposal = designs.Where(IsAcceptable).MinBy(design => design.TotalAnnualCost);
        var cheapest = designs.MinBy(design => design.TotalAnnualCost)!;
        return new CostSurface(designs, cheapest, proposal, CaveatsOf(proposal) | CaveatsOf(cheapest));
    }

    /// <summary>
    /// The <see cref="CostSurface.Proposal"/> alone, with the loss that it leaves. Null where none fits.
    /// </summary>
    public (BridgeDesign Design, PresentLoss Remaining)? Propose()
    {
        (BridgeDesign Design, PresentLoss Remaining)? best = null;
        foreach (var bridge in Grid().Where(bridge => IsNoSmaller(bridge.OpeningM, bridge.ApproachM)))
        {
            // The price without foundations is a lower bound, which spares the dearer bridges their event trees.
            var cannotWin =
                CapitalCost(bridge with { FoundationDepthM = null }) / annuityYr >= best?.Design.TotalAnnualCost;
            if (cannotWin || !StaysDry(bridge))
            {
                continue;
            }

            var candidate = Appraise(bridge);
            if (best is null || candidate.Design.TotalAnnualCost < best.Value.Design.TotalAnnualCost)
            {
                best = candidate;
            }
        }

        return best;
    }

    /// <param name="proposal">Null where none fits.</param>
    public BridgeCaveats CaveatsOf(BridgeDesign? proposal) =>
        proposal switch
        {
            null => BridgeCaveats.NoDesignFits,
            _ when IsOnEdge(proposal) => BridgeCaveats.DesignOnEdge,
            _ => BridgeCaveats.None,
        };

    /// <summary>The valley's width, and what stands there now, are limits of the site and not of the grid.</summary>
    private bool IsOnEdge(BridgeDesign design)
    {
        var (openingsM, levelsM) = (OpeningsM(), LevelsM());
        var isShortest = design.OpeningM == openingsM[0] && design.OpeningM < LeastOpeningM;
        var isLongest = design.OpeningM == openingsM[^1] && design.OpeningM < River.ValleyWidthM;
        var isLowest = design.ApproachM == levelsM[0] && design.ApproachM > LeastApproachM;
        return isShortest || isLongest || isLowest || design.ApproachM == levelsM[^1];
    }

    private bool IsAcceptable(BridgeDesign design) =>
        design.MeetsCriterion && IsNoSmaller(design.OpeningM, design.ApproachM);

    private bool IsNoSmaller(double openingM, double approachM) =>
        openingM >= LeastOpeningM && approachM >= LeastApproachM;

    private bool StaysDry(Bridge bridge) => bridge.FlowM3s(bridge.CrestM) >= site.RequiredM3s;

    private double[] OpeningsM()
    {
        var shortestM = ShortestShare * River.ChannelWidthM;
        var longestM = Math.Min(River.ValleyWidthM, Math.Max(LongestWidths * River.ChannelWidthM, 2 * LeastOpeningM));
        var stepM = longestM < 30 ? 0.5 : 1;
        IEnumerable<double> all =
        [
            .. Enumerable
                .Range(0, Openings)
                .Select(i => RoundedUp(shortestM * Math.Pow(longestM / shortestM, i / (Openings - 1.0)), stepM)),
            River.ChannelWidthM,
            LeastOpeningM,
        ];
        return [.. all.Distinct().Order()];
    }

    private double[] LevelsM()
    {
        var lowestM = Math.Max(River.Carrying(site.FloodM3s(site.Crossing.Today!, LowestRoadYr)).LevelM, River.BankM);
        var spanning = Open(River.ChannelWidthM, OutOfReachM).Pass(site.RequiredM3s);
        var highestM = Math.Max(Math.Max(spanning.HeadwaterM, lowestM), LeastApproachM) + HighestRoadM;
        var stepM = RoundedUp((highestM - lowestM) / (Levels - 1), 0.1);
        var all = Enumerable.Range(0, Levels).Select(i => RoundedUp(lowestM + (i * stepM), 0.1)).Append(LeastApproachM);
        return [.. all.Where(levelM => levelM > 0).Distinct().Order()];
    }

    private IEnumerable<Bridge> Grid() =>
        from openingM in OpeningsM()
        from approachM in LevelsM()
        select WithSoffit(Open(openingM, approachM));

    /// <summary>
    /// A new bridge with its deck out of the water's reach: clean, anchored, and with round piers in line.
    /// </summary>
    private Bridge Open(double openingM, double approachM)
    {
        var piers = BridgeSize.PiersOver(Math.Min(openingM, River.ChannelWidthM), settings.Bridges.NewSpanM);
        return site.Bridge with
        {
            OpeningM = openingM,
            SoffitM = OutOfReachM,
            ApproachM = approachM,
            Piers = new Piers(piers, settings.Bridges.Assumed.PierWidthM) { Raft = site.Bridge.Piers.Raft },
            UnprotectedShare = 1,
            Deck = null,
            BlockedShare = 0,
        };
    }

    /// <summary>The deck is never lower than the road that leads to it.</summary>
    private Bridge WithSoffit(Bridge open)
    {
        var neededM = RoundedUp(open.HeadwaterM(site.RequiredM3s) + settings.Bridges.FreeboardM, 0.1);
        var followingM = Math.Round(open.ApproachM - open.DeckDepthM, 6);
        return open with { SoffitM = Math.Max(Math.Max(neededM, followingM), standing?.SoffitM ?? 0) };
    }

    private (BridgeDesign Design, PresentLoss Remaining) Appraise(Bridge unfounded)
    {
        var state = Founded(unfounded);
        var bridge = state.Bridge;
        var remaining = new BridgeTree(site, state).Remaining();
        var capital = Math.Round(CapitalCost(bridge));
        var design = new BridgeDesign
        {
            OpeningM = bridge.OpeningM,
            ApproachM = bridge.ApproachM,
            SoffitM = bridge.SoffitM,
            Piers = bridge.Piers.Count,
            FoundationDepthM = bridge.FoundationDepthM,
            CapitalCost = capital,
            AnnualCapitalCost = capital / annuityYr,
            AnnualLoss = remaining.Total / annuityYr,
            MeetsCriterion = StaysDry(bridge),
        };
        return (design, remaining);
    }

    /// <summary>Deep enough to be safe, and deeper for as long as that pays.</summary>
    private BridgeState Founded(Bridge bridge)
    {
        if (bridge.FoundationDepthM is null)
        {
            return StateOf(bridge);
        }

        var scourM = Math.Max(BridgeHydraulics.ScourM(bridge, site.RequiredM3s), 1);
        var leastM = site.Crossing.Record.Number(BridgeColumns.FoundationDepthM) ?? 0;
        var chosen = At(DepthFactors[0]);
        foreach (var deeper in DepthFactors.Skip(1).Select(At))
        {
            var isSafeEnough = chosen.Probability <= 1 / (FoundationMargin * site.Crossing.AcceptedYr);
            if (isSafeEnough && deeper.AnnualCost > chosen.AnnualCost)
            {
                break;
            }

            chosen = deeper;
        }

        return chosen.State;

        (BridgeState State, double Probability, double AnnualCost) At(double factor)
        {
            var state = StateOf(bridge with { FoundationDepthM = Math.Max(RoundedUp(factor * scourM, 0.5), leastM) });
            var probability = site.WorstProbability(state.Fragility);
            var annualCost = (CapitalCost(state.Bridge) / annuityYr) + (probability * state.Stakes.Structure.AtStake);
            return (state, probability, annualCost);
        }
    }

    /// <summary>
    /// A bridge that is not yet built has survived nothing, so its foundation must be deep enough without.
    /// </summary>
    private BridgeState StateOf(Bridge bridge)
    {
        var fragility = Fragility.ByFormula(bridge, site.Ladder, years: 0, settings.Bridges);
        return new(bridge, fragility, stakes.Sized(SizeOf(bridge), settings), CollapseChance: 0);
    }

    private BridgeSize SizeOf(Bridge bridge) =>
        BridgeSize.Of(bridge.OpeningM, stakes.Approach.Fill.CrestWidthM, settings.Bridges.NewSpanM);

    private double CapitalCost(Bridge bridge)
    {
        var prices = settings.Bridges.Prices;
        var size = SizeOf(bridge);
        var supportsM = size.Supports * (bridge.SoffitM + (bridge.FoundationDepthM ?? 0));
        return (size.DeckM2 * prices.DeckPerM2)
            + (supportsM * prices.SupportPerM)
            + stakes.ApproachCost(bridge, LeastApproachM);
    }
}
