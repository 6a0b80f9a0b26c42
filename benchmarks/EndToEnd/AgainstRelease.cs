namespace RiskPipeline.Benchmarks.EndToEnd;

/// <summary>
/// Runs release 1.1.0 and this build in turn on the same network. A shared machine varies too much for seconds to be
/// compared from one day to the next, so the targets are ratios.
/// </summary>
internal sealed class AgainstRelease(Product product, Product release, string folder, string network)
{
    private static readonly string[] NoWorkbook = ["--formats", "csv,html,gpkg"];

    private readonly string output = Path.Combine(folder, "against-release");
    private double peakMiB;

    private double StoreMb => Math.Round(new FileInfo(Path.Combine(output, "riskpipeline.db")).Length / 1e6);

    /// <summary>The network with one record in a hundred changed, and a row inserted above them all.</summary>
    private static string NextNight(string network, string folder, int night)
    {
        var lines = File.ReadAllLines(Directory.GetFiles(network).Single()).ToList();
        var blockage = Array.IndexOf(lines[0].Split(','), "blocked_inlet_pct");
        for (var row = night; row < lines.Count; row += 100)
        {
            var cells = lines[row].Split(',');
            cells[blockage] = "33";
            lines[row] = string.Join(',', cells);
        }

        lines.Insert(1, $"NEW-{night}{lines[1][lines[1].IndexOf(',')..]}");
        var next = Directory.CreateDirectory(Path.Combine(folder, $"night-{night}")).FullName;
        File.WriteAllLines(Path.Combine(next, "culverts.csv"), lines);
        return next;
    }

    public async Task MeasureAsync()
    {
        var released = await FirstAsync(release, "1.1.0, full", []);
        var releasedMb = StoreMb;
        var first = await FirstAsync(product, "full", []);
        var firstMb = StoreMb;
        var second = NextNight(network, folder, 1);
        var everyFile = await RunAsync(product, "next night, every file", second, []);
        var nightMb = StoreMb - firstMb;
        var page = await RunAsync(product, "next night, html", NextNight(second, folder, 2), ["--formats", "html"]);
        var releasedBare = await FirstAsync(release, "1.1.0, full with no workbook", NoWorkbook);
        var bare = await FirstAsync(product, "full with no workbook", NoWorkbook);
        var releasedScreening = await FirstAsync(release, "1.1.0, screening", Suite.Screening);
        var screening = await FirstAsync(product, "screening", Suite.Screening);
        Directory.Delete(output, recursive: true);

        Ratio("next night, html", released, page, 6);
        Ratio("next night, every file", released, everyFile, 2.5);
        Ratio("first full run", released, first, 1.4);
        Ratio("screening", releasedScreening, screening, 1);
        Suite.Print("first full run with no workbook", $"{releasedBare.Seconds / bare.Seconds:0.00} times as fast");
        Suite.Print(
            "the workbook",
            $"{released.Seconds - releasedBare.Seconds:0.0} s in 1.1.0, {first.Seconds - bare.Seconds:0.0} s here"
        );
        Suite.AtMost("first run, stored", firstMb, releasedMb, "MB");
        Suite.AtMost("next night, stored", nightMb, 40, "MB");
        Suite.AtMost("largest process", Math.Round(peakMiB), 1024, "MiB");
    }

    private static void Ratio(string name, Measurement released, Measurement built, double target) =>
        Suite.AtLeast(
            name,
            released.Seconds / built.Seconds,
            target,
            $"times as fast ({released.CpuSeconds / built.CpuSeconds:0.00} by CPU time)"
        );

    private Task<Measurement> FirstAsync(Product tool, string name, string[] flags)
    {
        Directory.CreateDirectory(output).Delete(recursive: true);
        return RunAsync(tool, name, network, flags);
    }

    private async Task<Measurement> RunAsync(Product tool, string name, string input, string[] flags)
    {
        await Suite.SettleAsync();
        var run = await tool.MeasureAsync(["run", input, "--out", output, "--json", .. flags]);
        Suite.Print(name, run.ToString());
        peakMiB = Math.Max(peakMiB, tool == product ? run.PeakMiB : 0);
        return run;
    }
}
