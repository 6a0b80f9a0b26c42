using System.Globalization;
using RiskPipeline.Benchmarks.EndToEnd;

namespace RiskPipeline.Benchmarks.Roads;

/// <summary>The whole command on an invented road network. Its ingest stage is the time from file to detours.</summary>
internal static class RoadSuite
{
    private const string Usage = "Usage: roads COMMAND WORK_FOLDER [LINKS]";
    private const double CulvertsPerLink = 0.55;

    public static async Task<int> RunAsync(string[] arguments)
    {
        if (arguments is not [var command, var work, .. var rest])
        {
            await Console.Error.WriteLineAsync(Usage);
            return 2;
        }

        var links = rest is [var count] ? int.Parse(count, CultureInfo.InvariantCulture) : 1_000_000;
        var culverts = Path.Combine(work, "culverts.csv");
        var settings = Path.Combine(work, "settings.toml");
        var ways = new CountryRoads(links).Ways();
        Directory.CreateDirectory(work);
        NetworkFiles.WriteCulverts(culverts, ways, (int)(CulvertsPerLink * links));
        await File.WriteAllTextAsync(settings, "depth = \"screening\"\nformats = [\"csv\"]\n");
        (string Name, Action<string, IEnumerable<Way>> Write)[] formats =
        [
            ("roads.osm.pbf", NetworkFiles.WritePbf),
            ("roads.geojson", NetworkFiles.WriteGeoJson),
        ];
        foreach (var (name, write) in formats)
        {
            var network = Path.Combine(work, name);
            var output = Path.Combine(work, $"out-{Guid.NewGuid():N}");
            write(network, ways);
            var run = await new Product(command).MeasureAsync(
                "run",
                culverts,
                network,
                "--config",
                settings,
                "--out",
                output,
                "--json"
            );
            var statuses = File.ReadLines(Path.Combine(output, "detours.csv"))
                .Skip(1)
                .CountBy(line => line.Split(',')[1]);
            Console.WriteLine($"{links:N0} links in {name}: {run}; {string.Join(", ", statuses)}");
            Directory.Delete(output, recursive: true);
        }

        return 0;
    }
}
