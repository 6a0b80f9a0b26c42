using BitFaster.Caching.Lru;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Terrain;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Reports;

/// <summary>A run's stored catchments and relief, with their place on earth. Safe to share between threads.</summary>
/// <param name="findContent">Looks a hash up in the content store.</param>
public sealed class RunTerrain(TerrainSummary summary, Func<string, byte[]?> findContent)
{
    private const int MostCachedContents = 8;

    private readonly ClassicLru<string, Catchment[]> batches = new(MostCachedContents);
    private readonly ClassicLru<(string Key, int Step), Relief> reliefs = new(MostCachedContents);
    private readonly CoordinateSystem system = CoordinateSystem.Parse(summary.Frame.System)
        ?? throw new InvalidDataException($"The stored terrain is in an unknown system, {summary.Frame.System}.");

    internal TerrainSummary Summary => summary;

    internal TerrainFrame Frame => summary.Frame;

    /// <summary>Null for a run that had neither terrain nor flow directions.</summary>
    public static RunTerrain? Open(Store store, long runId) =>
        store.Work.Output(new(runId, TerrainSummary.StageName, TerrainSummary.Key)) is [_, ..] output
            ? new(StoredForm.Unpack<TerrainSummary>(output), store.Contents.Find)
            : null;

    /// <summary>Every culvert on the grid, in id order, with one batch in memory at a time.</summary>
    internal IEnumerable<Catchment> Catchments() => summary.BatchHashes.SelectMany(Load<Catchment[]>);

    /// <summary>Null where the culvert is not on the grid.</summary>
    internal Catchment? Find(string id)
    {
        var batch = Array.FindLastIndex(summary.FirstIds, first => IdOrder.Compare(first, id) <= 0);
        return batch < 0 ? null : Array.Find(Batch(batch), found => found.Id == id);
    }

    /// <summary>
    /// The relief over a rectangle of the frame, or a little more. It may reach beyond the frame. Null where the run
    /// had no heights.
    /// </summary>
    /// <param name="mostPixels">For the longer side.</param>
    internal Relief? ReliefOver(FramePoint topLeft, FramePoint bottomRight, int mostPixels)
    {
        if (summary.Relief.Length == 0)
        {
            return null;
        }

        var sideCells = Math.Max(bottomRight.Column - topLeft.Column, bottomRight.Row - topLeft.Row);
        var step = summary.FinestReliefStep;
        while (sideCells / step > Math.Max(1, mostPixels))
        {
            step *= 2;
        }

        var left = (int)Math.Floor(topLeft.Column / step);
        var top = (int)Math.Floor(topLeft.Row / step);
        var width = Math.Max(1, (int)Math.Ceiling(bottomRight.Column / step) - left);
        var height = Math.Max(1, (int)Math.Ceiling(bottomRight.Row / step) - top);
        var canvas = new Relief(left * step, top * step, step, width, height, new byte[width * height]);

        // A mean over more cells would reach across the tiles' borders, and so depend on their size.
        var meanStep = Math.Min(step, TerrainSettings.TileStep);
        var storedStep = Relief.StoredSteps(summary.FinestReliefStep).Last(stored => stored <= step);
        var wanted = new CellWindow(canvas.Column, canvas.Row, width * step, height * step);
        foreach (var tile in summary.Relief.Where(tile => !CellsOf(tile).Intersect(wanted).IsEmpty))
        {
            var key = Relief.ContentKey(tile.Hash, storedStep);
            reliefs.GetOrAdd((key, meanStep), _ => Load<Relief>(key).Coarser(meanStep)).DrawOn(canvas);
        }

        return canvas;
    }

    internal LatLon ToLatLon(FramePoint point) => system.ToLatLon(new(Frame.X(point), Frame.Y(point)));

    internal FramePoint FromLatLon(LatLon place)
    {
        var point = system.FromLatLon(place);
        return new(
            (float)((point.X - Frame.Left) / Frame.CellWidth),
            (float)((Frame.Top - point.Y) / Frame.CellHeight)
        );
    }

    /// <summary>The size on the ground of the cells near a point.</summary>
    internal (double WidthM, double HeightM) CellSizeM(FramePoint near)
    {
        const int Cells = 16;
        var place = ToLatLon(near);
        var east = ToLatLon(near with { Column = near.Column + Cells });
        var south = ToLatLon(near with { Row = near.Row + Cells });
        return (place.DistanceM(east) / Cells, place.DistanceM(south) / Cells);
    }

    private CellWindow CellsOf(ReliefTile tile) =>
        new(tile.Column * summary.TileCells, tile.Row * summary.TileCells, summary.TileCells, summary.TileCells);

    private T Load<T>(string key) =>
        StoredForm.Unpack<T>(findContent(key) ?? throw new InvalidDataException($"The store lacks the content {key}."));

    private Catchment[] Batch(int number) => batches.GetOrAdd(summary.BatchHashes[number], Load<Catchment[]>);
}
