using System.Runtime.InteropServices;
using RiskPipeline.Compute.Roads.Lines;

namespace RiskPipeline.Compute.Roads.Graphs;

/// <summary>
/// Some of a network's links, merged into stretches from junction to junction. It is undirected, since traffic is
/// redirected in an emergency. End 2n is the start of stretch n and 2n + 1 its end, so <c>end ^ 1</c> is the far one.
/// </summary>
internal sealed class StretchGraph
{
    public const int None = -1;

    private readonly int[] stretchOfLink;

    // Each stretch's links in order, by the link end at which it enters them.
    private readonly List<int> entries = [];
    private readonly List<int> firstEntries = [0];
    private readonly List<double> lengthsM = [];
    private readonly int[] junctionOfEnd;
    private readonly int[] nodeOfJunction;

    public StretchGraph(RoadNetwork network, Func<RoadLink, bool> keeps)
    {
        Network = network;
        stretchOfLink = new int[network.Links.Count];
        Array.Fill(stretchOfLink, None);
        var linkEnds = network.Junctions.Ends.Where(end => keeps(network.Links[end / 2]));
        var linksAt = network.Junctions.EndsAt(keeps);

        // What the first pass leaves is rings that have no junction.
        foreach (var end in linkEnds.Where(end => IsJunction(linksAt, network.Junctions.NodeOf(end))).Concat(linkEnds))
        {
            if (stretchOfLink[end / 2] == None)
            {
                Follow(linksAt, end);
            }
        }

        int[] nodeOfEnd = [.. Enumerable.Range(0, 2 * Count).Select(LinkEndOf).Select(network.Junctions.NodeOf)];
        nodeOfJunction = [.. nodeOfEnd.Distinct()];
        var junctionOfNode = nodeOfJunction.Index().ToDictionary(node => node.Item, node => node.Index);
        junctionOfEnd = Array.ConvertAll(nodeOfEnd, node => junctionOfNode[node]);
        EndsAt = new Adjacency(JunctionCount, Enumerable.Range(0, 2 * Count), JunctionOf);
        Cuts = new CutStretches(this);
    }

    public RoadNetwork Network { get; }

    public int Count => lengthsM.Count;

    public int JunctionCount => nodeOfJunction.Length;

    /// <summary>The ends of stretches at each junction.</summary>
    public Adjacency EndsAt { get; }

    public CutStretches Cuts { get; }

    /// <summary><see cref="None"/> for a link that this graph leaves out.</summary>
    public int StretchOf(int link) => stretchOfLink[link];

    public double LengthM(int stretch) => lengthsM[stretch];

    public int JunctionOf(int end) => junctionOfEnd[end];

    public bool IsExit(int junction) => Network.IsExit(nodeOfJunction[junction]);

    /// <summary>The ends of links at which a stretch enters each, from its start.</summary>
    public ReadOnlySpan<int> LinkEntries(int stretch) =>
        CollectionsMarshal.AsSpan(entries)[firstEntries[stretch]..firstEntries[stretch + 1]];

    /// <summary>The end of a link that is this end of a stretch.</summary>
    public int LinkEndOf(int end) => end % 2 == 0 ? LinkEntries(end / 2)[0] : LinkEntries(end / 2)[^1] ^ 1;

    public RoadVertex PlaceOf(int junction) => Network.Junctions.PlaceOf(LinkEndOf(EndsAt[junction][0]));

    private bool IsJunction(Adjacency linksAt, int node) => linksAt[node].Length != 2 || Network.IsExit(node);

    private void Follow(Adjacency linksAt, int entry)
    {
        var lengthM = 0.0;
        while (stretchOfLink[entry / 2] == None)
        {
            stretchOfLink[entry / 2] = Count;
            entries.Add(entry);
            lengthM += Network.Links[entry / 2].LengthM;
            var exit = entry ^ 1;
            var node = Network.Junctions.NodeOf(exit);
            if (!IsJunction(linksAt, node))
            {
                entry = linksAt[node][0] == exit ? linksAt[node][1] : linksAt[node][0];
            }
        }

        lengthsM.Add(lengthM);
        firstEntries.Add(entries.Count);
    }
}
