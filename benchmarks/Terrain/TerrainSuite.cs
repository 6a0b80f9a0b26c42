using System.Diagnostics;
using System.Globalization;

namespace RiskPipeline.Benchmarks.Terrain;

/// <summary>
/// The whole command on a terrain model, beside GRASS's <c>r.watershed -s</c>. It needs grass and GNU time.
/// </summary>
internal static class TerrainSuite
{
    private const string Usage = "Usage: terrain COMMAND SAMPLE_FOLDER WORK_FOLDER [grass] [one] [plain] [ten]";

    public static async Task<int> RunAsync(string[] arguments)
    {
        if (arguments is not [var command, var sample, var work, .. var named])
        {
            await Console.Error.WriteLineAsync(Usage);
            return 2;
        }

        var land = new MirroredLand(sample);
        var one = Path.Combine(work, "one");
        bool IsWanted(string part) => named.Length == 0 || named.Contains(part);
        land.Write(one, 1, 1);
        if (IsWanted("grass"))
        {
            Console.WriteLine($"r.watershed -s, 25 million cells, without the import: {await GrassAsync(one)}");
        }

        if (IsWanted("one"))
        {
            Console.WriteLine($"run, 25 million cells, snap_m = 0: {await ProductAsync(command, one, "snap_m = 0")}");
            Console.WriteLine($"run, 25 million cells: {await ProductAsync(command, one)}");
            Console.WriteLine($"run again on the same store: {await ProductAsync(command, one, keepsStore: true)}");
        }

        if (IsWanted("plain"))
        {
            var plain = Path.Combine(work, "plain");
            land.Write(plain, 1, 1, relief: 0.01f);
            Console.WriteLine(
                $"run, 25 million cells, a hundredth of the relief: {await ProductAsync(command, plain)}"
            );
        }

        if (IsWanted("ten"))
        {
            var ten = Path.Combine(work, "ten");
            land.Write(ten, 5, 2);
            Console.WriteLine($"run, 250 million cells: {await ProductAsync(command, ten)}");
        }

        return 0;
    }

    private static async Task<string> ProductAsync(
        string command,
        string folder,
        string setting = "",
        bool keepsStore = false
    )
    {
        var output = Path.Combine(folder, "out");
        if (!keepsStore && Directory.Exists(output))
        {
            Directory.Delete(output, recursive: true);
        }

        var settings = Path.Combine(folder, "settings.toml");
        await File.WriteAllTextAsync(settings, $"formats = [\"csv\"]\n[terrain]\n{setting}\n");
        string[] inputs = [Path.Combine(folder, "culverts.csv"), Path.Combine(folder, "terrain")];
        return await TimedAsync(folder, [], [command, "run", .. inputs, "--config", settings, "--out", output]);
    }

    private static async Task<string> GrassAsync(string folder)
    {
        var grid = Path.Combine(folder, "terrain", "0.tif");
        var location = Path.Combine(folder, "grass");
        string[] inGrass = ["grass", Path.Combine(location, "PERMANENT"), "--exec"];
        if (!Directory.Exists(location))
        {
            await CallAsync(["grass", "-c", grid, "-e", location]);
            await CallAsync([.. inGrass, "r.in.gdal", $"input={grid}", "output=z"]);
            await CallAsync([.. inGrass, "g.region", "raster=z"]);
        }

        string[] watershed = ["r.watershed", "-s", "elevation=z", "accumulation=acc", "drainage=dir", "--overwrite"];
        return await TimedAsync(folder, inGrass, watershed);
    }

    private static async Task<string> TimedAsync(string folder, string[] wrapper, string[] command)
    {
        var figures = Path.Combine(folder, "time.txt");
        await CallAsync([.. wrapper, "/usr/bin/time", "-o", figures, "-f", "%e %U %S %M", .. command]);
        var words = (await File.ReadAllLinesAsync(figures))[^1].Split(' ');
        var numbers = Array.ConvertAll(words, word => double.Parse(word, CultureInfo.InvariantCulture));
        return $"{numbers[0]:0.00} s, CPU {numbers[1] + numbers[2]:0.00} s, peak {numbers[3] / 1024:0} MiB";
    }

    private static async Task CallAsync(string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var printed = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"{command[0]} exited with {process.ExitCode}: {string.Concat(printed)}"
            );
        }
    }
}
