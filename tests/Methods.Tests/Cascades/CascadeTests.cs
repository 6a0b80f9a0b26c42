using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Cascades;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Cascades;

public class CascadeTests
{
    private const string Site =
        "cover_m=0.6 length_m=12 slope=0.03 runoff_l_s_km2=20 lake_pct=0 "
        + "aadt=2000 detour_km=20 condition=0 exposed_to=none";
    private const string Large = "shape=pipe material=concrete diameter_m=2.6 area_km2=1.5";
    private const string Small = "shape=pipe material=concrete diameter_m=0.8 area_km2=0.02";
    private const string Plugged = "blocked_inlet_pct=100";

    private static readonly Assessor Assessor = new(new());

    [Fact]
    public void A_culvert_that_takes_its_flood_changes_nothing_below_it()
    {
        var chain = Assess(("a", $"{Large} overflows_to=b"), ("b", $"{Small} overflows_to=c"), ("c", Small));

        Assert.Equal(Alone(Small).Core.DesignFloodM3s, chain["b"].Core.DesignFloodM3s);
        Assert.Equal(Priority.Ok, chain["b"].Verdict.Priority);
        Assert.Equal(2, chain["a"].Cascade!.FailIfPlugged);
    }

    [Fact]
    public void A_plugged_culvert_fails_those_below_and_gets_the_measure()
    {
        var chain = Assess(("a", $"{Large} {Plugged} overflows_to=b"), ("b", $"{Small} overflows_to=c"), ("c", Small));

        Assert.All([chain["b"], chain["c"]], below =>
        {
            Assert.True(below.Verdict.Priority <= Priority.ActSoon);
            Assert.Equal(("a", true), (below.Cascade!.CausedBy, below.Cascade.IsMendedThere));
            Assert.Equal(Remedy.Inspect, below.Verdict.Remedy);
            Assert.Equal(MeasureKind.None, below.Full!.Measures.Single().Kind);
        });
        Assert.Equal(2, chain["a"].Cascade!.FailIfPlugged);
        Assert.True(Cleaning(chain["a"]).LossAvoided > Cleaning(Alone($"{Large} {Plugged}")).LossAvoided);

        static Measure Cleaning(Assessment culvert) =>
            culvert.Full!.Measures.Single(measure => measure.Kind == MeasureKind.Clean);
    }

    [Fact]
    public void The_cause_is_the_neighbour_that_sends_most_even_where_it_shares_the_pond()
    {
        var causes =
            from diameterMm in Enumerable.Range(24, 24).Select(step => 50 * step)
            let own = FormattableString.Invariant($"shape=pipe diameter_m={diameterMm / 1000.0} area_km2=1.5")
            let chain = Assess(
                ("mate", $"shape=pipe diameter_m=0.3 area_km2=0.2 {Plugged} overflows_to=own"),
                ("own", $"{own} overflows_to=mate"),
                ("trickle", $"shape=pipe diameter_m=0.3 area_km2=0.005 {Plugged} overflows_to=own")
            )
            select chain["own"].Cascade!.CausedBy;

        Assert.Equal(["mate"], causes.OfType<string>().Distinct());
    }

    [Fact]
    public void A_receiver_is_sized_after_the_measure_above_it()
    {
        const string Lower = "shape=pipe material=concrete diameter_m=0.6 area_km2=0.3 cover_m=2";
        var chain = Assess(
            ("a", "shape=pipe diameter_m=0.6 area_km2=2 cover_m=2 spill_level_m=0.9 overflows_to=b"),
            ("b", Lower)
        );

        Assert.Equal(Alone(Lower).Full!.Proposal, chain["b"].Full!.Proposal);
        Assert.True(chain["b"].Core.DesignFloodM3s > 3 * Alone(Lower).Core.DesignFloodM3s);
    }

    [Fact]
    public void No_plan_for_any_tree_of_overflows_avoids_more_than_can_be_lost()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 40; trial++)
        {
            var culverts = Assess([
                .. Enumerable
                    .Range(0, 5)
                    .Select(i =>
                        (
                            $"{i}",
                            FormattableString.Invariant(
                                $"shape=pipe diameter_m={random.Next(4, 10) / 10.0} area_km2={random.Next(2, 150) / 100.0} cover_m=2 spill_level_m=1.2 blocked_inlet_pct={random.Next(3) * 40}"
                            ) + (i < 4 ? $" overflows_to={random.Next(i + 1, 5)}" : "")
                        )
                    ),
            ]).Values;

            var promised = Measures
                .Plans.Of(culverts)
                .Plan(new(1e9))
                .Jobs.Sum(funded => funded.Job.AnnualLossAvoided ?? 0);

            Assert.InRange(promised / culverts.Sum(culvert => culvert.Full!.Loss!.ExpectedAnnualLoss!.Value), 0.5, 1);
        }
    }

    [Fact]
    public void A_neighbours_record_of_failure_counts_in_what_a_measure_above_it_avoids()
    {
        double Below(string cells) =>
            Assess(("a", $"{Large} area_km2=1 {Plugged} overflows_to=b"), ("b", $"{Small} {cells}"))[
                "a"
            ].Cascade!.DownstreamLoss!.Value;

        // One that has stood has smaller floods, and one that fails anyway has less to lose by more water.
        Assert.True(Below("") < Below("survived_yr=0"));
        Assert.True(Below("survived_yr=0 event=washout") < Below("survived_yr=0"));
    }

    [Fact]
    public void Water_is_conserved_along_any_chain()
    {
        var random = new Random(17);
        for (var trial = 0; trial < 20; trial++)
        {
            var cells = Enumerable
                .Range(0, 5)
                .Select(_ =>
                    $"blocked_inlet_pct={random.Next(0, 101)} "
                    + FormattableString.Invariant(
                        $"shape=pipe diameter_m={random.Next(4, 12) / 10.0} area_km2={random.Next(2, 60) / 100.0}"
                    )
                )
                .ToList();
            var chain = Assess([.. cells.Select((own, i) => ($"{i}", i < 4 ? $"{own} overflows_to={i + 1}" : own))]);

            var steps = chain["4"].Cascade!.Chain;
            var passedM3s = steps.Sum(step => Math.Min(step.ArrivesM3s!.Value, step.CapacityM3s!.Value));
            Near.Relative(
                cells.Sum(own => Alone(own).Core.AcceptedFloodM3s!.Value),
                passedM3s + steps[^1].OverflowM3s,
                1e-9
            );
            Near.Relative(steps[^1].ArrivesM3s!.Value, chain["4"].Core.AcceptedFloodM3s, 1e-9);
        }
    }

    [Fact]
    public void Each_catchment_changes_by_its_own_rule()
    {
        Scenario climate = new()
        {
            Name = "climate",
            ClimatePct = 10,
            Rules = [new() { Region = "wet", ClimatePct = 80 }],
        };
        var assessor = new Assessor(new() { Scenarios = [climate] });
        var records = Linked(Origin.Recorded, ("a", $"{Large} {Plugged} region=wet overflows_to=b"), ("b", Small));

        var expectedM3s =
            (1.8 * Alone(Large).Core.AcceptedFloodM3s!.Value) + (1.1 * Alone(Small).Core.AcceptedFloodM3s!.Value);
        Near.Relative(expectedM3s, assessor.Assess(records[1]).Core.DesignFloodM3s, 1e-9);
    }

    [Fact]
    public void Overflow_that_rejoins_its_stream_is_not_added() =>
        Assert.Null(
            Assess(("a", $"{Large} {Plugged} overflows_to=b overflow_path=rejoins"), ("b", Small))["b"].Cascade
        );

    [Theory]
    [InlineData("area_km2=0.5", Priority.Survey)]
    [InlineData("shape=pipe diameter_m=1", Priority.Survey)]
    [InlineData("area_km2=0.002", Priority.Ok)]
    public void An_unknown_neighbour_fails_none_but_passes_only_one_that_could_take_all_its_water(
        string above,
        Priority expected
    )
    {
        var below = Assess(("a", $"{above} overflows_to=b"), ("b", Small))["b"];

        Assert.Equal(expected, below.Verdict.Priority);
        Assert.Equal(0, below.Cascade!.ReceivedM3s);
        Assert.Equal(expected == Priority.Ok ? null : "a", below.Cascade.DependsOn);
    }

    [Theory]
    [InlineData("diameter_m=0.8", Origin.Derived, true)]
    [InlineData("diameter_m=0.8", Origin.Recorded, false)]
    [InlineData("", Origin.Derived, false)]
    public void Only_a_known_culvert_in_a_pond_on_the_terrain_lightens_the_load(string mate, Origin origin, bool helps)
    {
        const string Loaded = "shape=pipe material=concrete diameter_m=0.8 area_km2=0.3";
        var pond = Linked(
            origin,
            ("a", $"{Loaded} overflows_to=b"),
            ("b", $"shape=pipe material=concrete {mate} area_km2=0.02 overflows_to=a")
        );

        var ownM3s = Alone(Loaded).Core.AcceptedFloodM3s!.Value;
        var halfM3s = (ownM3s + Alone(Small).Core.AcceptedFloodM3s!.Value) / 2;
        Near.Relative(helps ? halfM3s : ownM3s, Assessor.Assess(pond[0]).Core.AcceptedFloodM3s, 1e-9);
    }

    private static Assessment Alone(string cells) => Assessor.Assess(Records.Of($"{Site} {cells}"));

    private static Dictionary<string, Assessment> Assess(params (string Id, string Cells)[] culverts) =>
        Linked(Origin.Recorded, culverts).ToDictionary(record => record.Id, Assessor.Assess);

    private static List<CulvertRecord> Linked(Origin origin, params (string Id, string Cells)[] culverts)
    {
        var records = culverts
            .Select(culvert => Records.Of($"{Site} {culvert.Cells}", culvert.Id))
            .Select(record =>
                record.Find(TerrainColumns.OverflowsTo) is { } entry
                    ? record.With(entry with { Origin = origin })
                    : record
            )
            .ToDictionary(record => record.Id);
        var network = new Neighbourhoods(
            records
                .Values.Where(record => Neighbourhoods.ReceiverOf(record) is not null)
                .ToDictionary(record => record.Id, record => Neighbourhoods.ReceiverOf(record)!)
        );
        return
        [
            .. records.Values.Select(record =>
                network.Holds(record.Id) ? record.WithNeighbours(network.Around(record.Id, id => records[id])) : record
            ),
        ];
    }
}
