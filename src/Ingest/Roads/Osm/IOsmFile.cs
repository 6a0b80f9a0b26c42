namespace RiskPipeline.Ingest.Roads.Osm;

/// <summary>A way as it is being read. A reader reuses it for the next.</summary>
internal sealed class OsmWay
{
    public long Id { get; set; }

    public List<long> Nodes { get; } = [];

    public Dictionary<string, string> Tags { get; } = [];

    /// <summary>Empty where the way has no such tag.</summary>
    public string this[string key] => Tags.GetValueOrDefault(key, "");

    public void Clear()
    {
        Nodes.Clear();
        Tags.Clear();
    }
}

/// <summary>An OpenStreetMap file, read twice: its ways first, and then only the nodes that they need.</summary>
internal interface IOsmFile
{
    string Format { get; }

    /// <summary>The rectangle that the file says it covers. Known once the ways are read.</summary>
    RoadBox? Bounds { get; }

    void ReadWays(Action<OsmWay> take);

    void ReadNodes(Action<long, RoadVertex> take);
}
