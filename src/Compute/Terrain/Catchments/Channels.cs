using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;

namespace RiskPipeline.Compute.Terrain.Catchments;

/// <summary>Tells a channel from the ground beside it, and one stream from another.</summary>
internal sealed class Channels(Drainage drainage, Reach reach)
{
    /// <summary>The least area of a channel, and of one that a record calls a stream.</summary>
    private const double ChannelKm2 = 0.01;
    private const double WatercourseKm2 = 0.1;
    private const int ChannelCells = 10;

    /// <summary>Two cells on one flow line are the same stream while their areas are within this factor.</summary>
    private const double SameStreamFactor = 1.5;

    public double MovedM(GridSite site, Cell gauge) => gauge == site.Cell ? 0 : reach.DistanceM(site, gauge);

    public bool IsChannel(GridSite site, Cell cell)
    {
        var leastKm2 = site.IsWatercourse == true ? WatercourseKm2 : ChannelKm2;
        var cellM = drainage.Lattice.CellM;
        return drainage.AreaKm2(cell) >= Math.Max(leastKm2, ChannelCells * cellM * cellM / 1e6);
    }

    /// <summary>Where no cell is a channel, the one that comes closest. A bridge spans all that is near it.</summary>
    public Cell NearestChannel(GridSite site, Cell[] cells)
    {
        var channels = Array.FindAll(cells, cell => IsChannel(site, cell));
        return channels.Length == 0 || site.IsBridge
            ? drainage.Largest(cells)
            : channels.MinBy(cell => reach.DistanceM(site, cell));
    }

    public bool IsSameStream(Cell one, Cell other)
    {
        var (upper, lower) = drainage.AreaKm2(one) <= drainage.AreaKm2(other) ? (one, other) : (other, one);
        return drainage.AreaKm2(lower) <= SameStreamFactor * drainage.AreaKm2(upper)
            && drainage.Downstream(upper, 6 * reach.SnapM).Contains(lower);
    }
}
