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

public static class RoleWords
{
    /// <summary>As the <c>worker</c> command spells them.</summary>
    public static IEnumerable<string> Kinds(this Roles roles) =>
        from role in Enum.GetValues<Roles>()
        where role is not (Roles.None or Roles.All) && roles.HasFlag(role)
        select role.ToString().ToLowerInvariant();

    public static string Missing(string kind) => $"No {kind} worker is running. Start one: riskpipeline worker {kind}";
}
