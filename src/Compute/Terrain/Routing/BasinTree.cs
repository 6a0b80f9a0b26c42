namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>
/// Basins joined by edges that form no loop. Hanging it from a root tells which way each edge drains.
/// </summary>
internal sealed class BasinTree(int basins)
{
    private readonly int[] heads = new int[basins];
    private readonly List<(int Neighbour, int Edge, int Following)> ends = [default];
    private readonly Stack<(int Basin, int Parent)> pending = new();

    /// <param name="edge">The caller's own number for it.</param>
    public void Add(int first, int second, int edge)
    {
        ends.Add((second, edge, heads[first]));
        heads[first] = ends.Count - 1;
        ends.Add((first, edge, heads[second]));
        heads[second] = ends.Count - 1;
    }

    /// <summary>Calls back with every other basin of the root's tree, and the edge by which it drains.</summary>
    public void HangFrom(int root, Action<int, int> drains)
    {
        pending.Push((root, -1));
        while (pending.TryPop(out var current))
        {
            for (var end = heads[current.Basin]; end != 0; end = ends[end].Following)
            {
                var (neighbour, edge, _) = ends[end];
                if (neighbour != current.Parent)
                {
                    drains(neighbour, edge);
                    pending.Push((neighbour, current.Basin));
                }
            }
        }
    }
}
