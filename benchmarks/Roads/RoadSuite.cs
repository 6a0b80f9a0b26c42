using System.Globalization;
using RiskPipeline.Benchmarks.EndToEnd;

namespace RiskPipeline.Benchmarks.Roads;

/// <summary>Three nights of the whole command on an invented road network, with one store.</summary>
internal static class RoadSuite
{
    private const string Usage = "Usage: roads COMMAND WORK_FOLDER [LINKS]";
    private const double CulvertsPerLink = 0.55;
    private const int Added = 10;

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
            NetworkFiles.WriteCulverts(culverts, ways, (int)(CulvertsPerLink * links));
            await NightAsync("the first night");
            await NightAsync("nothing changed");
            var lines = await File.ReadAllLinesAsync(culverts);
            var added = Enumerable.Range(1, Added).Select(number => $"new{lines[number * (lines.Length - 1) / Added]}");
            await File.AppendAllLinesAsync(culverts, added);
            await NightAsync($"{Added} culverts added");

            async Task NightAsync(string night)
            {
                string[] line = ["run", culverts, network, "--config", settings, "--out", output, "--json"];
                var run = await new Product(command).MeasureAsync(line);
                var statuses = File.ReadLines(Path.Combine(output, "detours.csv"))
                    .Skip(1)
                    .CountBy(row => row.Split(',')[1]);
                Console.WriteLine($"{links:N0} links in {name}, {night}: {run}; {string.Join(", ", statuses)}");
            }

            Directory.Delete(output, recursive: true);
        }

        return 0;
    }
}
