using RiskPipeline.Compute.Methods;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Compute.Methods.Sizing;
using RiskPipeline.Methods.Tests.Hydraulics;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Sizing;

public sealed class SizingTests
{
    private static readonly MethodSettings Settings = new();

    [Theory]
    [InlineData(CapacityMethod.Kalnes, 33, null)]
    [InlineData(CapacityMethod.Hds5, 20, 2.5)]
    public void The_search_agrees_with_trying_every_section(
        CapacityMethod method,
        double blockagePct,
        double? leastIndex
    )
    {
        var settings = new MethodSettings
        {
            CapacityMethod = method,
            Sizing = new() { DesignBlockagePct = blockagePct, LeastReliabilityIndex = leastIndex },
        };
        var (sizer, random) = (new Sizer(settings), new Random(1));
        for (var i = 0; i < 60; i++)
        {
            var flowM3s = random.LogBetween(0.05, 60);
            var brief = new Brief(
                flowM3s,
                random.LogBetween(8, 80),
                random.OneOf(0, -0.01, 0.01, random.LogBetween(0.002, 0.3)),
                new Notes()
            )
            {
                RoadM = random.OneOf<double?>(null, random.LogBetween(0.8, 10)),
                TailwaterM = random.OneOf(0, 0, random.Between(0, 2)),
                MostHeadwaterM = random.OneOf(double.PositiveInfinity, random.Between(1, 4)),
                InflowM3s = flowM3s,
                LeastIndex = leastIndex,
            };
            var best = EverySection(sizer, brief, settings)
                .GroupBy(section => section.Misses)
                .MinBy(group => group.Key);
            Assert.Equal(
                best?.Select(section => section.Cost).Order().Take(3) ?? [],
                sizer.Search.Cheapest(brief, 3).Select(section => section.Proposal.LifeCycleCost)
            );
        }
    }

    [Theory]
    [InlineData(CapacityMethod.Kalnes)]
    [InlineData(CapacityMethod.Hds5)]
    public void A_replaced_culvert_leaves_the_list(CapacityMethod method)
    {
        var settings = new MethodSettings { CapacityMethod = method };
        var (assessor, sizer, resolver, replaced) = (
            new Assessor(settings),
            new Sizer(settings),
            new CrossingResolver(settings),
            0
        );
        foreach (var cells in RealisticRecords.Cells(400, 7))
        {
            if (assessor.Assess(Records.Of(cells)) is not { Verdict.Remedy: Remedy.Replace, Full: { } full })
            {
                continue;
            }

            Assert.True(full.Proposal is not null, cells);
            var culvert = sizer.ToCulvert(full.Proposal, resolver.Resolve(Records.Of(cells)));
            var barrel = culvert.Tallest;
            var after = assessor.Assess(
                Records.Of(
                    Invariant(
                            $"{cells} shape={barrel.Shape} height_m={barrel.HeightM} width_m={barrel.WidthM} barrels={barrel.Count} material={barrel.Material} "
                        )
                        .ToLowerInvariant()
                        + Invariant(
                                $"inlet={barrel.Inlet} length_m={barrel.LengthM} slope={barrel.Slope} blocked_inlet_pct=0 blocked_barrel_pct=0 "
                            )
                            .ToLowerInvariant()
                        + Invariant($"tailwater_pct={100 * culvert.TailwaterM / barrel.HeightM} ")
                        + (culvert.CoverM is { } coverM ? Invariant($"cover_m={coverM}") : "")
                )
            );
            Assert.True(
                after.Verdict is { Priority: Priority.Watch or Priority.Ok } or { Reason: Reason.FailsInCloudburst }
                    && after.Full!.CrossCheck is not { Fails: true },
                cells
            );
            Assert.False(culvert.CoverM < 0.5 - 1e-9);
            replaced++;
        }

        Assert.InRange(replaced, 60, 300);
    }

    [Fact]
    public void Thin_cover_gives_wider_or_more_barrels_and_last_a_raised_road()
    {
        const string Site = "shape=pipe height_m=0.6 q10_m3s=0.5 q200_m3s=1 ";
        var (deep, thin, bare) = (
            Propose(Site + "cover_m=4"),
            Propose(Site + "cover_m=0.7"),
            Propose(Site + "cover_m=0.1")
        );
        Assert.True(deep is { HeightM: > 0.8, RaiseRoadM: 0 } && thin is { HeightM: <= 0.8, RaiseRoadM: 0 });
        Assert.True(thin.Barrels * thin.WidthM > deep.Barrels * deep.WidthM);
        Near.Absolute(bare.HeightM + 0.5 - 0.7, bare.RaiseRoadM, 1e-12);
    }

    [Fact]
    public void A_limit_that_nothing_meets_is_reported()
    {
        var swift = new Sizer(new() { Sizing = new() { LeastVelocityMS = 4.4 } });
        Assert.True(
            swift
                .Propose(new CrossingResolver(Settings).Resolve(Records.Of("height_m=1 q200_m3s=0.2")))!
                .MissesVelocityLimit
        );
        var river = new Assessor(Settings).Assess(Records.Of("shape=pipe height_m=1 q10_m3s=900 q200_m3s=1500"));
        Assert.True(river.Full!.Proposal is null && river.Caveats.HasFlag(Caveats.NoSectionFits));
    }

    [Theory]
    [InlineData(50, 1.141)]
    [InlineData(25, 1.569)]
    public void Renewals_are_discounted_and_not_compounded(double lifeYr, double factor)
    {
        var product = new BarrelRange
        {
            Shape = Shape.Pipe,
            Material = Material.Steel,
            LifeYr = lifeYr,
            Sizes = [new() { HeightM = 2, PricePerM = 1000 }],
        };
        var prices = new WorksPrices
        {
            Site = 5000,
            TrenchPerM3 = 10,
            HeadwallPerM = 300,
            UpkeepPerBarrelYr = 100,
        };
        var settings = new MethodSettings
        {
            Sizing = new() { Catalogue = [product], Prices = prices },
        };
        var cheapest = new SizingQuery(Records.Of("length_m=20 aadt=0")) { FlowM3s = 1, RoadLevelM = 3 }
            .Answer(settings)
            .Sections[0]
            .Proposal;
        Near.Relative(5000 + (2 * 300) + (20 * 1000) + (20 * 3 * (3 + 3) * 10), cheapest.CapitalCost, 1e-12);
        Near.Absolute(
            factor,
            (cheapest.LifeCycleCost - (100 * (1 - Math.Pow(1.04, -100)) / 0.04)) / cheapest.CapitalCost,
            0.0005
        );
        Assert.Equal(
            ["raise_road_per_m", "basin_per_m3s", "wingwalls_per_m", "mitered_per_m", "bevelled_per_m"],
            settings.Sizing.Placeholders().Select(key => key.Split('.')[^1])
        );
    }

    [Fact]
    public void A_catchment_is_sized_for_its_design_flood_and_a_missing_one_is_named()
    {
        var answer = new SizingQuery(Records.Of("q10_m3s=1 q200_m3s=2 inflow_m3s=0.5 shape=box")).Answer(Settings);
        Near.Relative((1.4 * 2) + 0.5, answer.DesignFlowM3s, 1e-12);
        Assert.Equal(Enumerable.Repeat(Shape.Box, 5), answer.Sections.Select(section => section.Proposal.Shape));
        var lacking = new SizingQuery(Records.Of("area_km2=1"));
        var error = Assert.Throws<Model.UnusableInputException>(() => lacking.Answer(Settings));
        Assert.EndsWith(": runoff_l_s_km2.", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_defaults_are_usable_placeholders_and_a_broken_catalogue_is_a_problem()
    {
        Assert.Empty(Settings.Sizing.Problems());
        Assert.Contains("sizing.catalogue", Settings.Sizing.Placeholders());
        var oval = new BarrelRange
        {
            Shape = Shape.Pipe,
            Material = Material.Steel,
            Sizes =
            [
                new()
                {
                    HeightM = 1,
                    WidthM = 2,
                    PricePerM = -1,
                },
            ],
        };
        Assert.Equal(
            2,
            new MethodSettings { Sizing = new() { Catalogue = [oval] } }
                .Problems()
                .Count()
        );
    }

    private static Proposal Propose(string cells) =>
        new Sizer(Settings).Propose(new CrossingResolver(Settings).Resolve(Records.Of(cells)))!;

    /// <summary>
    /// Each section that carries the flow, by the plain capacity calculations. Misses is 1 for velocity, plus 2 for a
    /// raised road.
    /// </summary>
    private static IEnumerable<(int Misses, double Cost)> EverySection(
        Sizer sizer,
        Brief brief,
        MethodSettings settings
    )
    {
        var (costs, design) = (new CostModel(settings), sizer.Search.Design);
        return from product in settings.Sizing.Catalogue
            from size in product.Sizes
            from inlet in product.Inlets
            from count in Enumerable.Range(1, 4)
            let raiseM = Math.Max(size.HeightM + 0.5 - brief.RoadM ?? 0, 0)
            let culvert = brief.Lay(
                new(product.Shape, size.HeightM, size.SpanM) { Material = product.Material, Inlet = inlet },
                count,
                raiseM
            )
            let chosen = CapacityModels.Create(culvert, settings, new Notes())
            let hds5 = new Hds5Capacity(culvert, settings.Hds5)
            where chosen.CapacityM3s(Situation.Flood, design) >= brief.FlowM3s
            where
                hds5.FlowM3s(Math.Min(hds5.HeadwaterM(Situation.Flood, design), brief.MostHeadwaterM), design)
                >= brief.FlowM3s
            where
                brief.LeastIndex is null
                || new ReliabilityAnalysis(settings).OfNew(culvert.Tallest, chosen, null, brief.FlowM3s, brief.Notes)
                    >= brief.LeastIndex
            let state = hds5.AtFlow(brief.FlowM3s, Blockage.Clean)
            let velocityMS = state.NormalDepthM < state.CriticalDepthM && brief.TailwaterM < size.HeightM
                ? brief.FlowM3s
                    / count
                    / new BarrelSection(product.Shape, size.HeightM, size.SpanM, 0).At(state.NormalDepthM!.Value).AreaM2
                : state.OutletVelocityMS
            select (
                raiseM > 0 ? 1 : 0,
                costs
                    .Of(costs.Price(culvert.Tallest, size.PricePerM, product.LifeYr), count, brief, raiseM)
                    .LifeCycleCost + (velocityMS > 4.5 ? 50_000 * Math.Max(brief.FlowM3s, 1) : 0)
            );
    }
}
