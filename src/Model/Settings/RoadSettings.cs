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
    public DetourRoads DetoursOn { get; init; }

    /// <summary>The farthest that a culvert may lie from its road's line.</summary>
    public double SearchM { get; init; } = 25;

    /// <summary>Ends of lines this close are one junction, where no node ids say otherwise.</summary>
    public double JoinM { get; init; } = 0.05;

    /// <summary>How far on each side of a closure through traffic is taken to start and end.</summary>
    public double AnchorKm { get; init; } = 2.5;

    /// <summary>The shortest detour that is written, since zero means that there is none.</summary>
    public double LeastDetourKm { get; init; } = 0.1;

    public ClassTraffic Aadt { get; init; } = new();

    public RoadFields Fields { get; init; } = new();

    public IEnumerable<string> Problems() =>
        [
            .. SettingChecks.Within("roads.search_m", SearchM, 1, 200),
            .. SettingChecks.Within("roads.join_m", JoinM, 0.02, 10),
            .. SettingChecks.Within("roads.anchor_km", AnchorKm, 0.1, 50),
            .. SettingChecks.Within("roads.least_detour_km", LeastDetourKm, 0.01, 10),
            .. Enum.GetValues<RoadClass>()
                .SelectMany(kind =>
                    SettingChecks.Within(
                        $"roads.aadt.{RoadColumns.RoadClass.Spell((int)kind)}",
                        Aadt.Of(kind) ?? 0,
                        0,
                        1e6
                    )
                ),
        ];
}

/// <summary>Vehicles a day by class of road, assumed where no count is on record.</summary>
public sealed record ClassTraffic
{
    public double Motorway { get; init; } = 12_500;

    public double Trunk { get; init; } = 6000;

    public double Primary { get; init; } = 2500;

    public double Secondary { get; init; } = 400;

    public double Local { get; init; } = 150;

    public double Private { get; init; } = 30;

    public double Track { get; init; } = 5;

    public double Path { get; init; }

    /// <summary>Null where the class says nothing of road traffic.</summary>
    public double? Of(RoadClass kind) =>
        kind switch
        {
            RoadClass.Motorway => Motorway,
            RoadClass.Trunk => Trunk,
            RoadClass.Primary => Primary,
            RoadClass.Secondary => Secondary,
            RoadClass.Local => Local,
            RoadClass.Private => Private,
            RoadClass.Track => Track,
            RoadClass.Path => Path,
            _ => null,
        };
}

/// <summary>The headings of a plain line layer, where they are not among those that are recognised.</summary>
public sealed record RoadFields
{
    public string? Class { get; init; }

    public string? Number { get; init; }

    public string? FromNode { get; init; }

    public string? ToNode { get; init; }

    /// <summary>The layer's own words for a class, each with the class that it stands for.</summary>
    public IReadOnlyDictionary<string, RoadClass> Classes { get; init; } = new Dictionary<string, RoadClass>();
}
