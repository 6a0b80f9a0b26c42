using MathNet.Numerics.RootFinding;
using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Bridges.Scour;

namespace RiskPipeline.Methods.Tests.Bridges;

public class OpeningReferenceTests
{
    [Fact]
    public void The_chain_from_flood_to_probability_agrees_with_a_separate_implementation() =>
        ReferenceCase.Reproduce("opening.csv", 74, given =>
        {
            var bridge = BridgeOf(given);
            return given.Model switch
            {
                "crossing" => AtFlow(bridge, given),
                "stage_flow" => bridge.FlowM3s(given["level"]),
                "stage_period" => FloodsOf(given).ReturnPeriodYr(bridge.FlowM3s(given["level"])),
                _ => ScourProbability(bridge, given),
            };
        });

    [Fact]
    public void Tsengs_backwater_on_a_wooded_floodplain_is_met() => ReferenceCase.Reproduce("tseng.csv", 16, given =>
        {
            var natural = new NaturalFlow(given["Q"], given["yt"], 0, 0);
            var energy = new EnergyBalance(natural, given["At"], given["A2"])
            {
                ExtraFrictionM = EnergyBalance.Friction(
                    given["S"],
                    given["W"] - given["b"],
                    given["yt"],
                    given["share"]
                ),
            };
            return Brent.FindRoot(
                riseM =>
                    energy.FlowM3s(given["yt"] + riseM, given["Q"] / (given["At"] + (given["W"] * riseM))) - given["Q"],
                0,
                5
            );
        });

    // By the formulas alone an opening of 8 m here is as good as safe, since it has survived its worst scour.
    [Fact]
    public void A_narrow_opening_gets_no_lower_probability_than_the_formulas_give_a_wider_one()
    {
        var river = new River
        {
            ChannelWidthM = 20,
            ManningN = 0.035,
            Slope = 0.001,
            FloodplainWidthM = 200,
            BankM = 2,
        };
        var narrow = new Bridge
        {
            River = river,
            OpeningM = 8,
            SoffitM = 4,
            DeckDepthM = 1,
            ApproachM = 4.2,
            OverflowLengthM = 100,
            Piers = new(1, 1),
            FoundationDepthM = 2,
        };
        var floods = new GumbelFloods(60, 25);
        var ladder = new FloodLadder(river, floods, 0);
        double Annual(Fragility fragility) => ladder.AnnualProbability(floods, fragility.Lost);

        var wider = Annual(Fragility.ByFormula(narrow with { OpeningM = 12 }, ladder, years: 50, new()));

        Assert.True(Annual(Fragility.ByFormula(narrow, ladder, years: 50, new())) < wider / 100);
        Assert.InRange(Annual(Fragility.Of(narrow, ladder, years: 50, new())), wider, 2 * wider);
        Near.Absolute(0.0028, Annual(Fragility.Of(narrow with { OpeningM = 30 }, ladder, years: 50, new())), 0.0001);
    }

    private static double AtFlow(Bridge bridge, ReferenceCase given)
    {
        var passage = bridge.Pass(given["Q"]);
        var scour = ScourDepths.Of(passage);
        return given.Output switch
        {
            "natural_m" => passage.Natural.LevelM,
            "headwater_m" => bridge.HeadwaterM(given["Q"]),
            "under_m3s" => passage.UnderM3s,
            "contraction_m" => scour.ContractionM,
            "pier_m" => scour.PierM,
            _ => scour.AbutmentM,
        };
    }

    private static double ScourProbability(Bridge bridge, ReferenceCase given)
    {
        var ladder = new FloodLadder(bridge.River, FloodsOf(given), 0);
        var fragility = Fragility.ByFormula(
            bridge with
            {
                FoundationDepthM = given["depth"],
            },
            ladder,
            given["years"],
            new()
        );
        return ladder.AnnualProbability(FloodsOf(given), fragility.Scour);
    }

    private static GumbelFloods FloodsOf(ReferenceCase given) => new(given["u"], given["s"]);

    private static Bridge BridgeOf(ReferenceCase given) =>
        new()
        {
            River = new River
            {
                ChannelWidthM = given["Wc"],
                ManningN = given["n"],
                Slope = given["S"],
                FloodplainWidthM = given.Or("Wf", 0),
                BankM = given.Or("bank", 0),
                FloodplainN = given.Or("nf", 0.08),
                BedD50M = given["d50"] / 1000,
            },
            OpeningM = given["B"],
            SoffitM = given["Z"],
            DeckDepthM = given["T"],
            ApproachM = given["road"],
            OverflowLengthM = given["Lr"],
            Piers = new((int)given.Or("piers", 0), given.Or("a", 1)),
        };
}
