using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Ingest.Tests.Work;

public class TypedDateTests
{
    [Theory]
    [InlineData("02.01.2025", "2025-01-02")]
    [InlineData("2.1.25", "2025-01-02")]
    [InlineData("13.01.2025", "2025-01-13")]
    [InlineData("2025-01-02", "2025-01-02")]
    [InlineData("2 January 2025", "2025-01-02")]
    // Ambiguous, so only its year is used.
    [InlineData("02/03/2025", "2025-01-01")]
    public async Task Text_in_a_cell_with_a_dates_format_reads_as_any_other_text(string typed, string expected)
    {
        var cell = $" s='2' t='inlineStr'><is><t>{typed}</t></is>";

        var reading = await Reading.OfBytes(
            Containers.Xlsx([
                ["id", "diameter_m", "inspected"],
                ["K1", 1, cell],
            ])
        );

        Assert.Equal(expected, reading["K1"].Find(CoreColumns.Inspected)?.Spell());
    }
}
