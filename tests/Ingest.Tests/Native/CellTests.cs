using System.Globalization;
using CsCheck;
using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Ingest.Tests.Native;

public class CellTests
{
    [Theory]
    [InlineData("diameter_mm", "600", "diameter_m=0.6")]
    [InlineData("diameter_mm", "1.200", "diameter_m=1.2")]
    [InlineData("diameter_m", "1.200", "diameter_m=1.2")]
    [InlineData("diameter_m", "24\"", "diameter_m=0.6096")]
    [InlineData("diameter_m", "Ø600", "diameter_m=0.6 shape=pipe")]
    [InlineData("diameter", "600", "diameter_m=0.6")]
    [InlineData("diameter", "60", "diameter_m=!")]
    [InlineData("dimensjon", "0,6x0,8", "height_m=0.8 shape=box width_m=0.6")]
    [InlineData("dimensjon", "60 x 80 cm", "height_m=0.8 shape=box width_m=0.6")]
    [InlineData("dimensjon", "2x1", "height_m=1 shape=box width_m=2")]
    [InlineData("dimensjon", "2 x Ø 800 mm", "barrels=2 diameter_m=0.8 shape=pipe")]
    [InlineData("dimensjon", "2x600x900", "barrels=2 height_m=0.9 shape=box width_m=0.6")]
    [InlineData("dimensjon", "2x600", "diameter_m=!")]
    [InlineData("height_m", "0.05", "height_m=!")]
    [InlineData("height_m", "0.6-0.8", "height_m=!")]
    [InlineData("height_m", "1 2", "height_m=!")]
    [InlineData("height_m", "1 kg", "height_m=!")]
    [InlineData("height_m", "NaN", "height_m=!")]
    [InlineData("height_m", "1e999", "height_m=!")]
    [InlineData("area_km2", "2,5E-02", "area_km2=0.025")]
    [InlineData("area_daa", "1.500,5", "area_km2=1.5005")]
    [InlineData("slope_pct", "−1,5", "slope=-0.015")]
    [InlineData("slope", "1:50", "slope=0.02")]
    [InlineData("slope", "20 ‰", "slope=0.02")]
    [InlineData("slope", "2", "slope=!")]
    [InlineData("km", "12+345", "chainage_km=12.345")]
    [InlineData("q200_l_s", "450", "q200_m3s=0.45")]
    [InlineData("barrels", "1.5", "barrels=!")]
    [InlineData("blocked_inlet_pct", "20 %", "blocked_inlet_pct=20")]
    [InlineData("blocked_inlet_pct", "#N/A", "blocked_inlet_pct=!")]
    [InlineData("material", "staal", "material=steel")]
    [InlineData("material", "st\uFFFDl", "material=steel")]
    [InlineData("material", "cheese", "material=!")]
    [InlineData("exposed_to", "Wood, soil slide og", "exposed_to=!")]
    [InlineData("exposed_to", "jordskred og wood; rock slide", "exposed_to=wood soil-slide rock-slide")]
    [InlineData("exposed_to", "ingen", "exposed_to=none")]
    [InlineData("stage_damage", "0:0 1:x", "stage_damage=!")]
    [InlineData("inspected", "2024-02-30", "inspected=!")]
    public void A_cell_reads_as(string header, string cell, string expected)
    {
        List<Finding> findings = [];

        Assert.Equal(expected, Reading.Spell(Read(header, cell, findings)));
        Assert.Equal(expected.EndsWith('!'), findings.Exists(finding => finding.Severity == Severity.Error));
    }

    [Theory]
    [InlineData("03.06.2024")]
    [InlineData("3.6.24")]
    [InlineData("2024/6/3")]
    [InlineData("20240603")]
    [InlineData("2024-06-03T14:30:00Z")]
    [InlineData("03.06.2024 14:30")]
    [InlineData("3. juni 2024")]
    [InlineData("03-Jun-24")]
    [InlineData("June 3, 2024")]
    [InlineData("45446")]
    public void A_date_reads_in_any_usual_spelling(string cell) =>
        Assert.Equal(new DateOnly(2024, 6, 3), Dates.Parse(cell));

    [Fact]
    public void Every_column_reads_its_own_spelling()
    {
        // Reading.Spell hides this one, which the program keeps for itself.
        foreach (var column in Columns.All.Except([WorkColumns.SentFor]))
        {
            var range = column.Usual ?? column.Possible;
            string[] cells = column.Kind switch
            {
                ColumnKind.Text or ColumnKind.Curve => ["0:0 1.5:800"],
                ColumnKind.Date => ["2024-06-30"],
                ColumnKind.Choice or ColumnKind.Choices => [.. column.Words],
                _ => [column.Spell(range.Low), column.Spell(range.High)],
            };
            var lacking = column == HistoryColumns.EventDate ? "event=! " : "";
            Assert.All(cells, cell =>
                Assert.Equal($"{lacking}{column}={cell}", Reading.Spell(Read(column.Name, cell, [])))
            );
        }
    }

    [Fact]
    public void An_unusual_value_is_kept_with_a_warning_and_an_impossible_one_keeps_its_text()
    {
        List<Finding> findings = [];
        var record = Inventory.FromCells("1", [new("height_m", "8"), new("aadt", "many")], findings);

        Assert.Equal((8, "many"), (record.Number(CoreColumns.HeightM), record.Find(CoreColumns.Aadt)?.Text));
        Assert.Equal([Severity.Warning, Severity.Error], findings.Select(finding => finding.Severity));
    }

    [Fact]
    public void A_lone_blockage_of_1_is_a_percentage() =>
        Assert.Equal(
            "blocked_inlet_pct=1",
            Reading.Spell(Inventory.FromCells("1", [new("blocked_inlet_pct", "1")], []))
        );

    [Fact]
    public void Numbers_read_to_the_same_bits_as_the_framework_gives()
    {
        var random = new PCG(2, 7);
        for (var i = 0; i < 20_000; i++)
        {
            var text = ((random.Next() - 1e9) / (1 + random.Next(100_000))).ToString(
                i % 3 == 0 ? "R" : $"F{random.Next(9)}",
                CultureInfo.InvariantCulture
            );
            Assert.Equal(
                double.Parse(text, CultureInfo.InvariantCulture),
                Numeral.Parse(i % 2 == 0 ? text : text.Replace('.', ','))
            );
        }
    }

    /// <summary>One cell, with no other to settle a doubt, and before the join looks at the row as a whole.</summary>
    private static CulvertRecord Read(string header, string cell, List<Finding> findings)
    {
        var raw = new RawTable("", "", new(), [(1, [cell])]);
        var plan = new TablePlan(new HeadedTable(raw, [header], "", 0) { Conventions = new(default) });
        var draft = new Draft("", 0, findings.Add);
        using var row = raw.Open();
        row.Read();
        plan.Read(row, draft, new Locator(draft, raw.Settings.EpsgOfTables));
        return draft.ToRecord();
    }
}
