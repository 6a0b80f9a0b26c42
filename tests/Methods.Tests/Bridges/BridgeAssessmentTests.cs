using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Methods.Tests.Bridges;

public class BridgeAssessmentTests
{
    internal const string Sound =
        "kind=bridge q10_m3s=20 q200_m3s=34 slope=0.008 stream_width_m=14 bed_d50_mm=80 bridge_opening_m=14 "
        + "bridge_soffit_m=4.2 piers=0 foundation_depth_m=4 bridge_year=1980 aadt=3000 detour_km=30 exposed_to=none";

    private static readonly Assessor Assessor = new(new());

    internal static Assessment Assess(string cells) => Assessor.Assess(Records.Of(cells));

    internal static string Without(string cells, params string[] names) =>
        string.Join(' ', cells.Split(' ').Where(cell => !names.Contains(cell.Split('=')[0])));

    [Fact]
    public void A_sound_bridge_passes_with_every_stage_in_every_scenario()
    {
        var bridge = Assess(Sound);

        Assert.Equal(
            (Priority.Ok, RiskClass.Acceptable, CrossingKind.Bridge),
            (bridge.Verdict.Priority, bridge.Verdict.RiskClass, bridge.Kind)
        );
        Assert.Empty(bridge.Missing);
        Assert.Equal(4, bridge.Bridge!.Scenarios.Length);
        Assert.All(bridge.Bridge.Scenarios, scenario =>
            Assert.True(scenario.FreeboardYr <= scenario.SoffitYr && scenario.SoffitYr <= scenario.OvertoppingYr)
        );
        Assert.Equal(bridge.Bridge.Scenarios[0].FreeboardYr, bridge.Core.Today.ReturnPeriodFloodYr);

        // With nothing in the way there is no backwater: Manning's depth for 34 m³/s over 14 m.
        var manningM = Math.Pow(34 / 14.0 * 0.04 / Math.Sqrt(0.008), 0.6);
        Near.Absolute(manningM, bridge.Bridge.Scenarios[0].Accepted.HeadwaterM, 0.002);
    }

    [Theory]
    [InlineData("bridge_soffit_m")]
    [InlineData("slope")]
    [InlineData("foundation_depth_m")]
    [InlineData("stream_width_m")]
    [InlineData("bridge_opening_m")]
    [InlineData("piers")]
    public void A_missing_or_unreadable_key_value_is_never_a_pass(string name) =>
        Assert.All([Without(Sound, name), $"{Sound} {name}=!"], (string cells) =>
        {
            var bridge = Assess(cells);

            Assert.Equal(Priority.Survey, bridge.Verdict.Priority);
            Assert.Equal(name, Columns.ById(Assert.Single(bridge.Missing)).Name);
        });

    [Theory]
    [InlineData("slope=0", "slope")]
    [InlineData("floodplain_width_m=100", "river_bank_m")]
    [InlineData("piers=12", "piers")]
    [InlineData("river_rating=0:5|2:40", "river_rating")]
    [InlineData("deck_depth_m=!", "deck_depth_m")]
    public void A_record_that_makes_no_sense_is_never_a_pass(string cells, string missing)
    {
        var bridge = Assess($"{Sound} {cells}");

        Assert.Equal(Priority.Survey, bridge.Verdict.Priority);
        Assert.Contains(Columns.ByName(missing)!.Id, bridge.Missing);
    }

    [Theory]
    [InlineData("bridge_soffit_m=0.9 deck_depth_m=0.1", Priority.ActNow, BridgeReason.OvertopsToday, Remedy.Raise)]
    [InlineData("bridge_soffit_m=1.4", Priority.ActSoon, BridgeReason.LacksFreeboardToday, Remedy.Raise)]
    [InlineData(
        "river_rating=0:0|4:33 bridge_foundation=rock",
        Priority.ActSoon,
        BridgeReason.LacksFreeboardToday,
        Remedy.Raise
    )]
    [InlineData("bridge_soffit_m=1.62", Priority.Plan, BridgeReason.FailsInDesign, Remedy.Raise)]
    [InlineData("blocked_inlet_pct=100", Priority.ActNow, BridgeReason.Blocked, Remedy.Clean)]
    [InlineData("blocked_inlet_pct=30", Priority.ActSoon, BridgeReason.Blocked, Remedy.Clean)]
    [InlineData("problem=collapse", Priority.ActNow, BridgeReason.Collapsed, Remedy.Replace)]
    [InlineData("condition=3", Priority.ActSoon, BridgeReason.WorstCondition, Remedy.Repair)]
    [InlineData("foundation_scoured=yes", Priority.ActSoon, BridgeReason.ScourDamage, Remedy.Protect)]
    [InlineData(
        "piers=1 foundation_depth_m=1 bridge_year=2020",
        Priority.ActSoon,
        BridgeReason.LostToday,
        Remedy.Underpin
    )]
    [InlineData(
        "piers=1 foundation_depth_m=2 bridge_year=1850 aadt=10",
        Priority.Watch,
        BridgeReason.ScourReachesFoundation,
        Remedy.Inspect
    )]
    [InlineData("nbi_scour_code=3", Priority.ActSoon, BridgeReason.CodedUnstable, Remedy.Protect)]
    [InlineData("nbi_scour_code=T", Priority.Survey, BridgeReason.CodedUnevaluated, Remedy.Survey)]
    [InlineData("nbi_scour_code=U", Priority.Ok, BridgeReason.Passes, Remedy.None)]
    [InlineData("nbi_waterway_code=8", Priority.Survey, BridgeReason.CodedOvertopping, Remedy.Survey)]
    public void Each_rule_gives_its_priority_and_action(
        string cells,
        Priority priority,
        BridgeReason reason,
        Remedy remedy
    )
    {
        var bridge = Assess($"{Sound} {cells}");

        Assert.Equal(
            (priority, reason, remedy),
            (bridge.Verdict.Priority, bridge.Bridge!.Reason, bridge.Verdict.Remedy)
        );
    }

    [Fact]
    public void An_assumed_foundation_can_fail_a_bridge_and_calls_for_a_survey_first()
    {
        var bridge = Assess(Without(Sound, "foundation_depth_m", "bridge_year") + " piers=1");

        Assert.Equal((Priority.ActSoon, Remedy.Survey), (bridge.Verdict.Priority, bridge.Verdict.Remedy));
        Assert.Contains(new Assumption(BridgeColumns.FoundationDepthM.Id, 2), bridge.Assumed);
        Assert.True(bridge.Bridge!.Caveats.HasFlag(BridgeCaveats.AgeUnknown));
        Assert.Empty(bridge.Full!.Measures);
    }

    [Fact]
    public void Years_survived_lower_the_probability_unless_scour_damage_is_on_record()
    {
        const string Scouring = Sound + " piers=1 foundation_depth_m=2";
        var unknown = Assess(Without(Scouring, "bridge_year")).Bridge!;
        var old = Assess(Scouring).Bridge!;
        var damaged = Assess($"{Scouring} foundation_scoured=yes").Bridge!;

        Assert.Equal(46, old.CreditedYears);
        Assert.True(old.Scenarios[0].LostProbability < unknown.Scenarios[0].LostProbability / 10);
        Assert.Equal(unknown.Scenarios[0].LostProbability, damaged.Scenarios[0].LostProbability);
    }

    [Fact]
    public void A_light_deck_slides_once_it_is_wet_and_an_anchored_one_does_not()
    {
        const string Timber = Sound + " bridge_soffit_m=1.1 deck_mass_kg_m=900 deck_volume_m3_m=1.4";
        var loose = new Assessor(Losses.Sites.WithoutScatter).Assess(Records.Of(Timber)).Bridge!.Scenarios[0];

        Assert.InRange(loose.DeckProbability * loose.SoffitYr, 0.8, 8);
        Assert.Equal(0, Assess($"{Timber} deck_anchored=yes").Bridge!.Scenarios[0].DeckProbability);
        Assert.True(Assess(Without(Timber, "deck_mass_kg_m")).Bridge!.Caveats.HasFlag(BridgeCaveats.DeckUnchecked));
    }

    [Theory]
    [InlineData(40, Priority.Ok)]
    [InlineData(150, Priority.Survey)]
    public void NIFS_far_beyond_its_range_says_so_and_passes_nothing(double areaKm2, Priority priority)
    {
        var bridge = Assess(
            Without(Sound, "q10_m3s", "q200_m3s") + $" area_km2={areaKm2} runoff_l_s_km2=10 bridge_foundation=rock"
        );

        Assert.Equal(priority, bridge.Verdict.Priority);
        Assert.Equal(priority == Priority.Survey, bridge.Bridge!.Caveats.HasFlag(BridgeCaveats.FarBeyondNifs));
    }

    [Theory]
    [InlineData("nbi_scour_code=0", Priority.ActNow)]
    [InlineData("nbi_scour_code=1", Priority.ActNow)]
    [InlineData("nbi_scour_code=2", Priority.ActNow)]
    [InlineData("nbi_scour_code=3", Priority.ActSoon)]
    [InlineData("nbi_scour_code=4", Priority.Plan)]
    [InlineData("nbi_scour_code=7", Priority.Watch)]
    [InlineData("nbi_scour_code=6", Priority.Survey)]
    [InlineData("nbi_scour_code=9 nbi_waterway_code=9 nbi_channel_code=9 condition=0", Priority.Survey)]
    [InlineData("nbi_waterway_code=0", Priority.ActNow)]
    [InlineData("nbi_waterway_code=3 nbi_functional_class=9", Priority.ActNow)]
    [InlineData("nbi_waterway_code=3 nbi_functional_class=1", Priority.Plan)]
    [InlineData("nbi_waterway_code=6 nbi_functional_class=19", Priority.Plan)]
    [InlineData("nbi_waterway_code=6 nbi_functional_class=14", Priority.Survey)]
    [InlineData("nbi_channel_code=4", Priority.Watch)]
    public void Codes_alone_set_a_priority_for_either_kind_and_never_a_pass(string cells, Priority priority) =>
        Assert.All(["bridge", "culvert"], (string kind) =>
            Assert.Equal(priority, Assess($"kind={kind} bridge_length_m=12 {cells}").Verdict.Priority)
        );

    [Fact]
    public void A_bridge_that_may_cross_no_water_says_so()
    {
        Assert.Equal(BridgeReason.WaterUnknown, Assess("bridge_length_m=12").Bridge!.Reason);
        Assert.Equal(BridgeReason.CannotBeAssessed, Assess("bridge_length_m=12 watercourse=yes").Bridge!.Reason);
    }

    [Fact]
    public void A_bridge_whose_computation_failed_keeps_its_kind_and_its_code()
    {
        var bridge = Assessor.NotAssessed(Records.Of($"{Sound} nbi_scour_code=2"), "a fault");

        Assert.Equal((CrossingKind.Bridge, Priority.ActNow), (bridge.Kind, bridge.Verdict.Priority));
    }

    [Theory]
    [InlineData("diameter_m=0.8 cover_m=1.5 area_km2=0.4 runoff_l_s_km2=30 condition=2")]
    [InlineData("kind=culvert diameter_m=0.8")]
    public void An_ordinary_culvert_passes_through_the_bridge_rules_untouched(string cells)
    {
        var culvert = Assess(cells);

        Assert.Null(culvert.Bridge);
        Assert.Same(culvert, BridgeRecords.WithCodes(culvert, Records.Of(cells), new()));
    }

    [Fact]
    public void Any_possible_record_is_assessed_without_a_fault()
    {
        var random = new Random(7);
        Column[] varied =
        [
            .. BridgeColumns.All.Where(column => column.Kind is ColumnKind.Number or ColumnKind.Whole),
            CoreColumns.Slope,
            CoreColumns.ManningN,
            CoreColumns.BlockedInletPct,
            CoreColumns.InflowM3s,
            LossColumns.StreamWidthM,
            LossColumns.OverflowLengthM,
        ];
        for (var i = 0; i < 80; i++)
        {
            var extremes = random
                .GetItems(varied, 3)
                .Distinct()
                .Select(column => new Entry(column, random.Next(2) == 0 ? column.Possible.Low : column.Possible.High));
            var record = Records.Of($"{Sound} piers=1 river_bank_m=1").With([.. extremes]);

            var bridge = Assessor.Assess(record);

            Assert.InRange(bridge.Bridge!.CodedProbability ?? 0, 0, 1);
            Assert.All(bridge.Bridge.Scenarios, scenario => Assert.InRange(scenario.LostProbability, 0, 1));
            Assert.InRange(bridge.Full!.Loss!.ExpectedAnnualLoss ?? 0, 0, double.MaxValue);
            Assert.All(bridge.Full.Measures, measure => Assert.True(double.IsFinite(measure.NetPresentValue)));
        }
    }
}
