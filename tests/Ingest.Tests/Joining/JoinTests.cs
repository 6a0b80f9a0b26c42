using CsCheck;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Ingest.Tests.Joining;

public class JoinTests
{
    [Fact]
    public async Task Further_tables_add_columns_and_their_unknown_ids_are_unmatched()
    {
        var reading = await Reading.OfTexts(
            "id,area_ha\nA,20\nZ,5\n,7\n",
            "id,diameter_mm\nB,800\nA,600\nA,600\n,400\n"
        );

        Assert.Equal("A: area_km2=0.2 diameter_m=0.6\nB: diameter_m=0.8", reading.Text);
        Assert.Equal(
            new()
            {
                Listed = 2,
                Merged = 1,
                Rejected = 1,
                Joined = 1,
                Unmatched = 2,
            },
            reading.Counts
        );
        Assert.Equal(
            ("a.csv", 3, "Z"),
            reading.Says("matches no culvert") is var finding ? (finding.File, finding.Row, finding.Id) : default
        );
    }

    [Theory]
    [InlineData("id\nA\nB\n")]
    [InlineData("id,area_km2\nA,1\nB,2\n")]
    public async Task A_lone_table_lists_its_culverts(string table) =>
        Assert.Equal(new() { Listed = 2 }, (await Reading.OfTexts(table)).Counts);

    [Theory]
    [InlineData("2024-06-01", "2124-06-01", "90")]
    [InlineData("2024", "2024-01-15", "90")]
    [InlineData("2024", "2025-01-01", "0")]
    public async Task Only_an_inspection_that_is_surely_later_clears_a_blockage(
        string blocked,
        string clear,
        string pct
    ) =>
        Assert.Contains(
            $"blocked_inlet_pct={pct} ",
            (
                await Reading.OfTexts(
                    "id,diameter_m\nA,1\n",
                    $"id,blocked_pct,inspected\nA,90,{blocked}\nA,0,{clear}\n"
                )
            ).Text
        );

    [Fact]
    public async Task A_blockage_that_looks_like_a_share_is_questioned() =>
        Assert.Equal(
            "A",
            (await Reading.OfTexts("id,blockage_pct\nA,0.9\nB,0.9 %\nC,90\n")).Says("looks like a share").Id
        );

    [Fact]
    public async Task A_note_of_several_lines_is_one_cell() =>
        Assert.Equal(
            "A: diameter_m=1",
            (await Reading.OfTexts("id,diameter_m,note\nA,1,\"old, rusty,\nand bent\"\n")).Text
        );

    [Fact]
    public async Task A_table_of_places_joins_where_it_can_and_lists_the_rest() =>
        Assert.Equal(
            new() { Listed = 2, Joined = 1 },
            (await Reading.OfTexts("id,diameter_m\nA,1\n", "id,route\nA,EV6\nB,EV6\n")).Counts
        );

    [Fact]
    public async Task Ids_keep_their_zeros_and_join_without_them_only_where_that_is_unambiguous()
    {
        var reading = await Reading.OfTexts(
            "id,diameter_m\n007,1\n08,1\n008,1\nDP3,1\n",
            "id,aadt\n7,100\n8,200\ndp3,300\n"
        );

        Assert.Equal(
            "007: aadt=100 diameter_m=1\n008: diameter_m=1\n08: diameter_m=1\nDP3: aadt=300 diameter_m=1",
            reading.Text
        );
        Assert.Equal("8", reading.Says("several").Id);
    }

    [Theory]
    [InlineData("idf_station", "SN1", "SN2", "!", Severity.Error)]
    [InlineData("blocked_inlet_pct", "80", "10", "80", Severity.Warning)]
    [InlineData("exposed_to", "wood", "sediment", "sediment wood", Severity.Warning)]
    [InlineData("route", "FV2", "FV1", "FV1", Severity.Warning)]
    public async Task A_conflict_never_takes_the_favourable_value(
        string column,
        string one,
        string other,
        string expected,
        Severity severity
    )
    {
        var reading = await Reading.OfTexts($"id,{column}\nA,{one}\nA,{other}\n");

        Assert.Equal($"A: {column}={expected}", reading.Text);
        Assert.Equal(severity, reading.Says("conflicting").Severity);
    }

    [Theory]
    [InlineData("event_date", true)]
    [InlineData("date", false)]
    public async Task An_event_with_a_date_and_no_word_is_unreadable(string heading, bool isUnreadable)
    {
        var reading = await Reading.OfTexts("id,diameter_m\nA,1\n", $"id,event,{heading}\nA,,2023-08-08\n");

        Assert.Equal(isUnreadable, reading["A"].IsInvalid(Model.Inputs.HistoryColumns.Event));
    }

    [Theory]
    [InlineData("area_km2", "8", true)]
    [InlineData("runoff_l_s_km2", "60", true)]
    [InlineData("area_km2,inspected", "8,2020-01-01", false)]
    [InlineData("area_km2,inspected", "8,2025-01-01", false)]
    public async Task An_inspection_of_the_barrel_does_not_overrule_an_undated_table_of_catchments(
        string headings,
        string cells,
        bool areBothTried
    )
    {
        var reading = await Reading.OfTexts(
            "id,diameter_m,area_km2,runoff_l_s_km2,inspected\nA,1.4,0.3,15,2024-06-01\n",
            $"id,{headings}\nA,{cells}\n"
        );

        Assert.Equal(areBothTried, reading.Text.Contains("conflicting_values", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", "", "area_km2=1 conflicting_values=area_km2=1|2")]
    [InlineData("2024-05-01", "2024-05-01", "area_km2=1 conflicting_values=area_km2=1|2 inspected=2024-05-01")]
    [InlineData("2024-05-01", "", "area_km2=1 inspected=2024-05-01")]
    [InlineData("2023-05-01", "2024-05-01", "area_km2=2 inspected=2024-05-01")]
    public async Task A_newer_value_corrects_another_and_else_both_are_kept(
        string oneDay,
        string otherDay,
        string expected
    )
    {
        var reading = await Reading.OfTexts($"id,inspected,area_km2\nA,{oneDay},1\nA,{otherDay},2\n");

        Assert.Equal($"A: {expected}", reading.Text);
        Assert.Equal(Severity.Warning, reading.Says("conflicting").Severity);
    }

    [Fact]
    public async Task Events_in_several_rows_make_one_history()
    {
        var reading = await Reading.OfTexts(
            "id,diameter_m\nA,1\n",
            "id,event,event_date\nA,overtopped,\nA,washout,2023-08-08\nA,ponded,2019-01-02\n"
        );

        Assert.Equal("A: diameter_m=1 history=ponded 2019-01-02; washout 2023-08-08; overtopped", reading.Text);
        Assert.Empty(reading.Findings);
    }

    [Theory]
    [InlineData("2020-01-01", "10")]
    [InlineData("2024-05-01", "80")]
    [InlineData("", "80")]
    public async Task The_newest_inspection_wins_only_over_older_ones(string otherDay, string expected) =>
        Assert.Equal(
            $"A: blocked_inlet_pct={expected} inspected=2024-05-01",
            (await Reading.OfTexts($"id,inspected,blocked_inlet_pct\nA,2024-05-01,10\nA,{otherDay},80\n")).Text
        );

    [Fact]
    public async Task A_catchment_joins_the_nearest_culvert_and_names_a_rival()
    {
        var reading = await Reading.OfTexts(
            "id,diameter_m,easting,northing\nA,1,500060,7000000\nB,1,500000,7000030\nC,1,500000,7000900\n",
            "area_km2,easting,northing\n2,500000,7000000\n3,500000,7000700\n"
        );

        Assert.Equal(
            [null, 2, null],
            reading.Culverts.Select(culvert => culvert.Number(Model.Inputs.FloodColumns.AreaKm2))
        );
        Assert.Contains("northing=7000030", Reading.Spell(reading["B"]));
        Assert.Contains("A lies 60 m", reading.Says("30 m away").Message);
        Assert.Equal((1, 1), (reading.Counts.Joined, reading.Counts.Unmatched));
    }

    [Fact]
    public async Task The_order_of_rows_and_files_changes_nothing()
    {
        string[][] cells =
        [
            ["A", "B", "C"],
            ["", "0.6", "0.8", "x"],
            ["", "0", "50"],
            ["", "2020-01-01", "2024-01-01"],
            ["", "wood", "none"],
            ["", "EV6", "FV1"],
            [",", "60,10", "61,10"],
        ];
        var random = new PCG(1, 42);
        for (var round = 0; round < 40; round++)
        {
            var rows = Enumerable
                .Range(0, 8)
                .Select(_ =>
                    string.Join(',', cells.Select(choices => choices[random.Next((uint)choices.Length)])) + "\n"
                )
                .ToArray();
            var shuffled = rows.OrderBy(_ => random.Next()).ToArray();
            const string Header = "id,diameter_m,blocked_inlet_pct,inspected,exposed_to,route,lat,lon\n";

            var (one, other) = (
                await Reading.OfTexts(Header + string.Concat(rows)),
                await Reading.OfTexts(Header + string.Concat(shuffled[..3]), Header + string.Concat(shuffled[3..]))
            );

            Assert.Equal((one.Text, one.Counts), (other.Text, other.Counts));
        }
    }
}
