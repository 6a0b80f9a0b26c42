namespace RiskPipeline.Model.Grids;

/// <summary>One grid that a run uses. Its files and their hashes are among the run's sources.</summary>
/// <param name="Role">One of <see cref="GridRoles.All"/>. No two grids share one.</param>
/// <param name="Name">Of its file or folder, and never a full path.</param>
/// <param name="Sha256">Of all its files' contents, and of how they are read.</param>
public sealed record RunGrid(string Role, string Name, string Sha256)
{
    /// <summary>The ingest stage's output that holds the layout, from which a worker opens the grid.</summary>
    public static string LayoutKey(string role) => $"grid/{role}";
}
