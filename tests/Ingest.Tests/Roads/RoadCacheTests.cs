using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;
using static RiskPipeline.Ingest.Tests.Roads.SmallMaps;

namespace RiskPipeline.Ingest.Tests.Roads;

/// <summary>Each night is read twice: with what the night before left in the store, and with an empty one.</summary>
public sealed class RoadCacheTests : IDisposable
{
    private static readonly string Roads = Layer(
        Main,
        Line("highway=residential ref=K2 kind=9", "1000,0 1000,500 2000,500 2000,0"),
        Line("highway=service", "1000,0 1000,-100 2000,-100 2000,0"),
        Line("highway=lane", "100000,0 100500,0")
    );

    private static readonly string Table =
        "id,easting,northing,route,network,aadt,length_m,diameter_m,nvdb_link_sequence,nvdb_link_position\n"
        + $"a,{Point("1500,3")},,,,,0.6,,\nb,{Point("1003,20")},FV1,,,,0.6,,\nc,{Point("1003,300")},FV1,,,,0.6,,\n"
        + $"far,{Point("100200,0")},,,,,0.6,,\nlost,,,,,,,0.6,,\n";

    private readonly TempFolder folder = new();
    private Dictionary<string, byte[]> store = [];
    private InputSettings input = new();
    private RoadSettings settings = new();

    public RoadCacheTests()
    {
        folder.Write("roads.geojson", Roads);
        folder.Write("culverts.csv", Table);
        folder.Write("streams.geojson", Layer(Line("name=x", "510,300 510,-300"), Line("name=y", "1500,30 1500,-90")));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Unchanged_roads_are_not_parsed_and_no_detour_is_found_again()
    {
        var first = await NightAsync();
        folder.Write("culverts.csv", Table.Replace("0.6", "0.8").Replace("id,", "Title\nid,"));

        var second = await NightAsync();

        Assert.Equal((true, true), (first.HasParsedRoads, first.HasBuiltNetwork));
        Assert.Equal((false, false, 0), (second.HasParsedRoads, second.HasBuiltNetwork, second.ContentsAdded));
        Assert.Contains(second.Findings, finding => finding.Message.Contains("'lane' is not known"));
    }

    [Fact]
    public async Task A_moved_culvert_changes_one_tile()
    {
        await NightAsync();
        folder.Write("culverts.csv", Table.Replace(Point("100200,0"), Point("100300,1")));

        var night = await NightAsync();

        Assert.Equal((false, 1), (night.HasParsedRoads, night.ContentsAdded));
    }

    [Fact]
    public async Task Every_change_of_a_culvert_gives_what_a_fresh_run_does()
    {
        folder.Write(
            "links.json",
            $$$"""
            [{"veglenkesekvensid":7,"startnode":"1","startposisjon":0,"sluttposisjon":1,"feltoversikt":["1"],
              "geometri":{"wkt":"LINESTRING ({{{East}}} {{{North + 900}}}, {{{East + 900}}} {{{North
                + 900}}})","srid":25833}},
             {"veglenkesekvensid":8,"startnode":"2","startposisjon":0,"sluttposisjon":1,"feltoversikt":["2"],
              "geometri":{"wkt":"LINESTRING ({{{East}}} {{{North + 950}}}, {{{East + 900}}} {{{North
                + 950}}})","srid":25833}}]
            """
        );
        (string From, string To)[] edits =
        [
            (Point("1500,3"), Point("1500,497")),
            ($"{Point("1003,20")},FV1", $"{Point("1003,20")},KV2"),
            ($"{Point("1003,300")},FV1,,", $"{Point("1003,300")},FV1,,900"),
            ($"{Point("100200,0")},,", $"{Point("100200,0")},,rail"),
            ("lost,,,,,,,0.6,,", "lost,,,,,,,0.6,7,0.5"),
            ("lost,,,,,,,0.6,7", "lost,,,,,,,0.6,8"),
            ("lost,,,,,,,0.6", "lost,,,,,,80,0.6"),
            ("\na,", "\nz,"),
            ("\nfar,", $"\nnew,{Point("510,0")},,,,,1,,\nfar,"),
            ($"new,{Point("510,0")},,,,,1,,\n", ""),
        ];
        var table = Table;

        await EachChangesTheDetoursAsync(
            edits.Select(Action (edit) => () => folder.Write("culverts.csv", table = table.Replace(edit.From, edit.To)))
        );
    }

    [Fact]
    public Task Every_change_of_the_settings_or_the_road_files_gives_what_a_fresh_run_does() =>
        EachChangesTheDetoursAsync([
            () => settings = settings with { AnchorKm = 0.1, LeastDetourKm = 2 },
            () => settings = settings with { DetoursOn = DetourRoads.All },
            () => settings = settings with { LeastDetourKm = 0.01 },
            () => settings = settings with { SearchM = 2 },
            () =>
                settings = new()
                {
                    Fields = new() { Classes = new Dictionary<string, RoadClass> { ["lane"] = RoadClass.Track } },
                },
            () => settings = settings with { Fields = new() { Number = "kind" } },
            () => settings = new(),
            () => input = new() { Epsg = 25832 },
            () => folder.Write("roads.geojson", Roads.Replace("6800500", "6800600")),
            () => folder.Write("more roads.geojson", Layer(Line("highway=road", "1000,5 1000,50 2000,50 2000,5"))),
            () => settings = settings with { JoinM = 6 },
            () => File.Move(folder["more roads.geojson"], folder["rail.geojson"]),
            () => File.Delete(folder["streams.geojson"]),
            () => folder.Write("map.osm", Osm("")),
            () => File.Delete(folder["culverts.csv"]),
        ]);

    [Fact]
    public async Task A_shapefiles_geometry_and_system_count_as_its_table_does()
    {
        File.Delete(folder["roads.geojson"]);
        void Write(double northM, params string[] endings)
        {
            var parts = Containers.Lines(
                [
                    ["highway"],
                    ["trunk"],
                ],
                [(East, North), (East + 3000, North + northM)]
            );
            foreach (var (name, bytes) in parts.Where(part => endings.Contains(Path.GetExtension(part.Name))))
            {
                File.WriteAllBytes(folder[$"roads{Path.GetExtension(name)}"], bytes);
            }
        }

        Write(0, ".shp", ".dbf");

        await EachChangesTheDetoursAsync([() => Write(10, ".shp"), () => folder.Write("roads.prj", Utm32)]);
        Assert.False((await NightAsync()).HasParsedRoads);
    }

    [Fact]
    public async Task Roads_that_share_an_archive_with_culverts_are_not_parsed_when_those_change()
    {
        File.Delete(folder["roads.geojson"]);
        File.Delete(folder["culverts.csv"]);
        void Write(string table) =>
            File.WriteAllBytes(
                folder["all.zip"],
                Containers.Zip([("roads.geojson", Roads.Utf8()), ("a.csv", table.Utf8())])
            );

        Write(Table);
        await NightAsync();
        Assert.Equal(5, (await NightAsync()).Records.Count);
        Write(Table.Replace("0.6", "0.8"));

        Assert.False((await NightAsync()).HasParsedRoads);
    }

    [Fact]
    public async Task Any_one_content_may_be_gone_from_the_store()
    {
        await NightAsync();
        foreach (var key in store.Keys.ToList())
        {
            store.Remove(key);
            await NightAsync();
        }
    }

    private const string Utm32 = """
        PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],
        PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
        PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],
        PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]
        """;

    /// <summary>A change that left the roads' results as they were would show nothing of the cache.</summary>
    private async Task EachChangesTheDetoursAsync(IEnumerable<Action> changes)
    {
        static string Outcome(RoadReading night) =>
            $"{string.Join('\n', night.Detours.Values)} {night.Unrecorded.Length} {night.Summary!.LineBoxes[0]}";

        var before = Outcome(await NightAsync());
        foreach (var (number, change) in changes.Index())
        {
            change();
            var after = Outcome(await NightAsync());
            Assert.True(before != after, $"change {number} changes nothing");
            before = after;
        }
    }

    /// <summary>Only what the night used is left for the next, as after retention.</summary>
    private async Task<RoadReading> NightAsync()
    {
        var night = await new RoadReading(store).ReadAsync(input, settings, folder.Path);
        var fresh = await new RoadReading([]).ReadAsync(input, settings, folder.Path);
        Assert.Equal(fresh.Text, night.Text);
        store = store.Where(content => night.Used.Contains(content.Key)).ToDictionary();
        return night;
    }
}
