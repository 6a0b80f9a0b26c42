namespace RiskPipeline.Model.Runs;

/// <summary>
/// One file, archive member or pull that a run read. An entry's provenance is an index into the run's list of these.
/// </summary>
/// <param name="Name">Relative to the folder that was given, and never a full path.</param>
public sealed record SourceFile(string Name, string Format, string Sha256, long Bytes, long Records);
