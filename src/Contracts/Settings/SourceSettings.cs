namespace RiskPipeline.Contracts.Settings;

/// <summary>One <c>[[sources]]</c> entry: a named input that nightly runs and reruns read.</summary>
public sealed record SourceSettings
{
    public required string Name { get; init; }

    /// <summary>A file or folder on the ingest worker's machine.</summary>
    public string? Path { get; init; }

    internal IEnumerable<string> Problems() => Path is null ? [$"source '{Name}' needs a path"] : [];
}
