namespace RiskPipeline.Model.Geography;

/// <summary>Union–find, in which the lowest member stands for its set.</summary>
public sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Find(int member)
    {
        while (parents[member] != member)
        {
            parents[member] = parents[parents[member]];
            member = parents[member];
        }

        return member;
    }

    /// <summary>False where they were one set already.</summary>
    public bool Join(int first, int second)
    {
        var a = Find(first);
        var b = Find(second);
        parents[Math.Max(a, b)] = Math.Min(a, b);
        return a != b;
    }
}
