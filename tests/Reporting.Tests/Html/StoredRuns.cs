using System.Text;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Files;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Reporting.Worker;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Reporting.Tests.Html;

internal sealed record Finished(RunSummary Summary, string Html);

/// <summary>A store in which records can be taken through a run, one run after another.</summary>
internal sealed class StoredRuns : IDisposable
{
    /// <summary>Passes with room to spare.</summary>
    public const string Ample =
        "shape=pipe height_m=2 cover_m=2 length_m=15 slope=0.02 area_km2=0.05 runoff_l_s_km2=20 exposed_to=none";

    private const int BatchSize = 500;

    private readonly TempFolder folder = new();
    private readonly Store store;

    public StoredRuns() => store = Store.Open(folder["store.db"]);

    public string SourceFormat { get; init; } = "native table, CSV";

    public async Task<Finished> RunAsync(
        IEnumerable<CulvertRecord> records,
        PipelineSettings? settings = null,
        RunRequest? request = null
    )
    {
        settings = (settings ?? new()) with { Out = folder["out"], Formats = [ReportFormat.Html] };
        var run = request is null ? store.Runs.StartCommand() : store.Runs.Start(request)!;
        CulvertRecord[] sorted =
        [
            .. records.OrderBy(
                record => Convert.ToHexString(Encoding.UTF8.GetBytes(record.Id)),
                StringComparer.Ordinal
            ),
        ];
        using (var snapshot = store.Snapshots.TryBegin(run.Id, BatchSize)!)
        {
            Array.ForEach(sorted, snapshot.Add);
            SourceFile source = new("culverts.csv", SourceFormat, $"{run.Id:x64}", 0, sorted.Length);
            snapshot.Commit(
                new("1.0.0", settings.Method, new(), [source], new() { Listed = sorted.Length }),
                null,
                _ => true,
                []
            );
        }

        var assessor = new Assessor(settings.Method);
        var inputs = store.Runs.Inputs(run.Id)!;
        var recipe = new ResultRecipe(inputs)
        {
            OnTheDay = assessor.OnTheDay,
            Assess = assessor.Assess,
            Layout = StoredList.Layout,
            Render = StoredList.Renderer(inputs),
        };
        foreach (var batch in store.Results.PendingBatches(run.Id))
        {
            store.Results.Complete(run.Id, batch, recipe, TestContext.Current.CancellationToken);
        }

        Assert.True(
            await new ReportingStage(store, settings, writesFiles: true).CompleteAsync(
                run.Id,
                TestContext.Current.CancellationToken
            )
        );
        return new(
            RunSummary.Load(store, run.Id)!,
            File.ReadAllText(Path.Combine(new ReportWriter(store, settings).FolderOf(run), "report.html"))
        );
    }

    public static PipelineSettings Screening => new() { Method = new() { Depth = Depth.Screening } };

    public void Dispose()
    {
        store.Dispose();
        folder.Dispose();
    }
}
