using System.Text.Json.Nodes;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Wording;
using RiskPipeline.Storage;

namespace RiskPipeline.Host.Commands;

internal static class RunsCommand
{
    private static readonly Argument<long> Id = new("id") { Description = "The run" };
    private static readonly Flag<ushort?> Limit = new("--limit", "n", "How many. Default: 50");
    private static readonly Option[] Common = [SettingFlag.Out, SettingFlag.Store, SettingFlag.Broker, Flags.Json];

    public static Command Create() =>
        new("runs", "Look after runs.\nExample: riskpipeline runs list")
        {
            new Verb("list", "List the runs, the newest first.", "runs list --limit 5", [.. Common, Limit], List),
            new Verb("show", "Show one run's progress or result.", "runs show 12", Common, Show) { Id },
            new Verb("cancel", "Stop an unfinished run. The current list stays.", "runs cancel 12", Common, Cancel)
            {
                Id,
            },
            Resuming("retry", "Finish what is left of a failed, cancelled or stuck run.", Retry),
            Resuming("accept", "Make a run that was held back the current list all the same.", Accept),
        };

    /// <param name="reopen">Throws where the run is not one that this command can reopen.</param>
    private static Verb Resuming(string name, string description, Action<Store, Run, PipelineSettings> reopen)
    {
        Option[] flags = [.. Common, SettingFlag.Formats, SettingFlag.Language, Flags.Wait];
        return new(name, description, $"runs {name} 12 --wait", flags, call => ResumeAsync(call, reopen)) { Id };
    }

    private static void List(Call call)
    {
        using var store = Stores.OpenExisting(call.Settings);
        var runs = store.Runs.List(call.Get(Limit) ?? 50);
        var current = store.Runs.Current();
        call.Answer(() => new JsonArray([.. runs.Select(Json)]), Print);

        JsonObject Json(Run run)
        {
            var json = RunJson.Of(run);
            json["current"] = run.Id == current?.Id;
            return json;
        }

        void Print()
        {
            Console.WriteLine(runs.Count == 0 ? "No runs yet." : $"Runs in {store.Description}");
            TextTable.PrintRows(
                title: null,
                runs,
                (">run", run => $"{run.Id}"),
                ("state", run => Words.Of(run.State)),
                ("requested (UTC)", run => $"{run.RequestedAt:yyyy-MM-dd HH:mm}"),
                ("by", run => run.RequestId ?? Words.Of(run.Trigger)),
                (">assessed", run => $"{run.CulvertsAssessed:N0}"),
                (">culverts", run => $"{run.Culverts:N0}"),
                ("note", run => NoteOn(run, current))
            );
        }
    }

    private static string NoteOn(Run run, Run? current)
    {
        if (run.Failure is { } failure)
        {
            return failure;
        }

        string?[] notes =
        [
            run.Id == current?.Id ? "the current list" : null,
            run.MissingWorker is { } kind ? $"no {kind} worker is running" : null,
            run switch
            {
                { IsAccepted: true } => "accepted by an operator",
                { HeldBack: not null } => "held back",
                { IsNetwork: false } => "scoped or what-if",
                _ => null,
            },
            run.RepeatsRunId is { } repeated ? $"repeats the input of run {repeated}" : null,
        ];
        return string.Join("; ", notes.OfType<string>());
    }

    private static void Show(Call call)
    {
        using var store = Stores.OpenExisting(call.Settings);
        call.Answer(store, store.Require(call.Get(Id)), isAskedAbout: true);
    }

    // The workers' sweep announces it, so this works while the broker is down.
    private static void Cancel(Call call)
    {
        using var store = Stores.OpenExisting(call.Settings);
        var id = store.Require(call.Get(Id)).Id;
        if (!store.Runs.Stop(id, RunState.Cancelled, "It was cancelled by an operator."))
        {
            throw new UnusableInputException($"Run {id} has ended already.");
        }

        call.Answer(store, store.Runs.Get(id));
    }

    /// <summary>Sets a run going again, and follows it where asked to.</summary>
    private static async Task ResumeAsync(Call call, Action<Store, Run, PipelineSettings> reopen)
    {
        Stores.RequireExisting(call.Settings);
        await using var pipeline = await RunWatch.StartPipelineAsync(call);
        var run = pipeline.Store.Require(call.Get(Id));
        reopen(pipeline.Store, run, call.Settings);
        var started = pipeline.Dispatcher.AdvanceAsync(run.Id, call.Cancellation);
        if (call.Settings.Broker is null || call.Get(Flags.Wait))
        {
            await new RunWatch(call, pipeline, run.Id, started).FollowAsync();
            return;
        }

        await started;
        call.Answer(pipeline.Store, pipeline.Store.Runs.Get(run.Id));
    }

    private static void Retry(Store store, Run run, PipelineSettings settings)
    {
        if (run is { State: RunState.Complete, AreFilesDue: false })
        {
            throw new UnusableInputException($"Run {run.Id} is complete.");
        }

        if (run is { Trigger: RunTrigger.Command, IngestedAt: null })
        {
            throw new UnusableInputException(
                $"Run {run.Id} never read its files. Give them to 'riskpipeline run' again."
            );
        }

        if (run is { IsNetwork: true, AreFilesDue: false })
        {
            RefuseOutdated(store, run);
        }

        var readsAgain = run is { HeldBack: not null, IsAccepted: false, RepeatsRunId: null };
        if (readsAgain && settings is { Broker: null, Sources: [] })
        {
            throw new UnusableInputException(
                $"Run {run.Id} must read its sources again. Give --config, with the file that names them."
            );
        }

        store.Runs.Reopen(run.Id);
    }

    private static void Accept(Store store, Run run, PipelineSettings settings)
    {
        if (run.HeldBack is not null)
        {
            RefuseOutdated(store, run);
        }

        if (run is { HeldBack: not null, IsKeyed: false })
        {
            throw new UnusableInputException(
                $"Run {run.Id} was held back by an earlier version. Start a new run, and accept that."
            );
        }

        if (!store.Runs.Accept(run.Id))
        {
            throw new UnusableInputException($"Run {run.Id} is not held back, so there is nothing to accept.");
        }
    }

    private static void RefuseOutdated(Store store, Run run)
    {
        if (store.Runs.IsOutdated(run))
        {
            throw new UnusableInputException(
                $"Run {run.Id} cannot become the current list, since run {store.Runs.Current()?.Id} is newer. "
                    + "'riskpipeline rerun' starts a new run."
            );
        }
    }
}
