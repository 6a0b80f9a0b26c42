using System.Globalization;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Tests.Csv;

public class CsvTests
{
    [Theory]
    [InlineData(-0.0, 7, "0")]
    [InlineData(200, 7, "200")]
    [InlineData(-1.5, 7, "-1.5")]
    [InlineData(0.00001234567891, 7, "0.00001234568")]
    [InlineData(0.99999999, 7, "1")]
    [InlineData(20310157.4, 7, "20310157")]
    [InlineData(1.2345678e-9, 7, "1.234568E-09")]
    [InlineData(6.02e23, 7, "6.02E+23")]
    [InlineData(61.53845661, 10, "61.53845661")]
    [InlineData(550000, 0, "550000")]
    public void Numbers_are_plain_and_keep_their_digits(double value, int digits, string expected) =>
        Assert.Equal(expected, Text(value, digits));

    [Fact]
    public void Any_number_reads_back_within_half_its_last_digit()
    {
        var random = new Random(1);
        for (var draw = 0; draw < 200_000; draw++)
        {
            var power = Math.Pow(10, random.Next(-8, 18));
            var value =
                (random.Next(2) == 0 ? 1 : -1)
                * (draw % 3 == 0 ? power * (1 + (random.Next(-3, 4) * 1e-16)) : power * random.NextDouble());

            Near.Relative(value, double.Parse(Text(value, 7), CultureInfo.InvariantCulture), 5.001e-7);
        }
    }

    [Fact]
    public void Every_digit_is_that_of_the_general_formatter()
    {
        var random = new Random(2);
        for (var draw = 0; draw < 200_000; draw++)
        {
            var whole = draw < 100_000 ? draw : random.NextInt64((long)Math.Pow(10, random.Next(6, 16)));
            var fraction = (random.Next(1_000_000, 10_000_000) / (decimal)Math.Pow(10, random.Next(0, 12))).ToString(
                "0.###########",
                CultureInfo.InvariantCulture
            );

            Assert.Equal(whole.ToString(CultureInfo.InvariantCulture), Text(whole, 7));
            Assert.Equal("-" + fraction, Text(-double.Parse(fraction, CultureInfo.InvariantCulture), 7));
        }
    }

    [Fact]
    public void Text_stays_text_and_no_result_is_an_empty_cell()
    {
        using var folder = new TempFolder();
        var huge = new string('ø', 100_000);

        CsvFile.Write(
            folder["t.csv"],
            [new("id", CellKind.Text), new("n", CellKind.Number)],
            [
                ["=1+1", -2.0],
                ["a,\"b\"\nc", double.NaN],
                ["@x", (double?)null],
                [huge, 1.0],
            ],
            CsvStyle.Standard
        );

        Assert.Equal($"id,n\n'=1+1,-2\n\"a,\"\"b\"\"\nc\",\n'@x,\n{huge},1\n", File.ReadAllText(folder["t.csv"]));
    }

    private static string Text(double value, int digits) => NumberText.Of(value, digits);
}
