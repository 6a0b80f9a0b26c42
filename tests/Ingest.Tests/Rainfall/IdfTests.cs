using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Ingest.Tests.Rainfall;

public class IdfTests
{
    public const string Wide = "IVF-verdier (l/(s*ha))\nVarighet (min);2 år;200 år\n10;100;250\n60;25,0;75\n";

    public const string Frost = """
        {"@type": "RainfallIDFResponse", "data": [{"sourceId": "SN18700", "unit": "l/s*Ha", "values": [
          {"intensity": 25, "duration": 60, "frequency": 2}, {"intensity": 75, "duration": 60, "frequency": 200},
          {"intensity": 100, "duration": 10, "frequency": 2}, {"intensity": 250, "duration": 10, "frequency": 200}]}]}
        """;

    [Fact]
    public async Task A_name_is_the_same_with_its_accents_composed_or_not()
    {
        var reading = await Reading.OfTexts(
            "id,diameter_m,idf_station\nÖ1,1,Sande\u0301n\n",
            "id,cover_m\nO\u03081,2\n",
            "station,duration_min,return_period_yr,intensity_mm_h\nSandén,10,2,40\nSande\u0301n,10,200,90\n"
        );

        Assert.Equal("Ö1: cover_m=2 diameter_m=1 idf_station=Sandén", reading.Text);
        Assert.Equal("Sandén", Assert.Single(reading.Idf).Station);
    }

    [Theory]
    [InlineData(Wide, "b")]
    [InlineData(Frost, "SN18700")]
    [InlineData("Gjentaksintervall (år);10 min;1 time;Enhet\n2;6;9;mm\n200;15;27;mm\n", "b")]
    [InlineData(
        "station,duration_min,return_period_yr,intensity_mm_h\nOslo,10,2,36\nOslo,10,200,90\nOSLO,60,2,9\nOslo,60,200,27\n",
        "Oslo"
    )]
    [InlineData("duration_min,return_period_yr,depth_mm\n10,2,6\n10,200,15\n60,2,9\n60,200,27\n", "b")]
    [InlineData(
        "duration_min,return_period_yr,intensity_mm_h (observed)\n10,2,36\n10,200,90\n60,2,9\n60,200,27\n",
        "b"
    )]
    [InlineData("Nedbør i mm per time\nVarighet;2;200\n10;36;90\n60;9;27\n", "b")]
    [InlineData("duration_min,return_period_yr,rain mm hourly gauge\n10,2,6\n10,200,15\n60,2,9\n60,200,27\n", "b")]
    public async Task Each_layout_gives_the_same_intensities(string text, string station)
    {
        var reading = await Reading.OfTexts("id\nA\n", text);

        Assert.Equal(station, Assert.Single(reading.Idf).Station);
        Assert.Equal<IdfValue>(
            [new(10, 2, 36), new(10, 200, 90), new(60, 2, 9), new(60, 200, 27)],
            reading.Idf[0].Values
        );
        Assert.Empty(reading.Findings);
    }

    [Fact]
    public async Task Numbers_in_quotes_are_numbers() =>
        Assert.Contains(
            new(60, 200, 27),
            (await Reading.OfTexts("id\nA\n", Frost.Replace("75", "\"75\""))).Idf[0].Values
        );

    [Fact]
    public async Task An_unreadable_value_is_refused_with_its_row() =>
        Assert.Contains(
            "in row 3 is unreadable",
            await Reading.Refusal(Reading.OfTexts("id\nA\n", Wide.Replace("250", "25O")))
        );

    [Fact]
    public async Task A_table_with_no_unit_is_refused() =>
        Assert.Contains(
            "does not say its unit",
            await Reading.Refusal(Reading.OfTexts("id\nA\n", "duration,2,200\n10,100,250\n"))
        );
}
