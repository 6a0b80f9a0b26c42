using RiskPipeline.Host.Terminal;
using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Host.Commands;

internal static class RunCommand
{
    public static readonly Argument<string[]> Paths = new("file or folder")
    {
        Description = "Exports, recognised by content. Default: the [[sources]] of the settings",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Switch Strict = new(
        "--strict",
        "Exit with 2 if any row has an error or is rejected. The reports are still written"
    );

    public static Command Create() =>
        new Verb(
            "run",
            "The main job: exports in, reports out.",
            "run samples/soknedal --out out",
            [
                .. SettingFlag.OfReport,
                SettingFlag.Depth,
                SettingFlag.CapacityMethod,
                SettingFlag.RankBy,
                SettingFlag.Runoff,
                SettingFlag.Store,
                SettingFlag.Broker,
                SettingFlag.BatchSize,
                Strict,
                Flags.Json,
            ],
            RunAsync
        )
        {
            Paths,
        };

    /// <summary>The files and folders given, or else the network's configured sources.</summary>
    public static IReadOnlyList<SourceSettings> SourcesOf(Call call)
    {
        var paths = call.Get(Paths);

        // The parser takes an unknown flag for a file, and its value, which may be a password, for another.
        if (paths.FirstOrDefault(path => !Path.Exists(path)) is { } absent)
        {
            throw new UnusableInputException(
                absent.StartsWith("--", StringComparison.Ordinal)
                    ? $"{absent.Split('=')[0]} is not a flag of this command. Add --help for the usage."
                    : $"{absent}: no such file or folder."
            );
        }

        var scheduled = call.Settings.Schedule.Sources;
        List<SourceSettings> sources =
            paths.Length > 0
                ? [.. paths.Select(path => new SourceSettings { Name = path, Path = path })]
                : [.. call.Settings.Sources.Where(source => scheduled.Count == 0 || scheduled.Contains(source.Name))];
        return sources.Count > 0
            ? sources
            : throw new UnusableInputException("Give a file or folder to read, or [[sources]] in the settings.");
    }

    private static async Task RunAsync(Call call)
    {
        var sources = SourcesOf(call);
        RunWatch.NameLockedFiles(call.Settings);
        await using var pipeline = await RunWatch.StartPipelineAsync(call);
        var run = pipeline.Store.Runs.StartCommand();
        var started = Task.Run(() => pipeline.BeginCommandAsync(run.Id, sources, call.Cancellation), call.Cancellation);
        await new RunWatch(call, pipeline, run.Id, started) { IsOwnRun = true }.FollowAsync();
        if (call.Get(Strict) && RunPrinter.ErrorsIn(RunSummary.Load(pipeline.Store, run.Id)!) > 0)
        {
            throw new UnusableInputException("Some rows have errors, and --strict was given. findings.csv lists them.");
        }
    }
}
