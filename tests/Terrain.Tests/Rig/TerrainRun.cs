using System.Collections.Concurrent;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Terrain.Catchments;
using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Compute.Terrain.Stage;
using RiskPipeline.Compute.Terrain.Tiles;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Model.Terrain;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Terrain.Tests.Rig;

/// <summary>One run of the stage with no database and no bus.</summary>
internal sealed class TerrainRun
{
    private readonly Workspace workspace;
    private readonly ConcurrentDictionary<string, WorkResult> results = new();
    private readonly IReadOnlyList<NamedGrid> grids;
    private readonly TerrainSettings settings;

    /// <param name="earlier">A run whose content store this one shares.</param>
    public TerrainRun(
        IReadOnlyList<NamedGrid> grids,
        IEnumerable<CulvertRecord> records,
        TerrainSettings? settings = null,
        int threads = 1,
        TerrainRun? earlier = null
    )
    {
        this.grids = grids;
        this.settings = settings ?? new();
        CulvertRecord[][] batches = [.. records.OrderBy(record => record.Id, StringComparer.Ordinal).Chunk(50)];
        Contents = earlier?.Contents ?? new();
        var contents = new RunContents(Contents.ContainsKey, Add, Contents.GetValueOrDefault);
        workspace = new Workspace(contents, batches.Length, batch => batches[batch], key => results[key].Output);
        var job = new TerrainJob(workspace, grids, this.settings, new LandCoverTable());
        results[WorkItem.FirstKey] = job.Work(WorkItem.FirstKey, CancellationToken.None);
        foreach (var round in results[WorkItem.FirstKey].Next.GroupBy(next => next.Round).OrderBy(round => round.Key))
        {
            void Work(PlannedWork next) => results[next.Key] = job.Work(next.Key, CancellationToken.None);
            if (threads == 1)
            {
                round.ToList().ForEach(Work);
            }
            else
            {
                Parallel.ForEach(round.Reverse(), new ParallelOptions { MaxDegreeOfParallelism = threads }, Work);
            }
        }
    }

    public ConcurrentDictionary<string, byte[]> Contents { get; }

    /// <summary>The keys of what this run had to work out.</summary>
    public ConcurrentBag<string> Added { get; } = [];

    public RunTerrain Stored =>
        new(StoredForm.Unpack<TerrainSummary>(workspace.Output(TerrainSummary.Key)), workspace.Contents.Get);

    public List<Finding> Findings => [.. InKeyOrder.SelectMany(result => result.Findings)];

    private IEnumerable<WorkResult> InKeyOrder =>
        results.OrderBy(result => result.Key, StringComparer.Ordinal).Select(result => result.Value);

    public Catchment this[string id] => Stored.Find(id)!;

    /// <summary>What the stage offers a record.</summary>
    public CulvertRecord Offered(string id) =>
        InKeyOrder.SelectMany(result => result.Derived).SelectMany(batch => batch.Values).Single(one => one.Id == id);

    /// <summary>With what the stage offers the record, and NIFS for its floods wherever it lies.</summary>
    public Priority Priority(CulvertRecord record) =>
        new Assessor(new() { Floods = new() { Method = FloodMethod.Nifs } })
            .Assess(record.With([.. Offered(record.Id).Entries]))
            .Verdict.Priority;

    public Drainage Drainage() => new(TerrainGrids.Of(grids)!.Lattice(settings.TileCells), new SolvedTiles(workspace));

    private void Add(string hash, byte[] value)
    {
        Added.Add(hash);
        Contents.TryAdd(hash, value);
    }
}
