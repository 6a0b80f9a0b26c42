using RiskPipeline.Host.Terminal;
using RiskPipeline.Pipeline;
using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Host.Commands;

internal sealed class RunCommand : SettingsCommand
{
    private readonly Argument<string[]> paths;
    private readonly Option<bool> strict;

    public RunCommand()
        : base(
            "run",
            "The main job: exports in, reports out.",
            "run samples/soknedal --out out",
            SettingFlag.Out,
            SettingFlag.Formats,
            SettingFlag.Language,
            SettingFlag.Depth,
            SettingFlag.CapacityMethod,
            SettingFlag.RankBy,
            SettingFlag.Runoff,
            SettingFlag.Store,
            SettingFlag.Broker,
            SettingFlag.BatchSize
        )
    {
        paths = Add(
            new Argument<string[]>("file or folder")
            {
                Description = "Exports, recognised by content. Default: the [[sources]] of the settings",
                Arity = ArgumentArity.ZeroOrMore,
            }
        );
        strict = Add(
            new Option<bool>("--strict")
            {
                Description = "Exit with 2 if any row has an error or is rejected. The reports are still written",
            }
        );
        AddJson();
    }

    /// <summary>The files and folders given, or else the network's configured sources.</summary>
    public static IReadOnlyList<SourceSettings> SourcesOf(string[]? paths, PipelineSettings settings)
    {
        // The parser takes an unknown flag for a file, and its value, which may be a password, for another.
        if (paths?.FirstOrDefault(path => !Path.Exists(path)) is { } absent)
        {
            throw new UnusableInputException(
                absent.StartsWith("--", StringComparison.Ordinal)
                    ? $"{absent.Split('=')[0]} is not a flag of this command. Add --help for the usage."
                    : $"{absent}: no such file or folder."
            );
        }

        List<SourceSettings> sources = paths is { Length: > 0 }
            ? [.. paths.Select(path => new SourceSettings { Name = path, Path = path })]
            :
            [
                .. settings.Sources.Where(source =>
                    settings.Schedule.Sources.Count == 0 || settings.Schedule.Sources.Contains(source.Name)
                ),
            ];
        return sources.Count > 0
            ? sources
            : throw new UnusableInputException("Give a file or folder to read, or [[sources]] in the settings.");
    }

    protected override async Task<int> RunAsync(
        ParseResult parsed,
        PipelineSettings settings,
        CancellationToken cancellation
    )
    {
        var sources = SourcesOf(parsed.GetValue(paths), settings);
        RunWatch.NameLockedFiles(settings);
        await using var pipeline = await PipelineNode.StartAsync(
            settings,
            PipelineOptions.ForCommand(settings, StandardError.Warn),
            cancellation
        );
        var run = pipeline.Store.Runs.StartCommand();
        var watch = new RunWatch(pipeline, settings, parsed);
        var exitCode = await watch.FollowAsync(
            run.Id,
            Task.Run(() => pipeline.BeginCommandAsync(run.Id, sources, cancellation), cancellation),
            cancelsOnStop: true,
            cancellation
        );
        if (exitCode != ExitCode.Done)
        {
            return exitCode;
        }

        var hasErrors =
            parsed.GetValue(strict)
            && RunSummary
                .Load(pipeline.Store, run.Id)
                ?.Findings.Keys.Any(severity => severity is Severity.Error or Severity.Rejected) == true;
        return hasErrors
            ? throw new UnusableInputException(
                "Some rows have errors, and --strict was given. findings.csv lists them."
            )
            : ExitCode.Done;
    }
}
