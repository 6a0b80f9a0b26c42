using System.Text;
using RiskPipeline.Ingest.Storms;
using RiskPipeline.Model;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Ingest.Tests.Storms;

public sealed class StormReaderTests : IDisposable
{
    private static readonly DateTimeOffset Noon = new(2030, 8, 7, 12, 0, 0, TimeSpan.Zero);

    private readonly TempFolder folder = new();

    public static TheoryData<string, string> Unusable =>
        new()
        {
            {
                SavedForecasts.Met(63, 10, Noon.AddHours(-30), new double[60]).ToJsonString(),
                "out of date: it was issued at 2030-08-06 05:00"
            },
            {
                SavedForecasts.Nws(42, -71, Noon.AddHours(-12), 5).ToJsonString(),
                "out of date or cut off: it ends at 2030-08-07 06:00"
            },
            {
                SavedForecasts.Met(63, 10, Noon, [1, 2, 3]).ToJsonString()[..^40],
                "its JSON is broken or cut off in line 1"
            },
            { SavedForecasts.Nws(42, -71, Noon).ToJsonString(), "empty" },
            { SavedForecasts.Nws(42, -71, Noon, null, null).ToJsonString(), "empty" },
            { SavedForecasts.Nws(42, -71, Noon, -9999).ToJsonString(), "impossible" },
            { SavedForecasts.Nws(42, -71, Noon, 1).ToJsonString().Replace("wmoUnit:mm", "wmoUnit:in"), "not in mm" },
            { SavedForecasts.Nws(42, -71, Noon, 1).ToJsonString().Replace("geometry", "other"), "no position" },
            { """{"title": "Unexpected Problem", "status": 500}""", "neither MET's" },
            {
                SavedForecasts.Met(63, 10, Noon, [1]).ToJsonString().Replace("[10,", "[null,"),
                "not a longitude and a latitude"
            },
            { "", "it is empty" },
            { "[]", "it is empty" },
            { "id,peak_m3s\n", "no rows" },
            { "id,flow\n1,2\n", "nor a table with peak_m3s" },
            { "id,peak_m3s\nA,1\nB,much\n", "row 3, peak_m3s" },
            { "id,peak_m3s\nA,1,5\n", "row 2: it has more cells" },
            { "route,rain_mm\nFV1,40\n", "row 2: rain_mm needs duration_h" },
            { "name,return_period_yr\nA,50\n", "row 2: it needs an id, a position, a route or a region" },
            { "lat,lon,return_period_yr\n63,10,0.02\n", "row 2, return_period_yr" },
        };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void METs_hours_count_once_and_its_six_hours_only_where_it_has_no_hours()
    {
        var part = Read(SavedForecasts.Met(63, 10.2, Noon, [1, 4, 2], mostShare: 2).ToJsonString()).Single();

        Assert.Equal((63, 10.2, false), (part.Lat, part.Lon, part.HasGaps));
        Assert.Equal(
            [
                new(Noon, 1, 1, 2),
                new(Noon.AddHours(1), 1, 4, 8),
                new(Noon.AddHours(2), 1, 2, 4),
                new(Noon.AddHours(3), 6, 0, 0),
            ],
            part.Forecast
        );
    }

    [Fact]
    public void The_US_services_cell_is_placed_at_its_middle_and_a_null_is_a_gap()
    {
        var part = Read(SavedForecasts.Nws(42.5, -71.8, Noon, 5.08, null, 0).ToJsonString()).Single();

        Near.Absolute(42.5, part.Lat, 1e-9);
        Near.Absolute(-71.8, part.Lon, 1e-9);
        Assert.True(part.HasGaps);
        Assert.Equal([new(Noon, 6, 5.08, 5.08), new(Noon.AddHours(12), 6, 0, 0)], part.Forecast);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void A_table_from_Norwegian_Excel_reads_like_a_clean_one(string encoding)
    {
        File.WriteAllText(
            folder["storm"],
            "Varsel\r\nregion;nedbør_mm;varighet_t\r\nTrøndelag;42,5;6\r\n;;\r\n",
            Encoding.GetEncoding(encoding)
        );

        Assert.Equal(
            new StormPart
            {
                Region = "Trøndelag",
                RainMm = 42.5,
                DurationH = 6,
            },
            Read().Single()
        );
    }

    [Theory]
    [InlineData("id,Rain (in),Duration (min)\nA,2,30\n", null, 50.8, 0.5)]
    [InlineData("id,peak_l_s,rain_mm,duration_h\nA,2500,3,1\n", 2.5, 3.0, 1.0)]
    [InlineData("id,rain_mm,duration_h\n,mm,h\nA,3,1\n", null, 3.0, 1.0)]
    public void A_heading_may_state_another_unit(string text, double? peakM3s, double? rainMm, double? durationH) =>
        Assert.Equal(
            new StormPart
            {
                Id = "A",
                PeakM3s = peakM3s,
                RainMm = rainMm,
                DurationH = durationH,
            },
            Read(text).Single()
        );

    [Theory]
    [MemberData(nameof(Unusable))]
    public void An_unusable_file_is_refused_with_its_name_and_the_cause(string text, string cause)
    {
        var error = Assert.Throws<UnusableInputException>(() => Read(text));

        Assert.StartsWith("saved cannot be used: ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void A_formula_with_no_result_refuses_a_workbook()
    {
        File.WriteAllBytes(
            folder["storm"],
            Containers.Xlsx([
                ["id", "peak_m3s", "return_period_yr"],
                ["A", " ><f>2*3</f>", 5],
            ])
        );

        Assert.Contains("row 2, peak_m3s", Assert.Throws<UnusableInputException>(() => Read()).Message);
    }

    [Fact]
    public void A_workbook_may_not_unzip_beyond_the_limit()
    {
        File.WriteAllBytes(
            folder["storm"],
            Containers.Xlsx([
                ["id", "peak_m3s", "note"],
                ["A", 1, new string('x', 1_100_000)],
            ])
        );

        var error = Assert.Throws<UnusableInputException>(() =>
            StormReader.Read(new(), new(), [("saved", folder["storm"])], new() { MaxUnzippedMb = 1 }, Noon)
        );

        Assert.Contains("input.max_unzipped_mb", error.Message);
    }

    private IReadOnlyList<StormPart> Read(string? text = null) =>
        StormReader
            .Read(new(), new(), [("saved", text is null ? folder["storm"] : folder.Write("storm", text))], new(), Noon)
            .Parts;
}
