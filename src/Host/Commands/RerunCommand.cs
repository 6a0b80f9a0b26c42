using System.Globalization;
using System.Text.Json.Nodes;
using RiskPipeline.Host.Settings;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Pipeline;

namespace RiskPipeline.Host.Commands;

internal sealed class RerunCommand : SettingsCommand
{
    private readonly ScopeOptions scope;
    private readonly Option<string[]> scenarios;
    private readonly Option<string> requestId;
    private readonly Option<string> reason;
    private readonly Option<bool> wait;
    private readonly Option<bool> json;

    public RerunCommand()
        : base(
            "rerun",
            "Ask for a new run of the configured sources, or where there are none of the current list's input.",
            "rerun --route FV885 --scenario climate:40 --wait",
            SettingFlag.Out,
            SettingFlag.Formats,
            SettingFlag.Language,
            SettingFlag.Store,
            SettingFlag.Broker
        )
    {
        scope = new ScopeOptions(this);
        scenarios = Add(
            new Option<string[]>("--scenario")
            {
                Description =
                    "A further scenario. Only one named as the design scenario, climate, changes priorities. "
                    + "Repeat for more",
                HelpName = "name:climate%[:land-cover%]",
            }
        );
        requestId = Add(
            new Option<string>("--request-id")
            {
                Description = "The same id never starts a second run. Default: a new one",
                HelpName = "text",
            }
        );
        reason = Add(new Option<string>("--reason") { Description = "Kept with the run", HelpName = "text" });
        wait = Add(
            new Option<bool>("--wait")
            {
                Description = "Wait for the outcome. Without a broker the work is done here, and it always waits",
            }
        );
        json = AddJson();
    }

    protected override async Task<int> RunAsync(
        ParseResult parsed,
        PipelineSettings settings,
        CancellationToken cancellation
    )
    {
        var request = new RunRequest
        {
            RequestId = parsed.GetValue(requestId) ?? $"rerun-{Guid.CreateVersion7():N}",
            RequestedBy = Environment.UserName,
            Reason = parsed.GetValue(reason),
            Scope = scope.Read(parsed),
            Scenarios = [.. (parsed.GetValue(scenarios) ?? []).Select(ParseScenario)],
            ExpectedSettings = GivenSettings(parsed, settings),
        };
        if (request.Problems().FirstOrDefault() is { } problem)
        {
            throw new UnusableInputException(problem);
        }

        if (settings.Broker is { } url && (settings.Store is null || !parsed.GetValue(wait)))
        {
            return await SendAsync(new Broker(url), request, parsed, cancellation);
        }

        if (settings.Sources.Count == 0)
        {
            Stores.RequireExisting(settings);
        }

        if (request.IsNetwork && (settings.Broker is null || settings.Out is not null))
        {
            RunWatch.NameLockedFiles(settings);
        }

        await using var pipeline = await PipelineNode.StartAsync(
            settings,
            PipelineOptions.ForCommand(settings, StandardError.Warn),
            cancellation
        );
        var run = await pipeline.Dispatcher.SubmitAsync(request, cancellation)
            ?? throw new UnusableInputException(
                $"Request {request.RequestId} was run before, and its run is no longer kept."
            );
        var watch = new RunWatch(pipeline, settings, parsed) { WritesFiles = settings.Out is not null };
        return await watch.FollowAsync(
            run.Id,
            run.AreFilesDue ? pipeline.Dispatcher.AdvanceAsync(run.Id, cancellation) : Task.CompletedTask,
            cancelsOnStop: settings.Broker is null,
            cancellation
        );
    }

    /// <summary>
    /// The digests of the deciding settings that the file names or that are not the defaults. Null for none.
    /// </summary>
    private static Dictionary<string, string>? GivenSettings(ParseResult parsed, PipelineSettings settings)
    {
        var file = parsed.GetValue<string>("--config") ?? Environment.GetEnvironmentVariable("RISKPIPELINE_CONFIG");
        var named = string.IsNullOrEmpty(file) ? [] : SettingsFile.Read(file).Select(pair => pair.Key);
        var given = DecidingSettings
            .Of(settings)
            .IntersectBy(named.Union(DecidingSettings.Changed(settings)), pair => pair.Key)
            .ToDictionary();
        return given.Count == 0 ? null : given;
    }

    private static Scenario ParseScenario(string text)
    {
        static bool Percent(string part, out double value) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        var parts = text.Split(':', '=', ',');
        return
            parts.Length is 2 or 3
            && Percent(parts[1], out var climatePct)
            && Percent(parts.ElementAtOrDefault(2) ?? "0", out var landCoverPct)
            ? new Scenario
            {
                Name = parts[0],
                ClimatePct = climatePct,
                LandCoverPct = landCoverPct,
            }
            : throw new UnusableInputException(
                $"--scenario '{text}' should read name:climate or name:climate:land-cover, in percent, such "
                    + "as wet:40:0."
            );
    }

    /// <summary>As any other client would: by the broker alone.</summary>
    private async Task<int> SendAsync(
        Broker broker,
        RunRequest request,
        ParseResult parsed,
        CancellationToken cancellation
    )
    {
        if (parsed.GetValue(wait) && parsed.GetValue(requestId) is not null)
        {
            await Console.Error.WriteLineAsync(
                "warning: a request id that was used before gets no new answer. With --store, the earlier "
                    + "run's outcome is shown."
            );
        }

        SettingFlag[] forFiles = [SettingFlag.Out, SettingFlag.Formats, SettingFlag.Language];
        foreach (var flag in forFiles.Where(flag => parsed.GetValue<string>(flag.Name) is not null))
        {
            StandardError.Warn($"{flag.Name} is not applied: only with --store and --wait are files written here.");
        }

        var outcome = await broker.RequestAsync(request, parsed.GetValue(wait), StandardError.Warn, cancellation);
        if (parsed.GetValue(json))
        {
            Print(
                new JsonObject
                {
                    ["request_id"] = request.RequestId,
                    ["type"] = outcome?.Type,
                    ["run_id"] = outcome?.RunId,
                    ["reason"] = outcome?.Reason,
                    ["repeats_run_id"] = outcome?.RepeatsRunId,
                }
            );
        }
        else
        {
            var subject = outcome?.RunId is { } runId ? $"run {runId}" : $"request {request.RequestId}";
            Console.WriteLine(outcome is null ? $"Sent {subject}." : $"{outcome.Type}: {subject}. {outcome.Reason}");
            if (outcome is { RepeatsRunId: { } repeated })
            {
                Console.WriteLine(RunPrinter.RepeatNote(repeated, outcome.InputReadAt));
            }
        }

        return outcome?.Type is null or RunEvent.ReportReady ? ExitCode.Done : ExitCode.Failed;
    }
}
