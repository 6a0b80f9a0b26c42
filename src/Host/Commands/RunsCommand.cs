using System.Text.Json.Nodes;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Pipeline;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Wording;
using RiskPipeline.Storage;

namespace RiskPipeline.Host.Commands;

internal sealed class RunsCommand : Command
{
    public RunsCommand()
        : base("runs", "Look after runs.\nExample: riskpipeline runs list")
    {
        Subcommands.Add(new List());
        Subcommands.Add(new Show());
        Subcommands.Add(new Cancel());
        Subcommands.Add(new Retry());
        Subcommands.Add(new Accept());
    }

    private abstract class Subcommand : SettingsCommand
    {
        protected Subcommand(string name, string description, string example, params SettingFlag[] more)
            : base(
                name,
                description,
                $"runs {name} {example}",
                [SettingFlag.Out, SettingFlag.Store, SettingFlag.Broker, .. more]
            ) => Json = AddJson();

        protected Option<bool> Json { get; }

        protected Argument<long> AddRunId() => Add(new Argument<long>("id") { Description = "The run" });
    }

    private sealed class List : Subcommand
    {
        private readonly Option<ushort> limit;

        public List()
            : base("list", "List the runs, the newest first.", "--limit 5") =>
            limit = Add(
                new Option<ushort>("--limit")
                {
                    Description = "How many",
                    DefaultValueFactory = _ => 50,
                    HelpName = "n",
                }
            );

        protected override Task<int> RunAsync(
            ParseResult parsed,
            PipelineSettings settings,
            CancellationToken cancellation
        )
        {
            using var store = Stores.OpenExisting(settings);
            var runs = store.Runs.List(parsed.GetValue(limit));
            var current = store.Runs.Current();
            if (parsed.GetValue(Json))
            {
                Print(
                    new JsonArray([
                        .. runs.Select(run => new JsonObject(RunJson.Of(run).Select(Copy))
                        {
                            ["current"] = run.Id == current?.Id,
                        }),
                    ])
                );
                return Task.FromResult(ExitCode.Done);
            }

            var table = new TextTable(">run", "state", "requested (UTC)", "by", ">assessed", ">culverts", "note");
            foreach (var run in runs)
            {
                table.Add(
                    $"{run.Id}",
                    Words.Of(run.State),
                    $"{run.RequestedAt:yyyy-MM-dd HH:mm}",
                    run.RequestId ?? Words.Of(run.Trigger),
                    $"{run.CulvertsAssessed:N0}",
                    $"{run.Culverts:N0}",
                    NoteOn(run, current)
                );
            }

            Console.WriteLine(runs.Count == 0 ? "No runs yet." : $"Runs in {store.Description}");
            table.Print();
            return Task.FromResult(ExitCode.Done);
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

        private static KeyValuePair<string, JsonNode?> Copy(KeyValuePair<string, JsonNode?> field) =>
            new(field.Key, field.Value?.DeepClone());
    }

    private sealed class Show : Subcommand
    {
        private readonly Argument<long> runId;

        public Show()
            : base("show", "Show one run's progress or result.", "12") => runId = AddRunId();

        protected override Task<int> RunAsync(
            ParseResult parsed,
            PipelineSettings settings,
            CancellationToken cancellation
        )
        {
            using var store = Stores.OpenExisting(settings);
            RunPrinter.Print(
                store,
                store.Require(parsed.GetValue(runId)),
                null,
                settings.Language,
                parsed.GetValue(Json),
                isAskedAbout: true,
                flags: RunWatch.FlagsToRepeat(parsed)
            );
            return Task.FromResult(ExitCode.Done);
        }
    }

    private sealed class Cancel : Subcommand
    {
        private readonly Argument<long> runId;

        public Cancel()
            : base("cancel", "Stop an unfinished run. The current list stays.", "12") => runId = AddRunId();

        // The workers' sweep announces it, so this works while the broker is down.
        protected override Task<int> RunAsync(
            ParseResult parsed,
            PipelineSettings settings,
            CancellationToken cancellation
        )
        {
            using var store = Stores.OpenExisting(settings);
            var id = store.Require(parsed.GetValue(runId)).Id;
            if (!store.Runs.Stop(id, RunState.Cancelled, "It was cancelled by an operator."))
            {
                throw new UnusableInputException($"Run {id} has ended already.");
            }

            RunPrinter.Print(store, store.Runs.Get(id), null, settings.Language, parsed.GetValue(Json));
            return Task.FromResult(ExitCode.Done);
        }
    }

    private sealed class Retry() : Resume("retry", "Finish what is left of a failed, cancelled or stuck run.")
    {
        protected override void Reopen(Store store, Run run, PipelineSettings settings)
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
    }

    private sealed class Accept() : Resume("accept", "Make a run that was held back the current list all the same.")
    {
        protected override void Reopen(Store store, Run run, PipelineSettings settings)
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
    }

    /// <summary>Sets a run going again, and follows it where asked to.</summary>
    private abstract class Resume : Subcommand
    {
        private readonly Argument<long> runId;
        private readonly Option<bool> wait;

        protected Resume(string name, string description)
            : base(name, description, "12 --wait", SettingFlag.Formats, SettingFlag.Language)
        {
            runId = AddRunId();
            wait = Add(
                new Option<bool>("--wait")
                {
                    Description = "Wait for the outcome. Without a broker the work is done here, and it always waits",
                }
            );
        }

        protected static void RefuseOutdated(Store store, Run run)
        {
            if (store.Runs.IsOutdated(run))
            {
                throw new UnusableInputException(
                    $"Run {run.Id} cannot become the current list, since run {store.Runs.Current()?.Id} is newer. "
                        + "'riskpipeline rerun' starts a new run."
                );
            }
        }

        /// <exception cref="UnusableInputException">The run is not one that this command can reopen.</exception>
        protected abstract void Reopen(Store store, Run run, PipelineSettings settings);

        protected override async Task<int> RunAsync(
            ParseResult parsed,
            PipelineSettings settings,
            CancellationToken cancellation
        )
        {
            Stores.RequireExisting(settings);
            await using var pipeline = await PipelineNode.StartAsync(
                settings,
                PipelineOptions.ForCommand(settings, StandardError.Warn),
                cancellation
            );
            var run = pipeline.Store.Require(parsed.GetValue(runId));
            Reopen(pipeline.Store, run, settings);
            var started = pipeline.Dispatcher.AdvanceAsync(run.Id, cancellation);
            if (settings.Broker is null || parsed.GetValue(wait))
            {
                var watch = new RunWatch(pipeline, settings, parsed) { WritesFiles = settings.Out is not null };
                return await watch.FollowAsync(run.Id, started, cancelsOnStop: settings.Broker is null, cancellation);
            }

            await started;
            RunPrinter.Print(
                pipeline.Store,
                pipeline.Store.Runs.Get(run.Id),
                null,
                settings.Language,
                parsed.GetValue(Json)
            );
            return ExitCode.Done;
        }
    }
}
