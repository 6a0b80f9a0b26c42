using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Tests.Native;

public class UnitTests
{
    public static InputSettings Mapping(string files, params (string Header, string Column)[] columns) =>
        new()
        {
            Mappings =
            [
                new()
                {
                    Files = files,
                    Columns =
                    [
                        .. columns.Select(pair => new ColumnMapping { Header = pair.Header, Column = pair.Column }),
                    ],
                },
            ],
        };

    [Theory]
    [InlineData("diameter", "8", "18", "diameter_m=!")]
    [InlineData("size", "4x3", "6x4", "height_m=! shape=box width_m=!")]
    [InlineData("diameter", "2", "0.6", "diameter_m=2")]
    [InlineData("Overdekning", "60", "80", "cover_m=!")]
    [InlineData("Overdekning", "12", "1", "cover_m=12")]
    [InlineData("blocked_inlet_pct", "0.9", "0", "blocked_inlet_pct=90")]
    [InlineData("blockage", "1", "0.25", "blocked_inlet_pct=100")]
    [InlineData("blockage", "1", "40", "blocked_inlet_pct=1")]
    [InlineData("blockage", "0.9 %", "0", "blocked_inlet_pct=0.9")]
    public async Task A_bare_number_is_not_given_the_reading_that_would_pass(
        string header,
        string cell,
        string other,
        string expected
    ) => Assert.Equal(expected, Reading.Spell((await Reading.OfTexts($"id,{header}\nA,{cell}\nB,{other}\n"))["A"]));

    [Theory]
    [InlineData("03/08/2024", "2024-05-01")]
    [InlineData("08/03/2024", "2024-05-01")]
    public async Task A_date_that_may_be_earlier_or_later_erases_no_fault(string ambiguous, string other)
    {
        string Table(int first, int second) =>
            $"id,diameter_m,inspected,blocked_inlet_pct\nA,1,{ambiguous},{first}\nA,1,{other},{second}\n";

        Assert.Contains("blocked_inlet_pct=90", (await Reading.OfTexts(Table(0, 90))).Text);
        Assert.Contains("blocked_inlet_pct=90", (await Reading.OfTexts(Table(90, 0))).Text);
    }

    [Theory]
    [InlineData("cover_m (m)", "3", "cover_m=3")]
    [InlineData("diameter_m [m]", "1.4", "diameter_m=1.4")]
    [InlineData("cover_m m", "3", "cover_m=3")]
    [InlineData("Overdekning (m) (m)", "3", "cover_m=3")]
    [InlineData("cover (mm)", "3000", "cover_m=3")]
    [InlineData("cover_m (ft)", "10", "cover_m=3.048")]
    [InlineData("slope (%)", "2", "slope=0.02")]
    [InlineData("runoff_l_s_km2 (l/s/km²)", "30", "runoff_l_s_km2=30")]
    [InlineData("blocked_inlet_pct (0-100)", "100", "blocked_inlet_pct=100")]
    [InlineData("inspected (yyyy-mm-dd)", "2024-06-30", "inspected=2024-06-30")]
    [InlineData("Blockage (cm)", "40", "blocked_inlet_pct=!")]
    [InlineData("diameter", "2'6\"", "diameter_m=0.762")]
    public async Task A_unit_or_a_remark_may_follow_a_whole_heading(string header, string cell, string expected) =>
        Assert.Equal($"A: {expected}", (await Reading.OfTexts($"id;{header}\nA;{cell}\n")).Text);

    [Fact]
    public async Task Every_column_reads_the_same_over_a_row_with_its_own_unit()
    {
        var columns = Columns
            .All.Where(column => Spellings.Units.IsUnit(column.Unit) && column.Kind == ColumnKind.Number)
            .ToList();
        string Row(string id, Func<Column, string> cell) => $"{id};{string.Join(';', columns.Select(cell))}\n";
        var header = Row("id", column => column.Name);
        var values = Row("A", column => column.Spell((column.Usual ?? column.Possible).High));

        var plain = await Reading.OfTexts(header + values);
        var withUnits = await Reading.OfTexts(header + Row("", column => column.Unit) + values);

        Assert.Contains("blocked_inlet_pct=100", plain.Text);
        Assert.Equal((plain.Text, plain.Findings.Count), (withUnits.Text, withUnits.Findings.Count));
    }

    [Theory]
    [InlineData("PIPE_DIA_IN", "size", "24", "diameter_m=0.6096")]
    [InlineData("fill_m (m)", "cover_m", "3", "cover_m=3")]
    [InlineData("RiseInches", "height_m", "24", "height_m=0.6096")]
    [InlineData("Opening [mm]", "width_m", "600", "width_m=0.6")]
    [InlineData("Fill (decimal feet)", "cover_m", "10", "cover_m=3.048")]
    [InlineData("% grade", "slope", "0.2", "slope=0.002")]
    [InlineData("Basin (sq mi)", "area_km2", "1", "area_km2=2.58998811")]
    [InlineData("Depth in road", "cover_m", "2", "cover_m=2")]
    public async Task A_mapped_heading_keeps_its_unit(string header, string column, string cell, string expected) =>
        Assert.Equal(
            $"A: {expected}",
            (await Reading.OfTexts(Mapping("*", (header, column)), $"id,{header}\nA,{cell}\n")).Text
        );

    [Fact]
    public async Task A_mapped_heading_whose_unit_does_not_fit_is_refused() =>
        Assert.Contains(
            "the unit 'degrees'",
            await Reading.Refusal(
                Reading.OfTexts(Mapping("*", ("Tilt (degrees)", "slope")), "id,Tilt (degrees)\nA,0.5\n")
            )
        );

    [Fact]
    public async Task Beside_US_units_nothing_bare_is_metric()
    {
        var reading = await Reading.OfTexts("id,Diameter,Cover,Area,Invert (ft)\nA,6,2,40,300\nB,18,,,\nC,24,,,\n");

        Assert.Equal(
            "A: area_km2=! cover_m=0.6096 diameter_m=0.1524\nB: diameter_m=0.4572\nC: diameter_m=0.6096",
            reading.Text
        );
        Assert.Equal(Origin.Assumed, reading["A"].Find(CoverM)?.Origin);
    }

    [Fact]
    public async Task A_guessed_unit_is_marked_and_can_still_conflict()
    {
        var reading = await Reading.OfTexts("id,diameter,areal\nA,600,2\nB,600,\n", "id,diameter_m\nB,0.8\n");

        Assert.All([DiameterM, FloodColumns.AreaKm2], column =>
            Assert.Equal(Origin.Assumed, reading["A"].Find(column)?.Origin)
        );
        Assert.Contains("conflicting_values=diameter_m=0.6|0.8", Reading.Spell(reading["B"]));
    }
}
