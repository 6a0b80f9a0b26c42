namespace RiskPipeline.Ingest.Gathering;

/// <summary>What one heading of a source was read as.</summary>
/// <param name="Column">Null where it is not used.</param>
/// <param name="Unit">The unit that the source's numbers were taken to be in.</param>
public sealed record ColumnUse(string Header, string? Column, string? Unit = null);
