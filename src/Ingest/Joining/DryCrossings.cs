namespace RiskPipeline.Ingest.Joining;

internal static class DryCrossings
{
    public static readonly Phrase Cause = new(
        "it is in an inventory of bridges, and is on record as one that crosses no water",
        "konstruksjonen står i et bruregister, og er registrert uten elv eller bekk"
    );

    /// <summary>An ordinary culvert with no stream still drains a ditch, and is listed.</summary>
    public static bool IsExcluded(CulvertRecord record) =>
        record.Find(PlaceColumns.Watercourse) is { Number: 0, Origin: Origin.Recorded }
        && (BridgeColumns.IsBridge(record) || record.Has(BridgeColumns.BridgeLengthM));
}
