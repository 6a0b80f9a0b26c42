using System.Text.Json.Serialization;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Model.Runs;

/// <summary>
/// The public <c>RunRequested</c> message. It can name configured sources, but never a path or a URL.
/// </summary>
public sealed record RunRequest
{
    private const int LongestText = 1000;

    /// <summary>The same id never starts a second run.</summary>
    public required string RequestId { get; init; }

    public string? RequestedBy { get; init; }

    public string? Reason { get; init; }

    public RunScope? Scope { get; init; }

    public IReadOnlyList<Scenario>? Scenarios { get; init; }

    public IReadOnlyList<string>? Sources { get; init; }

    /// <summary>With this it asks for no run, but what a storm does to the current list within its scope.</summary>
    public StormRequest? Storm { get; init; }

    /// <summary>
    /// Digests of the settings that the <c>rerun</c> command was given, by top-level key. A worker whose own differ
    /// refuses the run.
    /// </summary>
    public IReadOnlyDictionary<string, string>? ExpectedSettings { get; init; }

    /// <summary>Whether it asks for the whole network as configured.</summary>
    [JsonIgnore]
    public bool IsNetwork =>
        Scope is not { IsEverything: false } && Scenarios is not { Count: > 0 } && Sources is not { Count: > 0 };

    /// <summary>What makes the request unusable, whatever the settings.</summary>
    public IEnumerable<string> Problems()
    {
        if (string.IsNullOrWhiteSpace(RequestId) || RequestId.Length > 200)
        {
            yield return "requestId must have 1 to 200 characters";
        }

        string?[] names = [.. Scope?.Routes ?? [], .. Scope?.Ids ?? [], .. Sources ?? []];
        if (names.Any(string.IsNullOrWhiteSpace) || Scenarios?.Any(scenario => scenario is null) == true)
        {
            yield return "a list holds an empty item";
            yield break;
        }

        if (
            names
                .Concat([RequestId, RequestedBy, Reason, .. ExpectedSettings?.Keys ?? []])
                .Any(text => text?.Length > LongestText || text?.Contains('\0') == true)
        )
        {
            yield return $"a text is longer than {LongestText} characters or holds a NUL";
        }

        if (Storm is not null && (Scenarios is { Count: > 0 } || Sources is { Count: > 0 }))
        {
            yield return "a storm is laid over the current list, and takes no scenarios or sources";
        }

        var ofScenarios = new MethodSettings { Scenarios = Scenarios ?? [] }.Problems();
        foreach (var problem in ofScenarios.Concat(Storm?.Problems() ?? []))
        {
            yield return problem;
        }
    }
}

/// <summary>The union of some routes and some culverts. With neither, it is everything.</summary>
public sealed record RunScope
{
    public IReadOnlyList<string>? Routes { get; init; }

    public IReadOnlyList<string>? Ids { get; init; }

    [JsonIgnore]
    public bool IsEverything => Routes is not { Count: > 0 } && Ids is not { Count: > 0 };

    /// <summary>Tells by id and route whether a culvert is one of those named.</summary>
    public Func<string, string?, bool> Matcher()
    {
        var routes = new HashSet<string>(Routes ?? [], StringComparer.OrdinalIgnoreCase);
        HashSet<string> ids = [.. Ids ?? []];
        return (id, route) => routes.Contains(route ?? "") || ids.Contains(id);
    }
}
