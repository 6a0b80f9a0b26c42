using MemoryPack;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Model.Roads;

/// <summary>What a run keeps of its road network as a whole, and where to find the rest.</summary>
public sealed record RoadSummary
{
    public const string Key = "roads/summary";

    public DetourRoads DetoursOn { get; init; }

    /// <summary>Its licence asks for a credit wherever the roads are shown.</summary>
    public bool HasOpenStreetMap { get; init; }

    /// <summary>The extent of each piece of <see cref="RoadLine"/>s.</summary>
    public IReadOnlyList<RoadBox> LineBoxes { get; init; } = [];

    /// <summary>The same for the streams, which releases 1.0 and 1.1 did not store.</summary>
    public IReadOnlyList<RoadBox> StreamBoxes { get; init; } = [];

    /// <summary>The first id in each piece of <see cref="CulvertDetour"/>s.</summary>
    public IReadOnlyList<string> FirstIds { get; init; } = [];

    /// <summary>Whether the sources held streams, so that their crossings were looked for.</summary>
    public bool HasStreams { get; init; }
}

/// <summary>One link of the network, to the nearest metre. Lines are numbered from 0 through all pieces.</summary>
public sealed record RoadLine(RoadClass Class, bool IsOnGround, RoadVertex[] Vertices, string? Name = null);

/// <summary>Lines with consecutive numbers.</summary>
public readonly record struct LineRun(int First, int Count);

/// <summary>The lines that one closure shuts, and those that its detour follows.</summary>
[MemoryPackable]
public sealed partial record ClosureLines(IReadOnlyList<LineRun> Closed, IReadOnlyList<LineRun> Detour);

/// <summary>What the network says of one culvert, also where a recorded value is used instead.</summary>
[MemoryPackable]
public sealed partial record CulvertDetour(string Id, DetourStatus Status)
{
    /// <summary>What through traffic drives in addition. Null unless there is a detour.</summary>
    public double? DetourKm { get; init; }

    public double? EndToEndKm { get; init; }

    public double? CutOffKm { get; init; }

    public string? Stretch { get; init; }

    public RoadClass? Class { get; init; }

    public RoadNotes Notes { get; init; }

    /// <summary>The number of the line that it lies under.</summary>
    public int? Line { get; init; }

    /// <summary>The number of its <see cref="ClosureLines"/>.</summary>
    public int? Closure { get; init; }
}

/// <summary>What shows that water crosses a road. The numbers are stored.</summary>
public enum CrossingEvidence
{
    Stream,

    /// <summary>OpenStreetMap has a culvert that the inventory lacks.</summary>
    MappedCulvert,
    Terrain,
}

/// <summary>A place where water crosses a road, and no culvert is on record.</summary>
public sealed record UnrecordedCrossing(RoadVertex Place, RoadClass Class, CrossingEvidence Evidence)
{
    public const string Key = "roads/unrecorded";

    /// <summary>A culvert or bridge this near is taken for the crossing, and crossings this near for one.</summary>
    public const double SameWithinM = 30;

    public string? Road { get; init; }

    public double? AreaKm2 { get; init; }
}
