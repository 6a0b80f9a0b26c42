using System.Text;
using BitFaster.Caching.Lru;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Model.Terrain;

/// <summary>Reads what the terrain stage left in the store for one run. Safe to share between threads.</summary>
public sealed class StoredTerrain(TerrainSummary summary, Func<string, byte[]?> findContent)
{
    public const string StageName = "terrain";
    public const string SummaryKey = "summary";

    private const int MostCachedContents = 8;

    private readonly ClassicLru<string, Catchment[]> batches = new(MostCachedContents);
    private readonly ClassicLru<(string Key, int Step), Relief> reliefs = new(MostCachedContents);

    public TerrainSummary Summary => summary;

    /// <summary>Null for a run that had neither terrain nor flow directions.</summary>
    /// <param name="summary">
    /// The output of the item <see cref="SummaryKey"/> in the stage <see cref="StageName"/>.
    /// </param>
    /// <param name="findContent">Looks a hash up in the content store.</param>
    public static StoredTerrain? Open(byte[]? summary, Func<string, byte[]?> findContent) =>
        summary is null or [] ? null : new StoredTerrain(StoredForm.Unpack<TerrainSummary>(summary), findContent);

    /// <summary>Every culvert on the grid, in id order, with one batch in memory at a time.</summary>
    public IEnumerable<Catchment> Catchments() => Summary.BatchHashes.SelectMany(Load<Catchment[]>);

    /// <summary>Null where the culvert is not on the grid.</summary>
    public Catchment? Find(string id)
    {
        var wanted = Encoding.UTF8.GetBytes(id);
        var batch = Array.FindLastIndex(Summary.FirstIds, first =>
            Encoding.UTF8.GetBytes(first).AsSpan().SequenceCompareTo(wanted) <= 0
        );
        return batch < 0 ? null : Array.Find(Batch(batch), found => found.Id == id);
    }

    /// <summary>
    /// The relief over a rectangle of the frame, or a little more. It may reach beyond the frame. Null where the run
    /// had no heights.
    /// </summary>
    /// <param name="mostPixels">For the longer side.</param>
    public Relief? ReliefOver(FramePoint topLeft, FramePoint bottomRight, int mostPixels)
    {
        if (Summary.Relief.Length == 0)
        {
            return null;
        }

        var sideCells = Math.Max(bottomRight.Column - topLeft.Column, bottomRight.Row - topLeft.Row);
        var step = Summary.FinestReliefStep;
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
        var storedStep = Relief.StoredSteps(Summary.FinestReliefStep).Last(stored => stored <= step);
        foreach (var tile in Summary.Relief.Where(tile => Overlaps(tile, canvas)))
        {
            var key = Relief.ContentKey(tile.Hash, storedStep);
            reliefs.GetOrAdd((key, meanStep), _ => Load<Relief>(key).Coarser(meanStep)).DrawOn(canvas);
        }

        return canvas;
    }

    private bool Overlaps(ReliefTile tile, Relief canvas)
    {
        var side = Summary.TileCells;
        var left = tile.Column * side;
        var top = tile.Row * side;
        var sharesColumns = left < canvas.Column + (canvas.Width * canvas.Step) && canvas.Column < left + side;
        var sharesRows = top < canvas.Row + (canvas.Height * canvas.Step) && canvas.Row < top + side;
        return sharesColumns && sharesRows;
    }

    private T Load<T>(string key) =>
        StoredForm.Unpack<T>(findContent(key) ?? throw new InvalidDataException($"The store lacks the content {key}."));

    private Catchment[] Batch(int number) => batches.GetOrAdd(Summary.BatchHashes[number], Load<Catchment[]>);
}
