namespace RiskPipeline.Compute.Roads.Lines;

/// <summary>The ends that meet at each node, in two flat arrays.</summary>
internal sealed class Adjacency
{
    private readonly int[] starts;
    private readonly int[] ends;

    /// <param name="all">Is read twice.</param>
    public Adjacency(int nodeCount, IEnumerable<int> all, Func<int, int> nodeOf)
    {
        starts = new int[nodeCount + 2];
        foreach (var end in all)
        {
            starts[nodeOf(end) + 2]++;
        }

        for (var node = 2; node < starts.Length; node++)
        {
            starts[node] += starts[node - 1];
        }

        // Filling moves each node's start to its end, which is where the next node's begins.
        ends = new int[starts[^1]];
        foreach (var end in all)
        {
            ends[starts[nodeOf(end) + 1]++] = end;
        }
    }

    public ReadOnlySpan<int> this[int node] => ends.AsSpan(starts[node]..starts[node + 1]);
}
