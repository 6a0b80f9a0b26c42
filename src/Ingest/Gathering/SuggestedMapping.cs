namespace RiskPipeline.Ingest.Gathering;

/// <summary>A mapping to start from, for a table that is not understood in full.</summary>
/// <param name="Toml">Text for the settings file.</param>
public sealed record SuggestedMapping(string File, string Toml);
