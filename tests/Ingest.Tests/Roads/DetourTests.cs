using System.Globalization;
using RiskPipeline.Model;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;
using RiskPipeline.Model.Settings.Methods;
using static RiskPipeline.Ingest.Tests.Roads.SmallMaps;

namespace RiskPipeline.Ingest.Tests.Roads;

/// <summary>Small networks whose answers can be worked out by hand.</summary>
public class DetourTests
{
    [Fact]
    public async Task A_line_is_cut_where_another_ends_on_it()
    {
        var reading = await Read("1500,3", Main, Line("highway=residential", "900,0.02 900,500 2100,500 2100,0"));

        Assert.Equal(
            (DetourStatus.Detour, 2.2, 1.0),
            (reading["a"].Status, reading["a"].EndToEndKm, reading["a"].DetourKm)
        );
        Assert.Equal("90", reading.Records["a"].Find(RoadColumns.RoadBearingDeg)?.Spell());
        Assert.Equal(Origin.Derived, reading.Records["a"].Find(CoreColumns.DetourKm)?.Origin);
        Assert.Equal(400, new AssumedStakes().AadtOf(reading.Records["a"]));
    }

    [Theory]
    [InlineData("highway=residential", "900,-50 900,500 2100,500 2100,-50", RoadNotes.None)]
    [InlineData("highway=cycleway", "1000,0 1000,500 2000,500 2000,0", RoadNotes.None)]
    [InlineData("highway=service", "1000,0 1000,500 2000,500 2000,0", RoadNotes.PrivateWayRound)]
    [InlineData("highway=residential access=private", "1000,0 1000,500 2000,500 2000,0", RoadNotes.PrivateWayRound)]
    [InlineData("highway=ferry", "1000,0 1000,500 2000,500 2000,0", RoadNotes.FerryOnly)]
    [InlineData("highway=secondary ref=F1", "3000,0 2000,0 1000,0 0,0", RoadNotes.None)]
    public async Task These_are_no_public_detour(string tags, string points, RoadNotes notes)
    {
        var reading = await Read("1500,3", Main, Line(tags, points));

        Assert.Equal((DetourStatus.Isolated, notes), (reading["a"].Status, reading["a"].Notes));
        Assert.Equal(0, reading.Records["a"].Number(CoreColumns.DetourKm));
    }

    [Fact]
    public async Task A_way_round_that_is_shorter_is_not_written_as_zero()
    {
        var reading = await Read("1500,497", Main, Line("highway=residential", "1000,0 1000,500 2000,500 2000,0"));

        Assert.Equal(0.1, reading.Records["a"].Number(CoreColumns.DetourKm));
    }

    [Fact]
    public async Task A_main_road_that_ends_with_the_file_is_unknown()
    {
        var reading = await Read("1500,3", Line("highway=trunk", "0,0 3000,0"));

        Assert.Equal(DetourStatus.Unknown, reading["a"].Status);
        Assert.False(reading.Records["a"].Has(CoreColumns.DetourKm));
    }

    [Fact]
    public async Task Both_carriageways_close()
    {
        var reading = await Read(
            "1500,2",
            Line("highway=secondary ref=F1", "0,0 1000,0"),
            Line("highway=secondary ref=F1 oneway=yes", "1000,0 2000,0"),
            Line("highway=secondary ref=F1 oneway=yes", "2000,0 1990,15 1010,15 1000,0"),
            Line("highway=secondary ref=F1", "2000,0 2300,0")
        );

        Assert.Equal(
            (DetourStatus.Isolated, RoadNotes.Divided, 0.3),
            (reading["a"].Status, reading["a"].Notes, reading["a"].CutOffKm)
        );
    }

    [Fact]
    public async Task Recorded_values_win_and_a_stretch_is_shared()
    {
        var reading = await RoadReading.OfFiles(
            new(),
            ("roads.geojson", Layer(Main)),
            (
                "culverts.csv",
                $"id,easting,northing,diameter_m,detour_km,aadt\na,{East + 500},{North},1,7,90\n"
                    + $"b,{East + 2500},{North},1,,\nc,{East + 500},{North + 99},1,,\n"
            )
        );

        Assert.Equal(
            (7, 90),
            (reading.Records["a"].Number(CoreColumns.DetourKm), reading.Records["a"].Number(CoreColumns.Aadt))
        );
        Assert.Equal(reading["a"].Stretch, reading.Records["b"].Text(RoadColumns.RoadStretch));
        Assert.Equal(DetourStatus.NoRoad, reading["c"].Status);
    }

    [Fact]
    public async Task A_stream_that_crosses_with_no_culvert_is_listed()
    {
        var reading = await RoadReading.OfFiles(
            new(),
            ("roads.geojson", Layer(Main)),
            ("streams.geojson", Layer(Line("name=x", "510,300 510,-300"), Line("name=y", "2500,300 2500,-300"))),
            ("culverts.csv", Culverts("500,0"))
        );

        var crossing = Assert.Single(reading.Unrecorded);
        Assert.Equal(("F1", CrossingEvidence.Stream), (crossing.Road, crossing.Evidence));
        Near.Absolute(15.0467, crossing.Place.Lon, 1e-3);
        Assert.Equal(2, reading.All(RoadPieces.Streams).Count);
        Assert.Equal("F1", Assert.Single(reading.All(RoadPieces.Lines)).Name);
    }

    [Fact]
    public async Task Culverts_drawn_as_lines_stay_culverts()
    {
        var reading = await RoadReading.OfFiles(
            new(),
            ("roads.geojson", Layer(Line("id=a", "0,0 0,12"), Line("id=b", "90,0 90,12")))
        );

        Assert.Equal(2, reading.Records.Count);
        Assert.Null(reading.Summary);
    }

    [Theory]
    [InlineData("", DetourStatus.Isolated)]
    [InlineData("""<nd ref="99"/>""", DetourStatus.Unknown)]
    public async Task OpenStreetMap_gives_the_inventory_and_says_where_it_is_clipped(
        string beyond,
        DetourStatus expected
    )
    {
        var reading = await RoadReading.OfFiles(new(), ("map.osm", Osm(beyond)));

        Assert.Equal(expected, reading["20"].Status);
        Assert.Equal(0.6, reading.Records["20"].Number(CoreColumns.DiameterM));
    }

    [Fact]
    public async Task A_file_that_is_cut_off_is_refused()
    {
        var error = await Assert.ThrowsAsync<UnusableInputException>(() =>
            RoadReading.OfFiles(new(), ("map.osm", Osm("")[..^40]))
        );

        Assert.StartsWith("map.osm cannot be read", error.Message);
    }

    [Theory]
    [InlineData(100, DetourStatus.Detour)]
    [InlineData(107, DetourStatus.Isolated)]
    public async Task NVDB_links_join_only_at_one_height_and_one_level_of_detail(int heightM, DetourStatus expected)
    {
        static string Link(string level, params (int X, int Y, int Z)[] points) =>
            $"""
                <wfs:member><app:Veglenke><app:typeVeg>bilveg</app:typeVeg><app:detaljnivå>{level}</app:detaljnivå>
                <app:vegkategori>F</app:vegkategori><app:vegnummer>1</app:vegnummer><app:fase>V</app:fase>
                <gml:LineString srsName="urn:ogc:def:crs:EPSG::5973" srsDimension="3"><gml:posList>
                {string.Join(' ', points.Select(point => $"{East + point.X} {North + point.Y} {point.Z}"))}
                </gml:posList></gml:LineString></app:Veglenke></wfs:member>
                """;

        var gml = $"""
            <wfs:FeatureCollection xmlns:wfs="w" xmlns:app="a" xmlns:gml="http://www.opengis.net/gml/3.2">
            {Link("VT", (0, 0, 100), (1000, 0, 100))}
            {Link("KB", (0, 0, 100), (500, 8, 100), (1000, 0, 100))}
            {Link("VTKB", (0, 0, 100), (500, 900, 100), (1000, 0, heightM))}
            </wfs:FeatureCollection>
            """;

        var reading = await RoadReading.OfFiles(new(), ("net.gml", gml), ("culverts.csv", Culverts("500,1")));

        Assert.Equal((expected, 2), (reading["a"].Status, reading.Links));
    }

    [Fact]
    public async Task A_layer_needs_nothing_but_its_geometry()
    {
        const string Road = """
            {"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[[10,60],[10.01,60]]}}
            """;

        var reading = await RoadReading.OfFiles(
            new(),
            ("roads.geojson", Layer(Road)),
            ("culverts.csv", Culverts("500,1"))
        );

        Assert.Equal(1, reading.Links);
    }

    [Fact]
    public async Task Random_networks_agree_with_Floyd_and_Warshall()
    {
        const int Side = 6;
        var random = new Random(17);
        for (var trial = 0; trial < 5; trial++)
        {
            var places = Enumerable
                .Range(0, Side * Side)
                .Select(node => (X: (node % Side * 400) + random.Next(150), Y: (node / Side * 400) + random.Next(150)))
                .ToList();
            var edges = Enumerable
                .Range(0, places.Count)
                .SelectMany(node => new[] { (From: node, To: node + 1), (From: node, To: node + Side) })
                .Where(edge =>
                    edge.To < places.Count
                    && (edge.To % Side > 0 || edge.To - edge.From == Side)
                    && random.NextDouble() < 0.7
                )
                .ToList();

            // A spur at each node makes every edge a stretch.
            var lines = edges
                .Select(edge => $"{places[edge.From].X},{places[edge.From].Y} {places[edge.To].X},{places[edge.To].Y}")
                .Concat(places.Select(place => $"{place.X},{place.Y} {place.X + 9},{place.Y + 9}"));
            var culverts = edges.Select(
                (edge, i) =>
                    $"{i},{East + ((places[edge.From].X + places[edge.To].X) / 2)},"
                    + $"{North + ((places[edge.From].Y + places[edge.To].Y) / 2)},1"
            );
            var reading = await RoadReading.OfFiles(
                new(),
                ("roads.geojson", Layer([.. lines.Select(points => Line("highway=residential", points))])),
                ("culverts.csv", $"id,easting,northing,diameter_m\n{string.Join('\n', culverts)}\n")
            );

            foreach (var (index, closed) in edges.Index())
            {
                var expectedM = ShortestM(places, [.. edges.Where(edge => edge != closed)], closed.From, closed.To);
                var found = reading[index.ToString(CultureInfo.InvariantCulture)];
                Assert.Equal(double.IsFinite(expectedM) ? DetourStatus.Detour : DetourStatus.Isolated, found.Status);
                Near.Absolute(double.IsFinite(expectedM) ? expectedM : 0, 1000 * (found.EndToEndKm ?? 0), 0.51);
            }
        }
    }

    private static double ShortestM(List<(int X, int Y)> places, List<(int From, int To)> edges, int from, int to)
    {
        var lengths = places.Select(_ => Enumerable.Repeat(double.PositiveInfinity, places.Count).ToArray()).ToArray();
        foreach (var (a, b) in edges)
        {
            lengths[a][b] = lengths[b][a] = double.Hypot(places[a].X - places[b].X, places[a].Y - places[b].Y);
        }

        for (var via = 0; via < places.Count; via++)
        {
            foreach (var row in lengths)
            {
                for (var end = 0; end < row.Length; end++)
                {
                    row[end] = Math.Min(row[end], row[via] + lengths[via][end]);
                }
            }
        }

        return lengths[from][to];
    }
}
