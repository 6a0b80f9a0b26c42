namespace RiskPipeline.Storage.Runs;

/// <summary>The one table of a run whose key is a single integer. The views compute it in the same way.</summary>
internal static class ListFigures
{
    public const string Table = "list_figures";

    /// <param name="position">The scenario's, and under 256.</param>
    public static long Place(long runId, long rank, int position) => (runId << 40) + (rank << 8) + position;
}
