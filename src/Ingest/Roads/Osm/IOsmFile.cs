namespace RiskPipeline.Ingest.Roads.Osm;

internal sealed record OsmWay(long Id, List<long> Nodes)
{
    public Dictionary<string, string> Tags { get; } = [];

    /// <summary>Empty where the way has no such tag.</summary>
    public string this[string key] => Tags.GetValueOrDefault(key, "");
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
