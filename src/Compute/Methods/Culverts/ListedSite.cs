namespace RiskPipeline.Compute.Methods.Culverts;

internal static class ListedSite
{
    public static Site Of(CulvertRecord record, Culvert? culvert) =>
        new()
        {
            Id = record.Id,
            Route = record.Text(CoreColumns.Route),
            ChainageKm = record.Number(CoreColumns.ChainageKm),
            Network = record.Choice<Network>(CoreColumns.Network) ?? Network.Road,
            Lat = record.Number(CoreColumns.Lat),
            Lon = record.Number(CoreColumns.Lon),
            Aadt = record.Number(CoreColumns.Aadt),
            Shape = culvert?.Tallest.Shape ?? record.Choice<Shape>(CoreColumns.Shape),
            HeightM = culvert?.Tallest.HeightM,
            WidthM = culvert?.Tallest.WidthM,
            BlockedPct = Math.Max(
                record.Number(CoreColumns.BlockedInletPct) ?? 0,
                record.Number(CoreColumns.BlockedBarrelPct) ?? 0
            ),
            Exposures = record.Choice<Mechanisms>(CoreColumns.ExposedTo) ?? Mechanisms.None,
            CrewNote = record.Text(WorkColumns.CrewNote),
            PlannedYear = OpenCommitment(record),
            Faults = record.Text(WorkColumns.SentFor) ?? OwnFaults(record),
            Storm = StormOutcome.Parse(record.Text(StormColumns.Outcome)),
        };

    private static int? OpenCommitment(CulvertRecord record) =>
        record.Number(WorkColumns.PlannedYear) is { } year
        && !Happening.In(record).Exists(one => one.Work > WorkKind.Cleaned && one.Day?.Year >= year)
            ? (int)year
            : null;

    private static string? OwnFaults(CulvertRecord record) =>
        SentFor.UndatedIn(record) is [_, ..] faults ? SentFor.Spell(faults.Select(fault => (fault, ""))) : null;
}
