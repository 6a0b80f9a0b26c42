using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Ingest.Joining;

internal static class DryCrossings
{
    public const string Cause = "it is in an inventory of bridges, and crosses no water (watercourse is no)";

    /// <summary>An ordinary culvert with no stream still drains a ditch, and is listed.</summary>
    public static bool IsExcluded(CulvertRecord record) =>
        record.Find(PlaceColumns.Watercourse) is { Number: 0, Origin: Origin.Recorded }
        && (BridgeColumns.KindOf(record) == CrossingKind.Bridge || record.Has(BridgeColumns.BridgeLengthM));
}
