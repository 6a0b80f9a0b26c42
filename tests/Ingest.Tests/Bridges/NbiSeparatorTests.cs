using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Bridges;

public class NbiSeparatorTests
{
    private const string Header =
        "STATE_CODE_001;STRUCTURE_NUMBER_008;SERVICE_UND_042B;KILOPOINT_011;LAT_016;LONG_017;ADT_029;YEAR_BUILT_027;"
        + "YEAR_RECONSTRUCTED_106;STRUCTURE_LEN_MT_049;DATE_OF_INSPECT_090;DECK_WIDTH_MT_052";

    private const string Plain = "24;A;5;1.25;39000406;77050837;2000;1928;1979;1234;1023;8.2";

    [Theory]
    [InlineData(',', "24;A;5;1.250;39,000,406;77,050,837;2,000;1,928;1,979;1,234;1,023;8.2")]
    [InlineData(';', "24;A;5;1.250;39,000,406;77,050,837;2,000;1,928;1,979;1,234.0;1,023;8.2")]
    [InlineData(';', "24;A;5;1,25;39.000.406;77.050.837;2.000;1.928;1.979;1.234;1.023;8,2")]
    [InlineData(';', "24;A;5;1,250;39 000 406;77 050 837;2 000;1 928;1 979;1 234;1 023;8,2")]
    [InlineData(',', "24;A;5;1.250;39000406.000;77050837.000;2000.000;1928.000;1979.000;1234.000;1023.000;8.200")]
    public async Task Thousands_separators_change_no_value(char delimiter, string row)
    {
        var plain = await ReadAsync(',', Plain);

        var reading = await ReadAsync(delimiter, row);

        Assert.Equal(2000, reading["24-A"].Number(CoreColumns.Aadt));
        Assert.Equal(plain.Text, reading.Text);
    }

    [Fact]
    public async Task Three_zero_decimals_are_no_thousands()
    {
        var reading = await ReadAsync(',', Plain.Replace(";2000;", ";500.000;").Replace(";1023;", ";424.000;"));

        Assert.Equal(500, reading["24-A"].Number(CoreColumns.Aadt));
        Assert.Equal("2024-04-01", reading["24-A"].Find(CoreColumns.Inspected)?.Spell());
    }

    [Theory]
    [InlineData(";1023;", ";10,23;", "inspected")]
    [InlineData(";1979;", ";19,79;", "bridge_year")]
    [InlineData(";1234;", ";1,234;", "bridge_length_m")]
    public async Task What_cannot_be_told_is_an_error(string cell, string replacement, string column)
    {
        var reading = await ReadAsync(',', Plain.Replace(cell, replacement));

        Assert.Equal(column, Assert.Single(reading.Findings, finding => finding.Severity == Severity.Error).Column);
    }

    [Fact]
    public async Task An_unquoted_separator_is_an_error_even_where_it_pushes_out_only_an_empty_cell()
    {
        var reading = await Reading.OfTexts(
            $"{Header},NOTE\n{Plain},\n{Plain.Replace(";A;", ";B;").Replace("2000", "2,000")},\n".Replace(';', ',')
        );

        Assert.Equal("24-B", reading.Says("more cells than the header").Id);
    }

    [Fact]
    public async Task A_mapping_reads_its_own_cell_after_a_quoted_comma()
    {
        TableMapping mapping = new() { Columns = [new() { Header = "OWN_COUNT", Column = "aadt" }] };
        var text = $"NOTE;{Header};OWN_COUNT\n'MILL RUN,NORTH';{Plain};77\n".Replace(';', ',');

        var reading = await Reading.OfTexts(new InputSettings { Mappings = [mapping] }, text);

        Assert.Equal(77, reading["24-A"].Number(CoreColumns.Aadt));
    }

    private static Task<Reading> ReadAsync(char delimiter, string row)
    {
        var cells = row.Split(';').Select(cell => $"\"{cell}\"");
        return Reading.OfTexts($"{Header.Replace(';', delimiter)}\n{string.Join(delimiter, cells)}\n");
    }
}
