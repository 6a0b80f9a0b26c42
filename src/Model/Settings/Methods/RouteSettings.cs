using System.ComponentModel.DataAnnotations;
using static RiskPipeline.Model.Settings.SettingChecks;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[routes]</c> settings.</summary>
public sealed record RouteSettings
{
    /// <summary>How many of a route's likeliest crossings to name.</summary>
    [Range(1, 100)]
    public int Contributors { get; init; } = 5;

    public IReadOnlyList<RouteTarget> Targets { get; init; } = [];

    /// <summary>Registers differ on capitals, and a target that silently found no route would test nothing.</summary>
    public static StringComparer RouteNames => StringComparer.OrdinalIgnoreCase;

    public Dictionary<string, RouteTarget> TargetsByRoute() => Targets.ToDictionary(target => target.Route, RouteNames);

    public IEnumerable<string> Problems() =>
        [
            .. Targets.SelectMany(target => target.Problems()),
            .. Targets
                .CountBy(target => target.Route ?? "", RouteNames)
                .Where(named => named.Value > 1)
                .Select(named => $"route '{named.Key}' has two targets"),
        ];
}

/// <summary>
/// What an owner asks of one route. The shares are those that Rijkswaterstaat (2018, §2.6) gives for a dike.
/// </summary>
public sealed record RouteTarget
{
    public required string Route { get; init; }

    /// <summary>The route may fail once in this many years.</summary>
    [Range(2.0, 1e6)]
    public required double ReturnPeriodYr { get; init; }

    /// <summary>How many structures share each mechanism's part of the target, foreseeable ones included.</summary>
    [Range(1.0, 1e6)]
    public int? Structures { get; init; }

    /// <summary>For water against or over the crest: a culvert's capacity and a levee's height.</summary>
    [Range(1e-4, 1)]
    public double OverflowShare { get; init; } = 0.24;

    [Range(1e-4, 1)]
    public double NonClosureShare { get; init; } = 0.04;

    [Range(1e-4, 1)]
    public double PipingShare { get; init; } = 0.02;

    [Range(1e-4, 1)]
    public double StructuralShare { get; init; } = 0.02;

    /// <summary>
    /// The length effect for a levee's height, which is fixed for the route whatever the number of structures.
    /// </summary>
    [Range(1.0, 3)]
    public double CrestLengthEffect { get; init; } = 3;

    public IEnumerable<string> Problems() =>
        [
            .. string.IsNullOrWhiteSpace(Route) ? ["a route target needs a route"] : Array.Empty<string>(),
            .. Within(
                $"the sum of the shares of route '{Route}'",
                Math.Round(OverflowShare + NonClosureShare + PipingShare + StructuralShare, 9),
                0,
                1
            ),
        ];
}
