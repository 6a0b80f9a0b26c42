using System.Globalization;
using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Records;
using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Compute.Terrain.Tiles;
using RiskPipeline.Model;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Compute.Terrain.Stage;

/// <summary>
/// One run's terrain stage: which items there are, and what each does. Safe to share between threads.
/// </summary>
internal sealed class TerrainJob(
    Workspace workspace,
    IReadOnlyList<NamedGrid> grids,
    TerrainSettings settings,
    LandCoverTable landCover
)
{
    private readonly DerivedEntries entries = new(landCover, settings.RunoffLSKm2);

    /// <summary>Null where there is nothing to route, and only the regional runoff to lay on.</summary>
    private readonly TileWork? tiles = TerrainGrids.Of(grids) is { } byRole ? new(workspace, byRole, settings) : null;

    private string[] BatchHashes =>
        field ??= StoredForm.Unpack<TerrainSummary>(workspace.Output(Steps.Summary)).BatchHashes;

    public WorkResult Work(string key, CancellationToken cancellation)
    {
        var parts = key.Split('/');
        var number = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        try
        {
            return parts[0] switch
            {
                WorkItem.FirstKey => tiles is null ? PlanWithoutTiles() : Plan(tiles),
                Steps.Route => Leaving(tiles!.Route(number)),
                Steps.Spill => Leaving(tiles!.Spill()),
                Steps.Sum => Leaving(tiles!.Sum(number)),
                Steps.Inflow => Leaving(tiles!.Inflow()),
                Steps.Survey => Leaving(tiles!.Survey(number, cancellation)),
                Steps.Summary => new Summarizer(workspace, tiles!).Run(),
                Steps.Values => Values(number),
                _ => throw new ArgumentException($"The terrain stage has no item '{key}'.", nameof(key)),
            };
        }
        catch (FlowLoopException loop)
        {
            throw new UnusableInputException(LoopMessage(loop.Cell), loop);
        }
        catch (InvalidDataException damaged)
        {
            // The grid's reader has named the file and the cause, and trying again would not mend it.
            throw new UnusableInputException(damaged.Message, damaged);
        }
    }

    private static WorkResult Leaving<T>(T output) => new() { Output = Workspace.Pack(output) };

    private static IEnumerable<string> Each(string step, int count) =>
        Enumerable.Range(0, count).Select(number => Steps.Key(step, number));

    private static List<PlannedWork> InRounds(params IEnumerable<string>[] rounds) =>
        [.. rounds.SelectMany((keys, earlier) => keys.Select(key => new PlannedWork(key, earlier + 1)))];

    /// <summary>All items are planned at once, so that the progress has its total from the start.</summary>
    private WorkResult Plan(TileWork work)
    {
        var plan = work.Plan();
        var items = InRounds(
            Each(Steps.Route, plan.Tiles.Length),
            [Steps.Spill],
            Each(Steps.Sum, plan.Tiles.Length),
            [Steps.Inflow],
            Each(Steps.Survey, plan.Tiles.Length),
            [Steps.Summary],
            Each(Steps.Values, workspace.BatchCount)
        );
        return Leaving(plan) with { Next = items };
    }

    private WorkResult PlanWithoutTiles()
    {
        var unused = new Phrase(
            "This grid is not used: with no terrain or flow directions, no catchment has an outline.",
            "Dette rasteret brukes ikke: uten terreng eller strømretninger har ingen nedbørfelt noen feltgrense."
        );
        return new WorkResult
        {
            Next = InRounds(Each(Steps.Values, workspace.BatchCount)),
            Findings = [.. grids.Select(grid => Finding.OfFile(grid.Name, unused))],
        };
    }

    private WorkResult Values(int batch)
    {
        var catchments = tiles is null
            ? []
            : StoredForm.Unpack<Catchment[]>(workspace.Contents.Get(BatchHashes[batch]));
        var catchmentOf = catchments.ToDictionary(catchment => catchment.Id);
        var values = new List<CulvertRecord>();
        var findings = new List<Finding>();
        foreach (var record in workspace.ReadBatch(batch))
        {
            var catchment = catchmentOf.GetValueOrDefault(record.Id);
            if (entries.For(record, catchment) is { } offered)
            {
                values.Add(offered);
            }

            if (catchment is not null)
            {
                findings.AddRange(Doubts.About(record, catchment, tiles!.Grids.Drainage.Name));
            }
        }

        return new WorkResult { Derived = [new DerivedBatch(batch, values)], Findings = findings };
    }

    private string LoopMessage(Cell cell)
    {
        var (_, name, mosaic) = tiles!.Grids.Drainage;
        var point = new MapPoint(mosaic.Geometry.X(cell.Column + 0.5), mosaic.Geometry.Y(cell.Row + 0.5));
        return FormattableString.Invariant(
                $"{name}: the flow directions lead round in a circle at x {point.X:0.#####}, y {point.Y:0.#####}. "
            ) + "Make them from a terrain whose sinks are filled, in ESRI's codes, or give the terrain itself.";
    }
}
