using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Measures;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>The total annual cost of a new bridge, over a grid of openings and road levels.</summary>
/// <param name="Designs">By opening, and within that by road level.</param>
/// <param name="Cheapest">Of all, whether or not its road overflows in the accepted flood.</param>
/// <param name="Proposal">
/// The cheapest that meets the criterion, spans the channel, and is no smaller than a bridge that stands there.
/// </param>
/// <param name="IsOnEdge">Whether a cheaper bridge than either may lie beyond the grid.</param>
public sealed record CostSurface(
    IReadOnlyList<BridgeDesign> Designs,
    BridgeDesign Cheapest,
    BridgeDesign? Proposal,
    bool IsOnEdge
);

/// <summary>
/// The search of Tseng, Knepp and Schmalz (1975) for the bridge of least total annual cost. Each opening and road level
/// gets the soffit that its freeboard needs and the foundations that its scour needs. A low road relieves the bridge.
/// </summary>
internal sealed class BridgeSizer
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

    private readonly BridgeSite site;
    private readonly BridgeStakes stakes;
    private readonly MethodSettings settings;
    private readonly Outlook outlook;
    private readonly Discounting discounting;
    private readonly double leastOpeningM;
    private readonly double leastSoffitM;
    private readonly double leastApproachM;
    private readonly double leastFoundationM;
    private readonly double[] openingsM;
    private readonly double[] levelsM;

    public BridgeSizer(
        BridgeSite site,
        BridgeStakes stakes,
        Outlook outlook,
        Discounting discounting,
        MethodSettings settings
    )
    {
        this.site = site;
        this.stakes = stakes;
        this.outlook = outlook;
        this.discounting = discounting;
        this.settings = settings;

        var stands = site.Crossing.Record.Has(BridgeColumns.SoffitM);
        leastOpeningM = Math.Max(stands ? site.Bridge.OpeningM : 0, River.ChannelWidthM);
        leastSoffitM = stands ? site.Bridge.SoffitM : 0;
        leastApproachM = stands ? site.Bridge.ApproachM : 0;
        leastFoundationM = site.Crossing.Record.Number(BridgeColumns.FoundationDepthM) ?? 0;
        openingsM = OpeningsM();
        levelsM = LevelsM();
    }

    /// <summary>Multiples of the full scour depth, among which a foundation is chosen.</summary>
    public static IReadOnlyList<double> DepthFactors { get; } = [1, 1.5, 2, 3, 4, 6, 8];

    private River River => site.Bridge.River;

    public static double RoundedUp(double value, double step) =>
        Math.Round(Math.Ceiling((value / step) - 1e-9) * step, 6);

    public CostSurface Surface()
    {
        var designs = Grid().Select(bridge => Appraise(bridge).Design).ToList();
        var proposal = designs.Where(IsAcceptable).MinBy(design => design.TotalAnnualCost);
        var cheapest = designs.MinBy(design => design.TotalAnnualCost)!;
        return new CostSurface(designs, cheapest, proposal, IsOnEdge(proposal) || IsOnEdge(cheapest));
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
                CapitalCost(bridge with { FoundationDepthM = null }) / discounting.AnnuityYr
                >= best?.Design.TotalAnnualCost;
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

    /// <summary>The valley's width, and what stands there now, are limits of the site and not of the grid.</summary>
    public bool IsOnEdge(BridgeDesign? design)
    {
        if (design is null)
        {
            return false;
        }

        var isShortest = design.OpeningM == openingsM[0] && design.OpeningM < leastOpeningM;
        var isLongest = design.OpeningM == openingsM[^1] && design.OpeningM < River.ValleyWidthM;
        var isLowest = design.ApproachM == levelsM[0] && design.ApproachM > leastApproachM;
        return isShortest || isLongest || isLowest || design.ApproachM == levelsM[^1];
    }

    /// <summary>Of lifting the approaches from one level to another: more fill, and a new surface.</summary>
    public static double ApproachCost(Stakes approach, Bridge bridge, double fromM, MethodSettings settings)
    {
        if (bridge.ApproachM <= fromM)
        {
            return 0;
        }

        var lengthM = Math.Max(bridge.River.ValleyWidthM - bridge.OpeningM, bridge.OverflowLengthM);
        var addedM3 = VolumeM3(bridge.ApproachM) - VolumeM3(fromM);
        var emergencyCost =
            (addedM3 * approach.Tariff.FillPerM3)
            + (lengthM * approach.Fill.CrestWidthM * approach.Tariff.SurfacePerM2);
        return emergencyCost / settings.Economy.Damage.EmergencyFactor;

        double VolumeM3(double levelM) =>
            (approach.Fill with { HeightM = bridge.River.OverBankM(levelM) }).VolumeM3(lengthM);
    }

    private bool IsAcceptable(BridgeDesign design) =>
        design.MeetsCriterion && IsNoSmaller(design.OpeningM, design.ApproachM);

    private bool IsNoSmaller(double openingM, double approachM) =>
        openingM >= leastOpeningM && approachM >= leastApproachM;

    private bool StaysDry(Bridge bridge) => bridge.FlowM3s(bridge.CrestM) >= site.RequiredM3s;

    private double[] OpeningsM()
    {
        var shortestM = ShortestShare * River.ChannelWidthM;
        var longestM = Math.Min(River.ValleyWidthM, Math.Max(LongestWidths * River.ChannelWidthM, 2 * leastOpeningM));
        var stepM = longestM < 30 ? 0.5 : 1;
        IEnumerable<double> all =
        [
            .. Enumerable
                .Range(0, Openings)
                .Select(i => RoundedUp(shortestM * Math.Pow(longestM / shortestM, i / (Openings - 1.0)), stepM)),
            River.ChannelWidthM,
            leastOpeningM,
        ];
        return [.. all.Distinct().Order()];
    }

    private double[] LevelsM()
    {
        var lowestM = Math.Max(River.Carrying(site.FloodM3s(0, LowestRoadYr)).LevelM, River.BankM);
        var spanning = Open(River.ChannelWidthM, OutOfReachM).Pass(site.RequiredM3s);
        var highestM = Math.Max(Math.Max(spanning.HeadwaterM, lowestM), leastApproachM) + HighestRoadM;
        var stepM = RoundedUp((highestM - lowestM) / (Levels - 1), 0.1);
        var all = Enumerable.Range(0, Levels).Select(i => RoundedUp(lowestM + (i * stepM), 0.1)).Append(leastApproachM);
        return [.. all.Where(levelM => levelM > 0).Distinct().Order()];
    }

    private IEnumerable<Bridge> Grid() =>
        from openingM in openingsM
        from approachM in levelsM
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
        return open with { SoffitM = Math.Max(Math.Max(neededM, followingM), leastSoffitM) };
    }

    private (BridgeDesign Design, PresentLoss Remaining) Appraise(Bridge unfounded)
    {
        var (bridge, fragility) = Founded(unfounded);
        var state = new BridgeState(bridge, fragility, stakes.Sized(SizeOf(bridge), settings), CollapseChance: 0);
        var remaining = BridgeLosses.Remaining(
            new BridgeTree(site, state, settings),
            outlook,
            new Appraisal(discounting)
        );
        var capital = Math.Round(CapitalCost(bridge));
        var design = new BridgeDesign
        {
            OpeningM = bridge.OpeningM,
            ApproachM = bridge.ApproachM,
            SoffitM = bridge.SoffitM,
            Piers = bridge.Piers.Count,
            FoundationDepthM = bridge.FoundationDepthM,
            CapitalCost = capital,
            AnnualCapitalCost = capital / discounting.AnnuityYr,
            AnnualLoss = remaining.Total / discounting.AnnuityYr,
            MeetsCriterion = StaysDry(bridge),
        };
        return (design, remaining);
    }

    /// <summary>Deep enough to be safe, and deeper for as long as that pays.</summary>
    private (Bridge Bridge, Fragility Fragility) Founded(Bridge bridge)
    {
        if (bridge.FoundationDepthM is null)
        {
            return (bridge, FragilityOf(bridge));
        }

        var scourM = Math.Max(BridgeHydraulics.ScourM(bridge, site.RequiredM3s), 1);
        var atStake = stakes.Sized(SizeOf(bridge), settings).AtStake;
        var chosen = At(DepthFactors[0]);
        foreach (var factor in DepthFactors.Skip(1))
        {
            var deeper = At(factor);
            var isSafeEnough = chosen.Probability <= 1 / (FoundationMargin * site.Crossing.AcceptedYr);
            if (isSafeEnough && deeper.AnnualCost > chosen.AnnualCost)
            {
                break;
            }

            chosen = deeper;
        }

        return (chosen.Bridge, chosen.Fragility);

        (Bridge Bridge, Fragility Fragility, double Probability, double AnnualCost) At(double factor)
        {
            var founded = bridge with
            {
                FoundationDepthM = Math.Max(RoundedUp(factor * scourM, 0.5), leastFoundationM),
            };
            var fragility = FragilityOf(founded);
            var probability = site.WorstProbability(fragility);
            return (
                founded,
                fragility,
                probability,
                (CapitalCost(founded) / discounting.AnnuityYr) + (probability * atStake)
            );
        }
    }

    /// <summary>
    /// A bridge that is not yet built has survived nothing, so its foundation must be deep enough without.
    /// </summary>
    private Fragility FragilityOf(Bridge bridge) =>
        Fragility.ByFormula(bridge, site.Ladder, years: 0, settings.Bridges);

    private BridgeSize SizeOf(Bridge bridge) =>
        new(
            bridge.OpeningM,
            stakes.Approach.Fill.CrestWidthM,
            BridgeSize.PiersOver(bridge.OpeningM, settings.Bridges.NewSpanM) + 2
        );

    private double CapitalCost(Bridge bridge)
    {
        var prices = settings.Bridges.Prices;
        var size = SizeOf(bridge);
        var supportsM = size.Supports * (bridge.SoffitM + (bridge.FoundationDepthM ?? 0));
        return (size.DeckM2 * prices.DeckPerM2)
            + (supportsM * prices.SupportPerM)
            + ApproachCost(stakes.Approach, bridge, leastApproachM, settings);
    }
}
