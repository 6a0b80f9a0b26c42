namespace RiskPipeline.Compute.Methods.Crossings;

internal static class ListEntry
{
    /// <summary>A crossing's verdict and figures, with all that was noted on the way to them.</summary>
    public static Assessment Of(Crossing crossing, Verdict verdict, CoreResult core, FullResult? full) =>
        new()
        {
            Site = SiteOf(crossing, crossing.Record),
            Verdict = verdict,
            Core = core,
            Failures = crossing.History.Failures,
            FloodDisagreement = crossing.FloodDisagreement,
            Full = full,
            AcceptedYr = crossing.AcceptedYr,
            Missing = [.. crossing.Notes.Missing],
            Unusual = [.. crossing.Notes.Unusual],
            Assumed = [.. crossing.Notes.Assumed],
            Caveats = crossing.Notes.Caveats,
        };

    private static Site SiteOf(Crossing crossing, CulvertRecord record) =>
        new()
        {
            Id = record.Id,
            Route = record.Text(CoreColumns.Route),
            ChainageKm = record.Number(CoreColumns.ChainageKm),
            Network = crossing.Network,
            Lat = record.Number(CoreColumns.Lat),
            Lon = record.Number(CoreColumns.Lon),
            Aadt = record.Number(CoreColumns.Aadt),
            Shape = crossing.Culvert?.Tallest.Shape ?? record.Choice<Shape>(CoreColumns.Shape),
            HeightM = crossing.Culvert?.Tallest.HeightM,
            WidthM = crossing.Culvert?.Tallest.WidthM,
            BlockedPct = crossing.BlockedPct,
            Exposures = crossing.Exposures ?? Mechanisms.None,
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
