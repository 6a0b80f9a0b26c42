using RiskPipeline.Ingest.Bridges;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Ingest.Tests.Bridges;

public class NbiTests
{
    private const string Header =
        "STATE_CODE_001,STRUCTURE_NUMBER_008,RECORD_TYPE_005A,FACILITY_CARRIED_007,LAT_016,LONG_017,DETOUR_KILOS_019,"
        + "SERVICE_UND_042B,STRUCTURE_LEN_MT_049,SUBSTRUCTURE_COND_060,SCOUR_CRITICAL_113\n";

    [Theory]
    [InlineData("8", 2)]
    [InlineData("", 2)]
    [InlineData("N", 1)]
    public async Task What_crosses_something_other_is_listed_unless_it_is_over_no_waterway(string scour, int listed) =>
        Assert.Equal(
            listed,
            (await Reading.OfTexts($"STRUCTURE_NUMBER_008,SERVICE_UND_042B,SCOUR_CRITICAL_113\nA,5,8\nB,0,{scour}\n"))
                .Counts
                .Listed
        );

    [Fact]
    public void The_guides_coordinates_are_reproduced() =>
        Assert.All(TestFiles.ReadCsv(TestFiles.InRepository("tests/Reference/bridges/nbi.csv")), row =>
            Near.Absolute(row.Number("expected"), NbiPositions.DegreesOf(row["inputs"][5..]), row.Number("tolerance"))
        );

    [Fact]
    public async Task Marylands_water_crossings_are_listed_and_each_unusable_position_is_warned_of()
    {
        var reading = await Reading.OfPaths(TestFiles.Shared("real/bridges/nbi-maryland-2024.txt"));

        Assert.Equal((4256, 2904, 1352), (reading.Counts.Read, reading.Counts.Listed, reading.Counts.Excluded));
        Assert.Equal(1042, reading.Culverts.Count(record => BridgeColumns.KindOf(record) == CrossingKind.Culvert));
        Assert.Equal(35, reading.Culverts.Count(record => record.Number(BridgeColumns.ScourCode) <= 3));
        Assert.DoesNotContain(reading.Findings, finding => finding.Severity is Severity.Error or Severity.Rejected);

        // 244 are no angles, and 19 lie outside Maryland.
        var unplaced = reading.Culverts.Where(record => !record.Has(CoreColumns.Lat)).Select(record => record.Id);
        var warned = reading.Findings.Where(finding => finding.Column == "lat").Select(finding => finding.Id);
        Assert.Equal(263, unplaced.Count());
        Assert.Equal(unplaced.Order(), warned.Order());
    }

    [Fact]
    public async Task FHWAs_own_padded_layout_is_read()
    {
        var reading = await Reading.OfPaths(TestFiles.Shared("real/bridges/nbi-delaware-2025-seven-rows.txt"));

        Assert.Equal(7, reading.Counts.Read);
        Assert.Equal(
            "aadt=2103 bridge_length_m=39.3 bridge_skew_deg=0 bridge_year=1979 chainage_km=0.72 condition=1 "
                + "detour_km=5 "
                + "heavy_pct=3 inspected=2024-04-01 kind=bridge lat=39.7692972 lon=-75.5767 longest_span_m=37.5 "
                + "material=steel nbi_channel_code=8 nbi_functional_class=17 nbi_scour_code=4 nbi_waterway_code=7 "
                + "network=road piers=0 region=10003 road_width_m=8.2 route=RISING SUN LANE watercourse=yes",
            Reading.Spell(reading["10-1001 279"])
        );
    }

    [Theory]
    [InlineData("0", 0.1)]
    [InlineData("008", 8)]
    [InlineData("159", 0)]
    [InlineData("199", 0)]
    public async Task A_bypass_on_site_is_a_short_detour_and_a_dead_end_is_none(string code, double detourKm)
    {
        var reading = await Reading.OfTexts($"{Header}24,A,1,'X',39000406,077050837,{code},5,12,7,8\n");

        Assert.Equal(detourKm, reading["24-A"].Number(CoreColumns.DetourKm));
    }

    [Fact]
    public async Task Codes_that_were_saved_with_a_decimal_point_are_read()
    {
        var plain = await Reading.OfTexts($"{Header}24,A,1,'X',39000406,77050837,2,5,12,7,3\n");
        var saved = await Reading.OfTexts($"{Header}24.0,A,1.0,'X',39000406.0,77050837.0,2.0,5.0,12.0,7.0,3.0\n");

        Assert.Contains("lat=39.0011278", plain.Text);
        Assert.Equal(plain.Text, saved.Text);
    }

    [Fact]
    public async Task A_comma_or_an_apostrophe_within_a_text_shifts_nothing()
    {
        var reading = await Reading.OfTexts(
            $"{Header}24,A,1,'ST MARY'S RD, EAST,  RAMP',39000406,077050837,2,5,12,3,u\n"
        );

        Assert.Equal("ST MARY'S RD, EAST, RAMP", reading["24-A"].Text(CoreColumns.Route));
        Assert.Contains("condition=3", reading.Text);
        Assert.Contains("nbi_scour_code=U", reading.Text);
    }

    [Fact]
    public async Task What_cannot_be_read_is_an_error_and_what_is_not_known_is_said()
    {
        var reading = await Reading.OfTexts(
            Header
                + "24,under,2,'X',39000406,077050837,2,5,12,7,8\n"
                + "24,dry,1,'X',39000406,077050837,2,1,12,7,N\n"
                + "24,unsaid,1,'X',39000406,077050837,2,,12,7,N\n"
                + "24,typo,1,'X',39000406,077050837,2,5,12,B,Q\n"
                + "24,shifted,1,X,Y,39000406,077050837,2,5,12,7,8\n"
                + "66,guam,1,'X',13280000,144450000,2,5,12,7,8\n"
        );

        Assert.Equal(["24-shifted", "24-typo", "24-unsaid", "66-guam"], reading.Culverts.Select(record => record.Id));
        Assert.Equal("24-unsaid", reading.Says("not known whether it crosses water").Id);
        Assert.True(reading["24-typo"].IsInvalid(BridgeColumns.ScourCode));
        Assert.True(reading["24-typo"].IsInvalid(CoreColumns.Condition));
        Assert.Equal("bridge_length_m=! in_norway=no", Reading.Spell(reading["24-shifted"]));
        Assert.Equal(144.75, reading["66-guam"].Number(CoreColumns.Lon));
    }
}
