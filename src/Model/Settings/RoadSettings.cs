using System.ComponentModel.DataAnnotations;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings;

/// <summary>The roads that a detour may use.</summary>
public enum DetourRoads
{
    Public,
    All,
}

/// <summary>The <c>[roads]</c> settings.</summary>
public sealed record RoadSettings
{
    /// <summary>"public", or "all" to let detours use private and forest roads.</summary>
    public DetourRoads DetoursOn { get; init; }

    /// <summary>The farthest that a culvert may lie from its road's line.</summary>
    [Range(1.0, 200)]
    public double SearchM { get; init; } = 25;

    /// <summary>Ends of lines this close are one junction, where no node ids say otherwise.</summary>
    [Range(0.02, 10)]
    public double JoinM { get; init; } = 0.05;

    /// <summary>How far on each side of a closure through traffic is taken to start and end.</summary>
    [Range(0.1, 50)]
    public double AnchorKm { get; init; } = 2.5;

    /// <summary>The shortest detour that is written, since zero means that there is none.</summary>
    [Range(0.01, 10)]
    public double LeastDetourKm { get; init; } = 0.1;

    public RoadFields Fields { get; init; } = new();
}

/// <summary>The headings of a plain line layer, where they are not among those that are recognised.</summary>
public sealed record RoadFields
{
    /// <summary>The road class's heading, unless it is highway, vegkategori, road_class, fclass or class.</summary>
    public string? Class { get; init; }

    /// <summary>The road number's heading, unless it is ref, vegnummer, road_number, route, road or name.</summary>
    public string? Number { get; init; }

    /// <summary>The heading of a line's first node, unless it is fromnode, startnode, u or source.</summary>
    public string? FromNode { get; init; }

    /// <summary>The heading of a line's last node, unless it is tonode, sluttnode, v or target.</summary>
    public string? ToNode { get; init; }

    /// <summary>The layer's own words for a class, each with the class that it stands for.</summary>
    public IReadOnlyDictionary<string, RoadClass> Classes { get; init; } = new Dictionary<string, RoadClass>();
}
