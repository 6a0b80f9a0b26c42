using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Culverts;
using RiskPipeline.Compute.Methods.Sizing;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Sizing;

public sealed class ReplacementTests
{
    private static readonly Sizer Sizer = new(Sites.Settings);
    private static readonly Assessor Assessor = new(Sites.Settings);

    [Fact]
    public void A_proposal_is_never_lower_narrower_or_of_less_area_and_has_one_barrel_against_debris()
    {
        var proposed = 0;
        foreach (var (index, cells) in Sites.Random(400, seed: 13).Index())
        {
            var crossing = Sites.Crossing($"{cells} barrels={1 + (index % 3)}");
            if (Sizer.Propose(crossing) is not { } section)
            {
                continue;
            }

            proposed++;
            var old = crossing.Culvert!.Tallest;
            var areaM2 = section.Barrels * new Barrel(section.Shape, section.HeightM, section.WidthM).OpeningM2;
            Assert.True(section.HeightM >= old.HeightM && section.WidthM >= old.WidthM, cells);
            Assert.True(areaM2 >= old.Count * old.OpeningM2, cells);
            Assert.True(section.Barrels <= Math.Max(2, old.Count) && section.RaiseRoadM <= 1.5, cells);
            Assert.True(section.Barrels == 1 || crossing.Exposures.GetValueOrDefault() == 0, cells);
        }

        Assert.InRange(proposed, 300, 400);
    }

    [Fact]
    public void A_collapsed_culvert_that_is_larger_than_the_catalogue_gets_a_warning_and_no_section()
    {
        var assessment = Assessor.Assess(Records.Of($"{Sites.Sound} shape=box height_m=6 width_m=9 problem=collapse"));

        Assert.Null(assessment.Full!.Proposal);
        Assert.True(assessment.Caveats.HasFlag(Caveats.NoSectionFits));
    }

    [Fact]
    public void A_fast_outlet_gets_a_pipe_with_a_priced_basin()
    {
        var steep = Sizer.Propose(Sites.Crossing("cover_m=3 length_m=12.5 slope=0.098 exposed_to=wood q200_m3s=3"))!;

        Assert.True(steep is { Shape: Shape.Pipe, Barrels: 1, HasBasin: true, MissesVelocityLimit: false });
        var bare = new Sizer(new() { Sizing = new() { MostVelocityMS = 100 } }).Propose(
            Sites.Crossing("cover_m=3 length_m=12.5 slope=0.098 exposed_to=wood q200_m3s=3")
        )!;
        Near.Relative(50_000 * 1.4 * 3, steep.CapitalCost - bare.CapitalCost, 1e-9);
    }

    [Fact]
    public void An_unknown_length_reaches_through_the_fill()
    {
        const string High = "network=rail shape=pipe height_m=1.2 cover_m=13 area_km2=0.2 runoff_l_s_km2=18";

        Assert.Equal(Sizer.Propose(Sites.Crossing($"{High} length_m=50")), Sizer.Propose(Sites.Crossing(High)));
    }

    [Fact]
    public void A_river_gets_no_pipe_beyond_the_catalogue() =>
        Assert.Equal(
            new NeededSize(null, true),
            Assessor.Assess(Records.Of("area_km2=35 runoff_l_s_km2=60")).Full!.Loss!.NeededSize
        );

    [Fact]
    public void A_new_pipe_on_a_small_catchment_also_passes_the_assumed_cloudburst()
    {
        const string Site =
            "cover_m=2 length_m=15 slope=0.01 area_km2=0.08 runoff_l_s_km2=15 exposed_to=none lining=concrete aadt=50";
        var section = Sizer.Propose(Sites.Crossing($"{Site} shape=pipe height_m=0.3"))!;

        Assert.Equal(Reason.FailsInCloudburst, With(0.6).Reason);
        Assert.Equal(Priority.Ok, With(section.HeightM).Priority);

        Verdict With(double diameterM) =>
            Assessor.Assess(Records.Of(Invariant($"{Site} shape=pipe material=concrete height_m={diameterM}"))).Verdict;
    }

    [Theory]
    [InlineData("aadt=10000", 2)]
    [InlineData("aadt=60000", 3)]
    [InlineData("network=rail", 3)]
    public void The_site_and_the_trench_cost_more_under_traffic(string traffic, double factor)
    {
        // A trench 2 m deep and 14 m long for a 1 m pipe: 2 m wide at the bottom, with sides at 1 in 1.
        const double Works = 120_000 + (14 * 2 * 4 * 600);
        var pipe = new Barrel(Shape.Pipe, 1, 1);

        double Cost(string cells) => Sizer.Price(pipe, Sites.Crossing($"{Sites.Pipe} {cells}")).CapitalCost;

        Near.Relative((factor - 1) * Works, Cost(traffic) - Cost("aadt=0"), 1e-12);
    }

    [Theory]
    [InlineData("area_km2=0.01", false)]
    [InlineData("area_km2=0.3", true)]
    [InlineData("area_km2=0.3 inflow_m3s=1 length_m=40 slope=0.002 material=steel", true)]
    [InlineData("area_km2=12 slope=0.05 material=concrete inlet=headwall", true)]
    public void The_needed_pipe_is_the_least_that_is_clear_of_priorities_1_to_3(string cells, bool isAboveUsual)
    {
        var site = $"runoff_l_s_km2=35 exposed_to=none aadt=5 {cells}";

        var size = Assessor.Assess(Records.Of(site)).Full!.Loss!.NeededSize!;

        Assert.Equal(isAboveUsual, size.IsAboveUsual);
        Assert.True(!VerdictWith(size.DiameterM!.Value).MissesCriterion);
        Assert.True(VerdictWith(size.DiameterM.Value - 0.1).MissesCriterion);

        Verdict VerdictWith(double diameterM) =>
            Assessor.Assess(Records.Of(Invariant($"{site} shape=pipe height_m={diameterM}"))).Verdict;
    }

    [Theory]
    [InlineData(Sites.Pipe)]
    [InlineData("aadt=500")]
    public void There_is_no_needed_size_with_a_size_or_without_a_catchment(string cells) =>
        Assert.Null(Assessor.Assess(Records.Of(cells)).Full!.Loss!.NeededSize);
}
