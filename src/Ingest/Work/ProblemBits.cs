namespace RiskPipeline.Ingest.Work;

/// <summary>The words of the <c>problem</c> column, as it holds them.</summary>
internal static class ProblemBits
{
    public static readonly int Collapse = Of("collapse");
    public static readonly int Capacity = Of("capacity");

    private static int Of(string name) => 1 << CoreColumns.Problem.IndexOf(name)!.Value;
}
