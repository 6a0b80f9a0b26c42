using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Native;

/// <summary>An observation that is lost or misread could pass a culvert.</summary>
public sealed class ObservationHeadingTests
{
    [Theory]
    [InlineData("blocked_inlet_pkt", "80", "blocked_inlet_pct=80")]
    [InlineData("Condtion", "3", "condition=3")]
    [InlineData("probelm", "collapse", "problem=collapse")]
    public async Task A_misspelt_heading_is_read_and_reported(string heading, string cell, string expected)
    {
        var reading = await Reading.OfTexts($"id,diameter_m,{heading}\nA,1,{cell}\n");

        Assert.Contains(expected, reading.Text, StringComparison.Ordinal);
        Assert.Contains(heading, reading.Says("was read as").Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Grades_on_another_scale_are_errors_until_they_are_mapped()
    {
        const string Table = "id,diameter_m,Condition\nA,1,1\nB,1,5\n";
        var mapped = new InputSettings
        {
            Mappings =
            [
                new()
                {
                    Columns =
                    [
                        new()
                        {
                            Header = "Condition",
                            Column = "condition",
                            Values = new Dictionary<string, string> { ["1"] = "3", ["5"] = "0" },
                        },
                    ],
                },
            ],
        };

        Assert.True((await Reading.OfTexts(Table))["A"].IsInvalid(CoreColumns.Condition));
        Assert.Equal(3, (await Reading.OfTexts(mapped, Table))["A"].Number(CoreColumns.Condition));
    }
}
