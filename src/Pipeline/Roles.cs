namespace RiskPipeline.Pipeline;

/// <summary>Which workers a process runs.</summary>
[Flags]
public enum Roles
{
    None = 0,
    Ingest = 1,
    Compute = 2,
    Reporting = 4,
    Terrain = 8,
    All = Ingest | Terrain | Compute | Reporting,
}
