using static System.FormattableString;

namespace RiskPipeline.Ingest.Grids;

/// <summary>What a grid was taken for, and how it covers the culverts that have a position.</summary>
/// <param name="Off">The culverts that lie where it has no data.</param>
/// <param name="AtEdge">Those on it that lie so near its edge that their catchments may be cut off.</param>
/// <param name="ExtentToAdd">Around the culverts off it or at its edge. Null where there are none.</param>
public sealed record CheckedGrid(
    string Role,
    string Name,
    string Description,
    long On,
    long Off,
    long AtEdge,
    GridExtent? ExtentToAdd
)
{
    /// <summary>The same in sentences, for the terminal.</summary>
    public IEnumerable<string> Lines()
    {
        yield return $"Grid {Name}, taken for {Description}";
        if (Off > 0)
        {
            yield return Invariant($"  Off it: {Off:N0} of {On + Off:N0} culverts.");
        }

        if (AtEdge > 0)
        {
            yield return Invariant(
                $"  Within {GridCoverage.EdgeM} m of an edge that water may come over: {AtEdge:N0} of {On + Off:N0} culverts."
            );
        }

        if (ExtentToAdd is { } add)
        {
            var box = Invariant($"x {add.Left} to {add.Right} and y {add.Bottom} to {add.Top}");
            yield return $"  To be sure of their catchments, add {box} in {add.System}.";
        }
    }
}

/// <summary>A rectangle in a grid's own coordinate system.</summary>
public sealed record GridExtent(string System, double Left, double Bottom, double Right, double Top);
