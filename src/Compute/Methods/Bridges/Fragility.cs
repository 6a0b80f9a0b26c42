using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Bridges.Scour;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>The chance that a bridge is lost in each step of a <see cref="FloodLadder"/>. It never falls.</summary>
internal sealed record Fragility(double[] Scour, double[] Deck)
{
    /// <summary>The ratio between the openings that <see cref="Of"/> compares.</summary>
    private const double OpeningRatio = 1.15;

    /// <summary>By either cause, which are independent in a given flood.</summary>
    public double[] Lost { get; } = [.. Scour.Zip(Deck, (scour, deck) => 1 - ((1 - scour) * (1 - deck)))];

    /// <summary>
    /// Never less than the same bridge would have with a wider opening. By the formulas alone it can be: a narrow
    /// opening reaches its worst scour in common floods, and so gets more credit for having survived them.
    /// </summary>
    public static Fragility Of(Bridge bridge, FloodLadder ladder, double years, BridgeSettings settings)
    {
        var openingM = Math.Min(bridge.OpeningM, bridge.River.ValleyWidthM);
        var widerM = bridge.River.ValleyWidthM;
        var wider = ByFormula(bridge with { OpeningM = widerM }, ladder, years, settings);
        foreach (var narrowerM in OpeningsM(bridge.River))
        {
            if (widerM <= openingM)
            {
                break;
            }

            var narrower = ByFormula(bridge with { OpeningM = narrowerM }, ladder, years, settings)
                .With(wider, Math.Max);
            var share = Math.Min(1, (widerM - openingM) / (widerM - narrowerM));
            wider = wider.With(narrower, (from, to) => from + (share * (to - from)));
            widerM = narrowerM;
        }

        return wider;
    }

    /// <param name="years">That the bridge has stood in this channel.</param>
    public static Fragility ByFormula(Bridge bridge, FloodLadder ladder, double years, BridgeSettings settings)
    {
        var now = Uncredited(bridge, ladder, settings);

        // Today's debris and the coming degradation were not there in the years that the bridge survived.
        var before = bridge with { BlockedShare = 0, DegradationM = 0, Piers = bridge.Piers with { Raft = default } };
        var past = before == bridge || years == 0 ? now : Uncredited(before, ladder, settings);
        var credit = new SurvivalCredit(past.Scour, ladder.Today, years);
        return new([.. now.Scour.Select(chance => bridge.UnprotectedShare * credit.Credited(chance))], now.Deck);
    }

    /// <summary>With the deck anchored.</summary>
    public Fragility WithoutDeck() => new(Scour, new double[Deck.Length]);

    /// <summary>True scour is lognormal about its median.</summary>
    private static double ChanceOfUndermining(double medianM, double foundationM, BridgeSettings settings) =>
        medianM > 0 ? StandardNormal.ChanceAbove(Math.Log(foundationM / medianM) / settings.ScourScatter) : 0;

    private static Fragility Uncredited(Bridge bridge, FloodLadder ladder, BridgeSettings settings)
    {
        var scour = new double[ladder.Floods.Count];
        var deck = new double[scour.Length];
        if (bridge is { FoundationDepthM: null, Deck: null })
        {
            return new(scour, deck);
        }

        var deepestM = 0.0;
        var hasSlid = false;
        for (var i = 0; i < scour.Length; i++)
        {
            var passage = new Passage(bridge, ladder.Floods[i]);
            hasSlid |= DeckSliding.Slides(passage, settings);
            deck[i] = hasSlid ? 1 : 0;
            if (bridge.FoundationDepthM is { } foundationM)
            {
                deepestM = Math.Max(deepestM, ScourDepths.Of(passage).MedianM(settings) + bridge.DegradationM);
                scour[i] = ChanceOfUndermining(deepestM, foundationM, settings);
            }
        }

        return new(scour, deck);
    }

    /// <summary>Ever narrower than the valley, through the two widths at which the formulas change.</summary>
    private static IEnumerable<double> OpeningsM(River river)
    {
        double[] cornersM = [ScourDepths.WidestAtChannelM(river), river.ChannelWidthM, 0];
        var openingM = river.ValleyWidthM;
        while (true)
        {
            var nextCornerM = Array.Find(cornersM, cornerM => cornerM < openingM);
            openingM = Math.Max(openingM / OpeningRatio, nextCornerM);
            yield return openingM;
        }
    }

    private Fragility With(Fragility other, Func<double, double, double> combine) =>
        new([.. Scour.Zip(other.Scour, combine)], [.. Deck.Zip(other.Deck, combine)]);
}
