using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Work;

public class WorkDoneTests
{
    private const string Inventory = """
        id,shape,diameter_m,material,length_m,blocked_inlet_pct,blocked_barrel_pct,condition,problem
        K1,pipe,0.3,steel,12,100,50,3,collapse capacity

        """;

    private const string Crew =
        "Culvert,Size on record (mm),Date of visit,Work done,Inlet blocked when you leave (%),"
        + "Condition when you leave,Measured or new size (mm),Cover (m),Note\n";

    private static readonly InputSettings NeverOld = new() { OldInspectionYr = 1000 };

    [Fact]
    public async Task A_date_of_work_with_no_work_is_reported_in_a_culverts_only_row_too()
    {
        var reading = await Reading.OfTexts("id,diameter_m,work_date\nK1,0.6,2025-06-01\n");

        Assert.Equal("K1", reading.Says("does not say what was done").Id);
    }

    [Theory]
    [InlineData(
        "cleaned,",
        "blocked_inlet_pct=0 blocked_barrel_pct=0 condition=3 problem=collapse+capacity diameter_m=0.3"
    )]
    [InlineData("repaired,", "blocked_inlet_pct=100 condition= problem=capacity diameter_m=0.3")]
    [InlineData("replaced,1.8", "blocked_inlet_pct=0 condition=0 problem=none diameter_m=1.8 material= length_m=12")]
    [InlineData("replaced,", "blocked_barrel_pct=0 condition=0 diameter_m=0.3 material=steel")]
    public async Task Recent_work_cancels_the_registers_undated_faults_and_sends_for_an_inspection(
        string work,
        string expected
    )
    {
        var reading = await ReadAsync(Inventory, $"id,work_date,work_done,diameter_m\nK1,{DaysAgo(300)},{work}\n");

        AssertValues(expected, reading["K1"]);
        Assert.DoesNotContain(reading.Findings, finding => finding.Severity == Severity.Error);
        AssertValues("inspection_due=unconfirmed-work", reading["K1"]);
    }

    [Theory]
    [InlineData("", "blocked_inlet_pct=100 inspection_due=")]
    [InlineData("K1,2018-01-01,0\n", "blocked_inlet_pct=100")]
    [InlineData("K1,2021-01-01,5\n", "blocked_inlet_pct=5 inspection_due=")]
    public async Task Old_work_cancels_them_only_if_an_inspection_has_since_found_it_sound(
        string inspection,
        string expected
    )
    {
        var reading = await ReadAsync(
            "id,diameter_m,blocked_inlet_pct\nK1,1,100\n",
            "id,work_date,work_done\nK1,2019-06-01,cleaned\n",
            $"id,inspected,blocked_inlet_pct\nK1,2001-01-01,0\n{inspection}"
        );

        AssertValues(expected, reading["K1"]);
    }

    [Theory]
    [InlineData("problem\nK1,collapse", "repaired", 5000, "problem=collapse")]
    [InlineData("problem\nK1,collapse", "replaced", 30, "problem=collapse")]
    [InlineData("blocked_inlet_pct\nK1,100", "cleaned", 30, "blocked_inlet_pct=100")]
    public async Task An_undated_fault_in_another_table_stands_and_its_date_is_asked_for(
        string fault,
        string work,
        int ageDays,
        string expected
    )
    {
        var reading = await ReadAsync(
            "id,diameter_m\nK1,1\n",
            $"id,{fault}\n",
            $"id,work_date,work_done\nK1,{DaysAgo(ageDays)},{work}\n"
        );

        AssertValues(expected, reading["K1"]);
        Assert.Equal("K1", reading.Says("Give its row a date").Id);
    }

    [Theory]
    [InlineData("2025-05-31", 0)]
    [InlineData("2025-06-01", 80)]
    [InlineData("2025-06-02", 80)]
    [InlineData("2025", 80)]
    [InlineData("2024", 0)]
    public async Task A_blockage_stands_unless_it_was_surely_seen_before_the_cleaning(string seen, double expectedPct)
    {
        var reading = await ReadAsync(
            "id,diameter_m\nK1,1\n",
            $"id,inspected,blocked_inlet_pct\nK1,{seen},80\n",
            "id,work_date,work_done\nK1,2025-06-01,cleaned\n"
        );

        Assert.Equal(expectedPct, reading["K1"].Number(CoreColumns.BlockedInletPct));
    }

    [Theory]
    [InlineData("2025-06-01,stein,0.4", "lining=rock lining_size_m=0.4 scour_pool=none")]
    [InlineData("2025-06-01,rock,", "lining=rock lining_size_m= scour_pool=none")]
    [InlineData("2025-06-01,,0.4", "lining=gabion lining_size_m=0.4 scour_pool=large")]
    [InlineData("2023-06-01,gabion,0.2", "lining=gabion lining_size_m=0.2 scour_pool=large")]
    public async Task A_new_outlet_lining_supersedes_the_old_one_and_the_scour_pool_seen_before(
        string cells,
        string expected
    )
    {
        var reading = await ReadAsync(
            "id,diameter_m,lining,lining_size_m,scour_pool,inspected\nK1,1,gabion,0.2,large,2024-06-01\n",
            "Culvert,Inlet blocked when you leave (%),Date of visit,New outlet lining,"
                + $"Stone size or gabion thickness (m)\nK1,,{cells}\n"
        );

        AssertValues(expected, reading["K1"]);
        Assert.DoesNotContain(reading.Findings, finding => finding.Severity == Severity.Error);
    }

    [Fact]
    public async Task Several_works_add_up_in_any_order_of_rows_and_the_newest_is_kept()
    {
        string[] rows = ["K1,2020-01-05,replaced,0.8,", "K1,2023-01-05,replaced,1.2,40", "K1,2024-01-05,cleaned,,"];
        const string Header = "id,work_date,work_done,diameter_m,blocked_inlet_pct\n";

        const string Register =
            "id,route,shape,diameter_m,blocked_inlet_pct,condition,inspected\nK1,FV1,pipe,0.3,100,3,2019-01-01\n";

        var forwards = await ReadAsync(Register, Header + string.Join('\n', rows) + "\n");
        var backwards = await ReadAsync(Header + string.Join('\n', rows.Reverse()) + "\n", Register);

        AssertValues(
            "diameter_m=1.2 blocked_inlet_pct=0 condition=0 work_done=cleaned work_date=2024-01-05",
            forwards["K1"]
        );
        Assert.Equal(forwards.Text, backwards.Text);
    }

    [Theory]
    [InlineData("")]
    [InlineData("tomorrow")]
    [InlineData("in two days")]
    public async Task Work_without_a_possible_date_is_an_error_and_supersedes_nothing(string date)
    {
        date = date == "in two days" ? $"{DateTime.UtcNow.AddDays(2):yyyy-MM-dd}" : date;

        var native = await ReadAsync(Inventory, $"id,work_date,work_done\nK1,{date},cleaned\n");
        var crew = await ReadAsync(Inventory, $"{Crew}K1,,{date},cleaned,0,,,,\n");

        Assert.All([native, crew], reading =>
        {
            AssertValues("blocked_inlet_pct=100", reading["K1"]);
            Assert.True(reading["K1"].IsInvalid(WorkColumns.WorkDate));
            Assert.Single(reading.Findings, finding => finding.Severity == Severity.Error);
        });
    }

    [Theory]
    [InlineData(",,,600,1.5", "shape=pipe diameter_m=0.6 cover_m=1.5 material=steel blocked_inlet_pct=100")]
    [InlineData(",,,800x600,", "shape=box diameter_m= width_m=0.8 height_m=0.6")]
    [InlineData("replaced,,,2xØ1000,", "diameter_m=1 barrels=2 material= condition=0")]
    [InlineData("cleaned,25,,,", "blocked_inlet_pct=25 blocked_barrel_pct=0 inspected=2025-06-01")]
    [InlineData("repaired,,collapsed,,", "condition=3 problem=collapse+capacity")]
    [InlineData("reparert,,1 liten skade,,", "condition=1 problem=capacity")]
    public async Task A_crews_row_brings_its_findings_and_measurements(string cells, string expected)
    {
        var reading = await ReadAsync(Inventory, $"{Crew}K1,Ø300,2025-06-01,{cells},\n");

        AssertValues(expected, reading["K1"]);
        Assert.DoesNotContain(reading.Findings, finding => finding.Severity == Severity.Error);
    }

    [Fact]
    public async Task An_untouched_row_changes_nothing_and_a_row_that_says_too_little_is_reported()
    {
        var plain = await ReadAsync(Inventory);

        var reading = await ReadAsync(
            Inventory,
            $"{Crew}K1,Ø900,,,,,,,\nK1,,2025-06-01,,,,,,\nK2,,2025-06-01,,50,,,,\n"
        );

        Assert.Equal(plain.Text, reading.Text);
        Assert.Equal(3, reading.Says("records no work, finding or note").Row);
        Assert.Equal(2, reading.Counts.Unmatched);
    }

    [Theory]
    [InlineData("replaced,1.2,,,", "cover_m=0.4 tailwater_pct=50 spill_level_m=1.2 inlet=", null)]
    [InlineData("replaced,1.2,2,,", "cover_m=2", null)]
    [InlineData("replaced,1.8,,,", "cover_m=", "does not fit")]
    [InlineData(
        "protected,,,,",
        "protects=inlet+slides+outlet blocked_inlet_pct=0 scour_pool= problem=none history=overtopped+before+2025-06-01;+protected+2025-06-01",
        null
    )]
    [InlineData("protected,,,yes,", "protects=inlet scour_pool=large", null)]
    [InlineData("repaired,,,yes,", "protects=inlet", null)]
    [InlineData("inlet_improved,,,,", "inlet=bevelled diameter_m=0.6", null)]
    [InlineData("relief_added,0.5,,,", "relief_diameter_m=0.5 diameter_m=0.6 barrels=1", null)]
    [InlineData("relief_culvert,,,,", "relief_diameter_m=0.6", "has no size")]
    [InlineData("relief_added,,,,2", "relief_diameter_m= barrels=2", null)]
    public async Task Construction_leaves_the_culvert_as_its_measure_was_priced(
        string cells,
        string expected,
        string? warning
    )
    {
        var reading = await ReadAsync(
            "id,diameter_m,barrels,inlet,cover_m,tailwater_pct,spill_level_m,blocked_inlet_pct,scour_pool,problem,inspected\nK1,0.6,1,projecting,1,100,0.9,50,large,capacity,2024-01-01\n",
            $"id,work_date,work_done,diameter_m,cover_m,rack,barrels\nK1,2025-06-01,{cells}\n"
        );

        AssertValues(expected, reading["K1"]);
        Assert.DoesNotContain(reading.Findings, finding => finding.Severity == Severity.Error);
        Assert.True(warning is null || reading.Says(warning).Id == "K1");
    }

    [Theory]
    [InlineData("protected", "foundation_protected=yes foundation_scoured= foundation_depth_m=4 protects=")]
    [InlineData("underpinned", "foundation_protected= foundation_scoured= foundation_depth_m=4")]
    [InlineData("raised", "foundation_scoured=yes")]
    public async Task Work_on_a_bridges_foundations_cancels_their_damage(string work, string expected)
    {
        var reading = await ReadAsync(
            "id,kind,bridge_opening_m,foundation_depth_m,foundation_scoured,inspected\nK1,bridge,20,2,yes,2024-01-01\n",
            $"id,work_date,work_done,foundation_depth_m\nK1,2025-06-01,{work},4\n"
        );

        AssertValues(expected, reading["K1"]);
    }

    [Theory]
    [InlineData("replaced,1200", "diameter_m=1.2 material=concrete cover_m=0.7 inspection_due=")]
    [InlineData("replaced,", "diameter_m=1.2 material=concrete cover_m=0.7 inspection_due=unconfirmed-work")]
    [InlineData("replaced,1000", "diameter_m=1 material= cover_m=")]
    [InlineData("cleaned,", "diameter_m=0.3 material=steel")]
    public async Task What_was_ordered_counts_only_where_the_crew_did_that(string cells, string expected)
    {
        var reading = await ReadAsync(
            Inventory,
            "Culvert,Inlet blocked when you leave (%),Date of visit,Work done,Measured or new size (mm),As ordered\n"
                + $"K1,,2025-06-01,{cells},replaced diameter_m=1.2 barrels=1 material=0 cover_m=0.7\n"
        );

        AssertValues(expected, reading["K1"]);
    }

    [Theory]
    [InlineData("2025-06-01", "protects=inlet")]
    [InlineData("", "protects=")]
    [InlineData("2925-06-01", "protects=")]
    public async Task What_was_ordered_counts_only_with_a_date(string date, string expected)
    {
        var reading = await ReadAsync(
            Inventory,
            $"Culvert,Inlet blocked when you leave (%),Date of visit,Work done,As ordered\nK1,,{date},protected,protected protects=1\n"
        );

        AssertValues(expected, reading["K1"]);
    }

    [Fact]
    public async Task Returned_work_cancels_for_good_just_the_faults_that_it_was_sent_out_for()
    {
        const string Register = "id,diameter_m\nK1,1\n";
        const string Storm = "id,blocked_inlet_pct\nK1,100\n";
        var sentFor = (await ReadAsync(Register, Storm))["K1"].Text(WorkColumns.SentFor);
        var crew =
            $"Culvert,Inlet blocked when you leave (%),Date of visit,Work done,Sent out for\nK1,,2020-06-01,cleaned,{sentFor}\n";

        AssertValues("blocked_inlet_pct=0", (await ReadAsync(Register, Storm, crew))["K1"]);
        AssertValues("blocked_inlet_pct=100", (await ReadAsync(Register, Storm, crew, Storm))["K1"]);
    }

    [Fact]
    public async Task A_crews_event_check_and_note_come_back_and_the_note_lasts_until_the_next_visit()
    {
        const string Headings =
            "Culvert,Inlet blocked when you leave (%),Date of visit,Note,What happened in the last flood,Catchment and size are right\n";
        const string First = Headings + "K1,,2025-06-01,sinkhole,overtopped,yes\n";

        var reading = await ReadAsync(Inventory, First);

        AssertValues("crew_note=sinkhole catchment_checked=yes history=overtopped+2025-06-01", reading["K1"]);
        Assert.Equal("K1", reading.Says("'sinkhole'").Id);
        AssertValues("crew_note=", (await ReadAsync(Inventory, First, Headings + "K1,0,2025-07-01,,,\n"))["K1"]);
    }

    [Fact]
    public async Task A_replacement_that_is_dated_by_its_year_alone_keeps_its_new_size()
    {
        var reading = await ReadAsync(
            "id,diameter_m\nK1,0.4\n",
            "Culvert,Inlet blocked when you leave (%),Date of visit,Work done,Measured or new size (mm)\nK1,,2025,replaced,800\n"
        );

        AssertValues("diameter_m=0.8", reading["K1"]);
    }

    [Fact]
    public async Task A_bevel_on_the_day_of_a_replacement_is_on_the_new_barrel()
    {
        var reading = await ReadAsync(
            "id,diameter_m\nK1,0.4\n",
            "id,work_done,work_date,diameter_m,inlet\nK1,inlet_improved,2025-06-01,,\nK1,replaced,2025-06-01,1,projecting\n"
        );

        AssertValues("diameter_m=1 inlet=bevelled", reading["K1"]);
    }

    [Fact]
    public async Task The_newest_override_counts_whole_and_an_incomplete_one_is_an_error()
    {
        const string Headings = "id,override_priority,override_action,override_reason,override_date,override_until\n";
        const string Register = "id,diameter_m,inspected\nK1,1,2024-01-01\nK2,1,\n";

        var reading = await ReadAsync(
            Register,
            Headings + "K1,1,replace,old,2024-01-01,\nK1,watch,,new,2025-01-01,2099-01-01\nK2,ok,,,2025-01-01,\n",
            "id,problem\nK1,collapse\n"
        );

        AssertValues(
            "override_priority=watch override_action= override_reason=new override_until=2099-01-01 override_limit=undated-fault",
            reading["K1"]
        );
        AssertValues("override_priority=", reading["K2"]);
        Assert.Equal(
            ("K2", "override_reason"),
            reading
                .Findings.Where(finding => finding.Severity == Severity.Error)
                .Select(finding => (finding.Id!, finding.Column!))
                .Single()
        );
    }

    [Fact]
    public async Task An_old_inspection_says_so()
    {
        var today = DateTime.UtcNow;

        var reading = await Reading.OfTexts(
            $"id,diameter_m,inspected\nold,1,{today.AddYears(-5).AddDays(-3):yyyy-MM-dd}\nnew,1,{today.AddYears(-4):yyyy-MM-dd}\n"
        );

        Assert.Equal("old", reading.Says("is more than 5 years old").Id);
    }

    private static string DaysAgo(int days) => $"{DateTime.UtcNow.AddDays(-days):yyyy-MM-dd}";

    private static Task<Reading> ReadAsync(params string[] tables) => Reading.OfTexts(NeverOld, tables);

    /// <summary>Each as "name=value". Nothing after the sign is no value, and a plus stands for a space.</summary>
    private static void AssertValues(string expected, CulvertRecord culvert)
    {
        var names = expected.Split(' ').Select(pair => pair.Split('=')[0]);
        var found = names.Select(name => $"{name}={culvert.Find(Columns.ByName(name)!)?.Spell().Replace(' ', '+')}");
        Assert.Equal(expected, string.Join(' ', found));
    }
}
