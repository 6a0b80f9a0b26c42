using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace RiskPipeline.Benchmarks.EndToEnd;

/// <summary>Runs the installed product on generated networks, and prints each figure beside its target.</summary>
internal sealed class Suite(Product product, Product? release, string folder, int count)
{
    private static readonly string[] Parts =
    [
        "start",
        "release",
        "screening",
        "full",
        "storm",
        "serve",
        "cluster",
        "tenfold",
        "tenfold-full",
    ];
    public static readonly string[] Screening = ["--depth", "screening", "--formats", "csv,html"];

    private readonly Dictionary<string, Measurement> runs = [];

    public static RootCommand Command()
    {
        var tool = new Option<string>("--tool") { Description = "The installed riskpipeline command", Required = true };
        var release = new Option<string>("--release")
        {
            Description = "The installed command of release 1.1.0, for the release part",
        };
        var count = new Option<int>("--count")
        {
            Description = "Culverts in the network",
            DefaultValueFactory = _ => 550_000,
        };
        var store = new Option<string>("--store")
        {
            Description = "An empty PostgreSQL database, for the cluster part",
        };
        var broker = new Option<string>("--broker")
        {
            Description = "A RabbitMQ virtual host of its own, for the cluster part",
        };
        var parts = new Argument<string[]>("parts")
        {
            Description = "Which parts to run. Default: all",
        }.AcceptOnlyFromAmong(Parts);
        var command = new RootCommand(
            "End-to-end benchmarks. 'methods' as the first argument times the methods alone instead."
        )
        {
            tool,
            release,
            count,
            store,
            broker,
            parts,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                var folder = Directory.CreateTempSubdirectory("riskpipeline-benchmark-");
                try
                {
                    Console.WriteLine(
                        $"{parsed.GetValue(count):N0} culverts, {Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, .NET {Environment.Version}"
                    );
                    var suite = new Suite(
                        new Product(parsed.GetRequiredValue(tool)),
                        parsed.GetValue(release) is { } path ? new Product(path) : null,
                        folder.FullName,
                        parsed.GetValue(count)
                    );
                    foreach (var part in parsed.GetValue(parts) is { Length: > 0 } asked ? asked : Parts)
                    {
                        await suite.RunAsync(part, parsed.GetValue(store), parsed.GetValue(broker));
                    }
                }
                finally
                {
                    folder.Delete(recursive: true);
                }
            }
        );
        return command;
    }

    public static void Print(string figure, string value) => Console.WriteLine($"{figure, -46} {value}");

    public static void AtMost(string figure, double value, double target, string unit) =>
        Print(figure, $"{value:#,0.##} {unit}; target at most {target:#,0.##}: {(value <= target ? "met" : "MISSED")}");

    public static void AtLeast(string figure, double value, double target, string unit) =>
        Print(
            figure,
            $"{value:#,0.##} {unit}; target at least {target:#,0.##}: {(value >= target ? "met" : "MISSED")}"
        );

    private Task RunAsync(string part, string? store, string? broker) =>
        part switch
        {
            "start" => StartUpAsync(),
            "release" => AgainstReleaseAsync(),
            "screening" => EmbeddedAsync("screening", count, Screening),
            "full" => FullAsync(),
            "storm" => StormAsync(),
            "serve" => ServeAsync(),
            "cluster" => ClusterAsync(
                store ?? throw new ArgumentException("The cluster part needs --store."),
                broker ?? throw new ArgumentException("The cluster part needs --broker.")
            ),
            "tenfold" => TenfoldAsync("screening", Screening),
            _ => TenfoldAsync("full", []),
        };

    private async Task StartUpAsync()
    {
        async Task<double> MedianAsync(Func<int, string[]> arguments)
        {
            List<double> seconds = [];
            for (var i = 0; i < 7; i++)
            {
                seconds.Add((await product.MeasureAsync(arguments(i))).Seconds);
            }

            return seconds.Order().ElementAt(seconds.Count / 2);
        }

        await SettleAsync();
        AtMost(
            "Soknedal, into a new store",
            await MedianAsync(i => ["run", "samples/soknedal", "--out", Path.Combine(folder, $"soknedal-{i}")]),
            1.5,
            "s"
        );
        AtMost(
            "assess",
            await MedianAsync(_ =>
                "assess --shape box --height-m 1.8 --width-m 1.6 --cover-m 2 --area-km2 1.5 --runoff-l-s-km2 20".Split(
                    ' '
                )
            ),
            0.3,
            "s"
        );
    }

    private async Task AgainstReleaseAsync()
    {
        if (release is null)
        {
            Print("against release 1.1.0", "left out, since --release is not given");
            return;
        }

        await new AgainstRelease(product, release, folder, await NetworkAsync(count)).MeasureAsync();
    }

    private async Task FullAsync()
    {
        await EmbeddedAsync("full", count, []);
        var plan = await product.MeasureAsync([
            "plan",
            "--out",
            Path.Combine(folder, "full"),
            .. "--budget 2e9 --years 4 --maintenance-budget 2e8".Split(' '),
        ]);
        AtMost("a programme of four years", plan.Seconds, 15, "s");
        Print("plan, peak memory", $"{plan.PeakMiB:0} MiB");
    }

    /// <summary>A county is as many whole routes as hold 30,000 culverts. The rest of the country is unknown.</summary>
    private async Task StormAsync()
    {
        await EmbeddedAsync("full", count, []);
        var output = Path.Combine(folder, "full");
        var lines = File.ReadLines(Path.Combine(output, "priorities.csv"));
        var column = Array.IndexOf(lines.First().Split(','), "route");
        var reached = 0;
        var county = lines
            .Skip(1)
            .CountBy(line => line.Split(',')[column])
            .Where(route => route.Key != "")
            .OrderBy(route => route.Key, StringComparer.Ordinal)
            .TakeWhile(route => (reached += route.Value) - route.Value < 30_000)
            .ToList();
        var table = Path.Combine(folder, "storm.csv");
        await File.WriteAllLinesAsync(
            table,
            county.Select(route => $"{route.Key},50").Prepend("route,return_period_yr")
        );
        await SettleAsync();
        var storm = await product.MeasureAsync("storm", table, "--out", output);
        AtMost($"a storm over {county.Sum(route => route.Value):N0} culverts", storm.Seconds, 5, "s");
        Print("storm, peak memory", $"{storm.PeakMiB:0} MiB");
    }

    private async Task ServeAsync()
    {
        await EmbeddedAsync("full", count, []);
        await ServedPages.MeasureAsync(product, "SQLite", Path.Combine(folder, "full", "riskpipeline.db"), count);
    }

    private async Task ClusterAsync(string store, string broker)
    {
        var cluster = new Cluster(product, folder, await NetworkAsync(count), store, broker);
        await cluster.AgainstEmbeddedAsync("screening", Screening, await EmbeddedAsync("screening", count, Screening));
        await cluster.AgainstEmbeddedAsync("full", [], await EmbeddedAsync("full", count, []));
        await ServedPages.MeasureAsync(product, "PostgreSQL", store, count);
        await cluster.ScalingAndRerunAsync();
    }

    private async Task TenfoldAsync(string depth, string[] flags)
    {
        var (once, tenfold) = (
            await EmbeddedAsync(depth, count, flags),
            await EmbeddedAsync($"{depth} tenfold", 10 * count, flags)
        );
        Directory.Delete(Path.Combine(folder, $"{depth} tenfold"), recursive: true);
        AtMost($"{depth} tenfold, time", tenfold.Seconds / once.Seconds, 11, "times");
        AtMost($"{depth} tenfold, memory", tenfold.PeakMiB / once.PeakMiB, 2, "times");
    }

    private async Task<Measurement> EmbeddedAsync(string name, int culverts, string[] flags)
    {
        if (!runs.TryGetValue(name, out var run))
        {
            var (input, output) = (await NetworkAsync(culverts), Path.Combine(folder, name));
            await SettleAsync();
            runs[name] = run = await product.MeasureAsync(["run", input, "--out", output, "--json", .. flags]);
            Print(name, run.ToString());
            Print(
                $"{name}, sizes",
                string.Join(
                    ", ",
                    new DirectoryInfo(output)
                        .GetFiles()
                        .Where(file => file.Length > 1e6)
                        .OrderBy(file => file.Name)
                        .Select(file => $"{file.Name} {file.Length / 1e6:0} MB")
                )
            );
            AtMost($"{name}, peak memory", Math.Round(run.PeakMiB), 1024, "MiB");
        }

        return run;
    }

    /// <summary>Lets the disk finish with earlier files, which would otherwise be charged to the next run.</summary>
    public static async Task SettleAsync()
    {
        using var sync = OperatingSystem.IsWindows() ? null : Process.Start("sync");
        await (sync?.WaitForExitAsync() ?? Task.CompletedTask);
    }

    private async Task<string> NetworkAsync(int culverts)
    {
        var network = Path.Combine(folder, $"network-{culverts}");
        if (!Directory.Exists(network))
        {
            await product.MeasureAsync("generate", "--count", $"{culverts}", "--seed", "1", "--out", network);
        }

        return network;
    }
}
