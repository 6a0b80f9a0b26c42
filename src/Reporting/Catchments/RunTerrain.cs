using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Terrain;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Catchments;

/// <summary>
/// A run's catchments and relief, with their place on the earth. It is safe to share between threads.
/// </summary>
public sealed class RunTerrain(StoredTerrain stored)
{
    private readonly CoordinateSystem system = CoordinateSystem.Parse(stored.Summary.Frame.System)
        ?? throw new InvalidDataException(
            $"The stored terrain is in {stored.Summary.Frame.System}, which is not a known system."
        );

    internal StoredTerrain Stored { get; } = stored;

    internal TerrainFrame Frame => Stored.Summary.Frame;

    /// <summary>Null for a run that had neither terrain nor flow directions.</summary>
    public static RunTerrain? Open(Store store, long runId)
    {
        var summary = store.Work.Output(new(runId, StoredTerrain.StageName, StoredTerrain.SummaryKey));
        return StoredTerrain.Open(summary, store.Contents.Find) is { } stored ? new RunTerrain(stored) : null;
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
}
