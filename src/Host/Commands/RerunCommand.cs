using System.Globalization;
using System.Text.Json.Nodes;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Pipeline;

namespace RiskPipeline.Host.Commands;

internal static class RerunCommand
{
    private static readonly Flag<string[]> Scenarios = new(
        "--scenario",
        "name:climate%[:land-cover%]",
        "A further scenario. Only one named as the design scenario, climate, changes priorities. Repeat for more"
    );
    private static readonly Flag<string> RequestId = new(
        "--request-id",
        "text",
        "The same id never starts a second run. Default: a new one"
    );
    private static readonly Flag<string> Reason = new("--reason", "text", "Kept with the run");

    public static Command Create() =>
        new Verb(
            "rerun",
            "Ask for a new run of the configured sources, or where there are none of the current list's input.",
            "rerun --route FV885 --scenario climate:40 --wait",
            [
                .. SettingFlag.OfReport,
                SettingFlag.Store,
                SettingFlag.Broker,
                Flags.Routes,
                Flags.Ids,
                Scenarios,
                RequestId,
                Reason,
                Flags.Wait,
                Flags.Json,
            ],
            RunAsync
        );

    private static async Task RunAsync(Call call)
    {
        var settings = call.Settings;
        var request = new RunRequest
        {
            RequestId = call.Get(RequestId) ?? $"rerun-{Guid.CreateVersion7():N}",
            RequestedBy = Environment.UserName,
            Reason = call.Get(Reason),
            Scope = call.Scope,
            Scenarios = [.. (call.Get(Scenarios) ?? []).Select(ParseScenario)],
            ExpectedSettings = call.GivenSettings() is { Count: > 0 } given ? given : null,
        };
        if (request.Problems().FirstOrDefault() is { } problem)
        {
            throw new UnusableInputException(problem);
        }

        if (settings.Broker is { } url && (settings.Store is null || !call.Get(Flags.Wait)))
        {
            await SendAsync(new Broker(url), request, call);
            return;
        }

        if (settings.Sources.Count == 0)
        {
            Stores.RequireExisting(settings);
        }

        if (request.IsNetwork && (settings.Broker is null || settings.Out is not null))
        {
            RunWatch.NameLockedFiles(settings);
        }

        await using var pipeline = await RunWatch.StartPipelineAsync(call);
        var run = await pipeline.Dispatcher.SubmitAsync(request, call.Cancellation)
            ?? throw new UnusableInputException(
                $"Request {request.RequestId} was run before, and its run is no longer kept."
            );
        var started = run.AreFilesDue
            ? pipeline.Dispatcher.AdvanceAsync(run.Id, call.Cancellation)
            : Task.CompletedTask;
        await new RunWatch(call, pipeline, run.Id, started).FollowAsync();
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
    private static async Task SendAsync(Broker broker, RunRequest request, Call call)
    {
        if (call.Get(Flags.Wait) && call.Has(RequestId))
        {
            StandardError.Warn(
                "a request id that was used before gets no new answer. With --store, "
                    + "the earlier run's outcome is shown."
            );
        }

        foreach (var flag in SettingFlag.OfReport.Where(call.Has))
        {
            StandardError.Warn($"{flag.Name} is not applied: only with --store and --wait are files written here.");
        }

        var outcome = await broker.RequestAsync(request, call.Get(Flags.Wait), StandardError.Warn, call.Cancellation);
        var json = new JsonObject
        {
            ["request_id"] = request.RequestId,
            ["type"] = outcome?.Type,
            ["run_id"] = outcome?.RunId,
            ["reason"] = outcome?.Reason,
            ["repeats_run_id"] = outcome?.RepeatsRunId,
        };
        call.Answer(() => json, () => Print(request, outcome));
        call.HasFailed = outcome?.Type is not (null or RunEvent.ReportReady);
    }

    private static void Print(RunRequest request, RunEvent? outcome)
    {
        var subject = outcome?.RunId is { } runId ? $"run {runId}" : $"request {request.RequestId}";
        Console.WriteLine(outcome is null ? $"Sent {subject}." : $"{outcome.Type}: {subject}. {outcome.Reason}");
        if (outcome is { RepeatsRunId: { } repeated })
        {
            Console.WriteLine(RunPrinter.RepeatNote(repeated, outcome.InputReadAt));
        }
    }
}
