using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Storage.Tests;

public class ResultKeyTests
{
    private static readonly CulvertRecord Plain = new("a", []);

    [Fact]
    public void Every_value_and_origin_counts_in_a_record_a_barrel_and_a_neighbour()
    {
        List<CulvertRecord> records =
        [
            Plain,
            new("b", []),
            .. from column in Columns.All
            from origin in Enum.GetValues<Origin>()
            from value in new (double Number, string? Text)[]
            {
                (0, null),
                (1, null),
                (Math.BitIncrement(1), null),
                (0, ""),
                (0, "1"),
            }
            select Plain.With(new Entry(column, value.Number, value.Text, origin)),
        ];
        List<CulvertRecord> all =
        [
            .. records,
            .. records.Select(barrel => new CulvertRecord("a", [], [barrel])),
            .. records.Select(member => Plain.WithNeighbours(new([member], IsCut: false))),
            .. records.Select(member => Plain.WithNeighbours(new([member], IsCut: true))),
        ];

        Assert.Equal(all.Count, all.Select(new ResultKeys().OfRecord).Distinct().Count());
    }

    [Fact]
    public void The_place_in_the_files_does_not_count()
    {
        CulvertRecord At(int row) => Plain.With(new Entry(CoreColumns.CoverM, 2, From: new(row, row)));
        UInt128 KeyAt(int row) => new ResultKeys().OfRecord(At(row).WithNeighbours(new([At(row)], IsCut: false)));

        Assert.Equal(KeyAt(1), KeyAt(2));
    }

    [Fact]
    public void The_build_the_settings_and_the_year_count_and_the_day_does_not()
    {
        var inputs = new RunInputs("2.0.0", new(), new(), [], new()) { Build = "a", Day = new(new(2026, 1, 1), 5) };
        RunInputs[] unlike =
        [
            inputs,
            inputs with
            {
                Build = "b",
            },
            inputs with
            {
                Method = new() { Priority = new() { MostBlockagePct = 10 } },
            },
            inputs with
            {
                Day = new(new(2027, 1, 1), 5),
            },
        ];

        Assert.Distinct(unlike.Select(ResultKeys.OfMethod));
        Assert.Equal(ResultKeys.OfMethod(inputs), ResultKeys.OfMethod(inputs with { Day = new(new(2026, 12, 31), 5) }));
    }
}
