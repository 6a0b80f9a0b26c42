using RiskPipeline.Model;
using RiskPipeline.Model.Inputs;
using static RiskPipeline.Ingest.Tests.Roads.SmallMaps;

namespace RiskPipeline.Ingest.Tests.Roads;

/// <summary>Networks as they are really drawn, merged and tagged. The way round by <c>Loop</c> adds 1 km.</summary>
public class UntidyMapTests
{
    private const string LoopPoints = "1000,0 1000,500 2000,500 2000,0";

    private static readonly string Loop = Line("highway=residential", LoopPoints);

    [Theory]
    [InlineData("19")]
    [InlineData("20")]
    [InlineData("21")]
    [InlineData("22")]
    [InlineData("28")]
    public async Task Each_case_has_the_detour_of_its_tidy_form(string number)
    {
        var folder = Directory.GetDirectories(TestFiles.InRepository("tests/Host.Tests/Inputs/Cases"), $"{number}-*");

        var reading = await RoadReading.OfPaths(new(), folder);

        Near.Absolute(1.6, reading["K1"].DetourKm ?? 0, 0.016);
        Near.Absolute(2.6, reading["K1"].EndToEndKm ?? 0, 0.026);
        Assert.Empty(reading.Findings);
    }

    [Theory]
    [InlineData("osmid=(2:7,8) tunnel=yes", true)]
    [InlineData("bridge=['viaduct','yes']", true)]
    [InlineData("tunnel=culvert", true)]
    [InlineData("osmid=7 bridge=yes", false)]
    public async Task A_merged_line_with_a_bridge_or_tunnel_in_it_lies_on_the_ground(string tags, bool isOnGround)
    {
        var reading = await Read(
            "1500,3",
            Line($"highway=secondary {tags}", "1000,0 2000,0"),
            Line("highway=secondary", "0,0 1000,0"),
            Line("highway=secondary", "2000,0 3000,0"),
            Loop
        );

        Assert.Equal(isOnGround ? 1 : null, reading["a"].DetourKm);
    }

    [Theory]
    [InlineData("highway=['residential','tertiary']", DetourStatus.Detour, RoadNotes.None)]
    [InlineData("highway=road", DetourStatus.Detour, RoadNotes.None)]
    [InlineData("highway=residential access=delivery;yes", DetourStatus.Detour, RoadNotes.None)]
    [InlineData("highway=residential access=no motor_vehicle=yes", DetourStatus.Detour, RoadNotes.None)]
    [InlineData("highway=['residential','track']", DetourStatus.Isolated, RoadNotes.PrivateWayRound)]
    [InlineData("highway=residential access=['yes','no']", DetourStatus.Isolated, RoadNotes.PrivateWayRound)]
    [InlineData("highway=residential motorcar=private;delivery", DetourStatus.Isolated, RoadNotes.PrivateWayRound)]
    [InlineData("highway=(2:residential,steps)", DetourStatus.Isolated, RoadNotes.None)]
    public async Task A_line_is_a_detour_only_if_all_of_it_is_open(string tags, DetourStatus status, RoadNotes notes)
    {
        var reading = await Read("1500,3", Main, Line(tags, LoopPoints));

        Assert.Equal((status, notes), (reading["a"].Status, reading["a"].Notes));
    }

    [Fact]
    public async Task A_copy_that_is_shifted_and_cut_elsewhere_is_no_detour()
    {
        var copy = new[] { Line("highway=road", "1000,0 1100,2 1400,3"), Line("highway=road", "1400,3 1900,2 2000,0") };

        Assert.Equal(1, (await Read("1500,-2", [Main, Loop, .. copy]))["a"].DetourKm);
        Assert.Equal(DetourStatus.Isolated, (await Read("1500,-2", [Main, .. copy]))["a"].Status);
    }

    [Theory]
    [InlineData("1010,1.5 1010,500 2000,500 2000,0", true)]
    [InlineData("1010,-1 1010,500 2000,500 2000,0", true)]
    [InlineData("1010,4 1010,500 2000,500 2000,0", false)]
    public async Task A_dead_end_on_the_surface_of_a_road_joins_it(string points, bool isJoined)
    {
        var reading = await Read("1500,3", Main, Line("highway=residential", points));

        Assert.Equal(isJoined, reading["a"].Status == DetourStatus.Detour);
    }

    [Fact]
    public async Task Two_dead_ends_that_nearly_meet_are_joined()
    {
        var reading = await Read(
            "1500,3",
            Main,
            Line("highway=residential", "1000,0 1000,500 1500,500"),
            Line("highway=residential", "1501,500 2000,500 2000,0")
        );

        Assert.Equal(1, reading["a"].DetourKm);
    }

    [Theory]
    [InlineData("1500,100", "", "", DetourStatus.NoRoad)]
    [InlineData("1500,100", "FV9", "", DetourStatus.Unknown)]
    [InlineData("1500,9000", "", "", DetourStatus.Unknown)]
    [InlineData("3100,0", "", "", DetourStatus.Unknown)]
    [InlineData("1500,3", "", "rail", DetourStatus.Unknown)]
    public async Task Only_a_culvert_within_the_files_is_known_to_close_no_road(
        string place,
        string route,
        string network,
        DetourStatus expected
    ) => Assert.Equal(expected, (await ReadRow($"{Point(place)},{route},{network},", Main))["a"].Status);

    [Theory]
    [InlineData(60, "F1", DetourStatus.Detour)]
    [InlineData(200, null, DetourStatus.Unknown)]
    public async Task A_main_roads_culvert_does_not_close_a_side_road(int northM, string? road, DetourStatus status)
    {
        var side = Line("highway=residential ref=K7", "1500,0 1500,300");

        var reading = await ReadRow($"{Point($"1503,{northM}")},FV1,road,4000", Main, Loop, side);

        Assert.Equal((road, status), (reading["a"].Stretch?[..2], reading["a"].Status));
        Assert.Equal(status, reading.Records["a"].Choice<DetourStatus>(RoadColumns.DetourStatus));
    }

    [Theory]
    [InlineData("""<tag k="width" v="3"/>""", "")]
    [InlineData("""<tag k="width" v="3"/><tag k="height" v="1"/>""", "height_m=1 width_m=3")]
    [InlineData("""<tag k="diameter" v="2'6&quot;"/>""", "diameter_m=0.762")]
    public async Task A_mapped_culvert_has_only_the_sizes_that_are_surely_its_own(string tags, string expected)
    {
        var reading = await RoadReading.OfFiles(
            new(),
            ("map.osm", Osm("").Replace("""<tag k="diameter" v="600"/>""", tags))
        );

        Column[] sizes = [CoreColumns.DiameterM, CoreColumns.HeightM, CoreColumns.WidthM];
        var record = reading.Records["20"];
        Assert.Equal(expected, Reading.Spell(record.WithEntries([.. sizes.Select(record.Find).OfType<Entry>()])));
    }

    [Fact]
    public async Task Extracts_that_overlap_make_one_network()
    {
        const string Side = """<way id="11"><nd ref="2"/><nd ref="6"/><tag k="highway" v="residential"/></way>""";
        var other = Osm("")
            .Replace(Side, """<way id="12"><nd ref="6"/><nd ref="3"/><tag k="highway" v="road"/></way>""");

        var reading = await RoadReading.OfFiles(new(), ("a.osm", Osm("")), ("b.osm", other));

        Assert.Equal((DetourStatus.Detour, 4), (reading["20"].Status, reading.Links));
    }

    [Fact]
    public async Task Nodes_may_come_in_any_order()
    {
        const string Junction = """<node id="2" lat="47" lon="9.02"/>""";
        var shuffled = Osm("").Replace(Junction, "").Replace("</osm>", $"{Junction}</osm>");

        var ordered = await RoadReading.OfFiles(new(), ("map.osm", Osm("")));
        var reading = await RoadReading.OfFiles(new(), ("map.osm", shuffled));

        Assert.Equal(ordered.Findings, reading.Findings);
        Assert.Equal((ordered["20"].Status, ordered.Links), (reading["20"].Status, reading.Links));
    }

    [Theory]
    [InlineData(1, 60_000, "more than 50000 nodes")]
    [InlineData(200, 40_000, "far more nodes than a file of its size")]
    public async Task Ways_that_would_fill_the_memory_are_refused(int ways, int nodes, string cause)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["long.osm.pbf"], Pbf(ways, nodes));

        var error = await Assert.ThrowsAsync<UnusableInputException>(() => RoadReading.OfPaths(new(), folder.Path));

        Assert.Contains(cause, error.Message);
    }

    private static Task<RoadReading> ReadRow(string cells, params string[] lines) =>
        RoadReading.OfFiles(
            new(),
            ("roads.geojson", Layer(lines)),
            ("culverts.csv", $"id,diameter_m,easting,northing,route,network,aadt\na,0.6,{cells}\n")
        );

    /// <summary>Roads whose node ids rise by one, and which therefore compress to almost nothing.</summary>
    private static byte[] Pbf(int ways, int nodes)
    {
        static byte[] Varint(int value) =>
            value < 128 ? [(byte)value] : [(byte)((value & 127) | 128), .. Varint(value >> 7)];
        static byte[] Field(int number, byte[] bytes) => [(byte)((number << 3) | 2), .. Varint(bytes.Length), .. bytes];
        static byte[] Block(string type, byte[] content)
        {
            using var packed = new MemoryStream();
            using (
                var zlib = new System.IO.Compression.ZLibStream(packed, System.IO.Compression.CompressionLevel.Optimal)
            )
            {
                zlib.Write(content);
            }

            byte[] blob = [2 << 3, .. Varint(content.Length), .. Field(3, packed.ToArray())];
            byte[] header = [.. Field(1, type.Utf8()), 3 << 3, .. Varint(blob.Length)];
            return [0, 0, 0, (byte)header.Length, .. header, .. blob];
        }

        byte[] strings = [.. Field(1, []), .. Field(1, "highway".Utf8()), .. Field(1, "track".Utf8())];
        byte[] way = [.. Field(2, [1]), .. Field(3, [2]), .. Field(8, [.. Enumerable.Repeat((byte)2, nodes)])];
        var group = Enumerable.Range(1, ways).SelectMany(id => Field(3, [1 << 3, .. Varint(id), .. way]));
        return [.. Block("OSMHeader", []), .. Block("OSMData", [.. Field(1, strings), .. Field(2, [.. group])])];
    }
}
