namespace RiskPipeline.Contracts.Settings;

public sealed record PipelineSettings
{
    public InputSettings Input { get; init; } = new();

    public IReadOnlyList<SourceSettings> Sources { get; init; } = [];

    public IEnumerable<string> Problems() => [.. Input.Problems(), .. Sources.SelectMany(source => source.Problems())];
}
