using System.Globalization;
using Dapper;
using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;
using NetTopologySuite.LinearReferencing;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Roads;

/// <summary>Real networks, against networkx's brute force and against RA2CE's own results.</summary>
public class RealNetworkTests(ITestOutputHelper output)
{
    private const double LeastAgreement = 0.97;

    [Theory]
    [InlineData(DetourRoads.Public)]
    [InlineData(DetourRoads.All)]
    public async Task Sor_Fron_agrees_with_the_reference(DetourRoads on)
    {
        var reading = await RoadReading.OfPaths(
            new() { DetoursOn = on },
            Shared("../nvdb/79_0519_sor-fron.gml"),
            Shared("vegnett_0519_sor-fron.zip"),
            Shared("540_midt-gudbrandsdal.gml.gz")
        );

        Assert.All(reading.Records.Values, culvert => Assert.True(culvert.Has(RoadColumns.DetourStatus)));
        Assert.Equal(reading.Records.Count, reading.Detours.Count);
        AssertAgrees(reading, Reference("sor-fron", on).Where(row => row["ambiguous"] != "1"), relative: 0);

        Assert.Contains(reading.Records.Values, culvert => culvert.Find(CoreColumns.Aadt)?.Origin == Origin.Recorded);

        // These two are the E6's, with its traffic, but lie nearest to dead-end side roads.
        Assert.All(["682983741", "682983731"], id => Assert.Matches("^(E6 @.*)?$", reading[id].Stretch ?? ""));

        // The E6 goes on beyond the file at both ends.
        Assert.DoesNotContain(reading.Detours.Values, culvert =>
            culvert is { Class: RoadClass.Trunk, Status: DetourStatus.Isolated }
        );
        Assert.Contains(reading.Records.Values, culvert =>
            !culvert.Has(CoreColumns.Aadt) && culvert.Has(RoadColumns.RoadClass)
        );
    }

    [Theory]
    [InlineData(DetourRoads.Public)]
    [InlineData(DetourRoads.All)]
    public async Task Liechtenstein_agrees_with_the_reference(DetourRoads on)
    {
        var reading = await RoadReading.OfPaths(new() { DetoursOn = on }, Shared("liechtenstein-2024-03-04.osm.pbf"));

        Assert.Equal(144, reading.Records.Count);
        var underOneStretch = Reference("liechtenstein", on).GroupBy(row => row["id"]).Where(rows => rows.Count() == 1);
        AssertAgrees(reading, underOneStretch.Select(rows => rows.Single()), relative: 0.005);
        output.WriteLine($"{reading.Unrecorded.Length} unrecorded crossings");
        Assert.InRange(reading.Unrecorded.Length, 20, 66);
    }

    [Fact]
    public async Task Beira_agrees_with_RA2CE()
    {
        var path = Shared("ra2ce_beira_single_link.gpkg");
        await using var database = new SqliteConnection($"Data Source={path};Mode=ReadOnly;Pooling=False");
        var edges = database
            .Query<(long Id, byte[] Shape, double? AltM, long HasDetour)>(
                "select fid, geom, alt_length, detour from tutorial_single_link_redundancy"
            )
            .ToList();
        var rows = edges.Select(edge =>
        {
            var line = new GeoPackageGeoReader().Read(edge.Shape);
            var middle = new LengthIndexedLine(line).ExtractPoint(line.Length / 2);
            return FormattableString.Invariant($"{edge.Id},{middle.Y},{middle.X},0.6");
        });
        using var folder = new TempFolder();
        folder.Write("culverts.csv", $"id,lat,lon,diameter_m\n{string.Join('\n', rows)}\n");

        var reading = await RoadReading.OfPaths(RoadReading.AllRoads, path, folder.Path);

        AssertAgrees(
            reading,
            edges.Select(edge => new Dictionary<string, string>
            {
                ["id"] = edge.Id.ToString(CultureInfo.InvariantCulture),
                ["status"] = edge.HasDetour == 1 ? "detour" : "isolated",
                ["alt_m"] = edge.AltM?.ToString(CultureInfo.InvariantCulture) ?? "",
            }),
            relative: 0
        );
    }

    [Theory]
    [InlineData("v3_veglenkesekvenser.json")]
    [InlineData("v3_veglenkesekvenser_segmentert.json")]
    [InlineData("uberiket_veglenkesekvens-247908.json")]
    [InlineData("uberiket_veglenkesekvenser-41437-41438.json")]
    public async Task Pages_of_the_NVDB_API_are_read_as_a_network(string name)
    {
        using var folder = new TempFolder();
        folder.Write("culverts.csv", "id,diameter_m\na,0.6\n");

        var reading = await RoadReading.OfPaths(new(), Shared($"nvdb-api/{name}"), folder.Path);

        Assert.Contains(reading.Sources, source => source.Format == "NVDB road network, JSON");
        Assert.True(reading.Links > 0);
        Assert.DoesNotContain(reading.Findings, finding =>
            finding.Message.Contains("not known", StringComparison.Ordinal)
        );
    }

    private static string Shared(string name) => TestFiles.Shared($"real/network/{name}");

    private static IEnumerable<Dictionary<string, string>> Reference(string place, DetourRoads on) =>
        TestFiles
            .ReadCsv(Shared($"reference/{place}.culverts.csv"))
            .Where(row => row["profile"].Equals(on.ToString(), StringComparison.OrdinalIgnoreCase));

    private static bool Agrees(CulvertDetour found, Dictionary<string, string> expected, double relative)
    {
        if (expected["status"] == "isolated")
        {
            return found.Status == DetourStatus.Isolated;
        }

        // The figures are kept to the metre.
        var altM = expected["status"] == "loop" ? 0 : expected.Number("alt_m");
        return Math.Abs((found.EndToEndKm * 1000 ?? double.NaN) - altM) <= 0.55 + (relative * altM);
    }

    /// <summary>The reference closes one line at a time, and says nothing of culverts off its roads.</summary>
    private void AssertAgrees(RoadReading reading, IEnumerable<Dictionary<string, string>> reference, double relative)
    {
        var compared = reference
            .Where(row => row["status"] != "no_road" && reading.Detours.ContainsKey(row["id"]))
            .Where(row => !reading[row["id"]].Notes.HasFlag(RoadNotes.Divided))
            .ToList();
        var differing = compared.FindAll(row => !Agrees(reading[row["id"]], row, relative));
        output.WriteLine($"{compared.Count - differing.Count} of {compared.Count} agree");
        differing.ForEach(row => output.WriteLine($"{string.Join(',', row.Values)}: {reading[row["id"]]}"));
        Assert.NotEmpty(compared);
        Assert.InRange(1 - ((double)differing.Count / compared.Count), LeastAgreement, 1);
    }
}
