namespace RiskPipeline.Storage.Lists;

/// <summary>A result's id is its pack's, followed by its position in the pack.</summary>
internal static class ResultId
{
    /// <summary>Room for the largest batch that the settings allow.</summary>
    public const int PositionBits = 17;

    public static long Of(long pack, int position) => (pack << PositionBits) + position;

    public static long PackOf(long result) => result >> PositionBits;

    public static int PositionOf(long result) => (int)(result & ((1 << PositionBits) - 1));
}
