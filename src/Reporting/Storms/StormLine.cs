namespace RiskPipeline.Reporting.Storms;

public sealed record StormLine(Site Site, StormResult Result)
{
    private static readonly StormResult NotReached = new() { Doubt = StormDoubt.NotReached };

    /// <summary>The list's. It is not looked up where the storm does not reach.</summary>
    public Priority Priority { get; init; } = Priority.Survey;

    /// <summary>What one washout would cost.</summary>
    public double? AtStake { get; init; }

    /// <summary>Whether its road has no way round.</summary>
    public bool Isolates { get; init; }

    public double? CutOffKm { get; init; }

    public string? Stretch { get; init; }

    public bool IsReached => Result.Doubt != StormDoubt.NotReached;

    /// <summary>Doubt can put it on a list, but never keep it off one.</summary>
    public bool IsUnknown => Result.Doubt != StormDoubt.None && !Result.IsToInspect;

    public double WashoutChance => Result.Chances?.Washout ?? 0;

    public double ClosureChance => Result.Chances?.Closure ?? 0;

    public double LossRemoved => Result.WashoutChanceRemoved * AtStake ?? 0;

    /// <summary>With no computed gain, a blocked inlet ranks as if its share of the stake were lost.</summary>
    internal double ClearingOrder => (Result.WashoutChanceRemoved ?? (Site.BlockedPct / 100)) * AtStake ?? 0;

    /// <summary>Those of the storm that decide here.</summary>
    internal StormPart[] Parts { get; private init; } = [];

    internal string? Before => Result.IsToClear ? "clear" : UnlessKnown;

    internal string? After => Result.IsToInspect ? "inspect" : UnlessKnown;

    private string? UnlessKnown => IsUnknown ? "unknown" : null;

    internal static StormLine Of(CulvertRecord record, Assessment listed, StormResult result, StormPart[] parts) =>
        new(listed.Site, result)
        {
            Priority = listed.Verdict.Priority,
            AtStake = listed.Full?.Loss?.AtStake,
            Isolates = record.Find(CoreColumns.DetourKm) is { Origin: Origin.Recorded } detourKm
                ? detourKm.Number == 0
                : record.Choice<DetourStatus>(RoadColumns.DetourStatus) == DetourStatus.Isolated,
            Parts = parts,
            CutOffKm = record.Number(RoadColumns.CutOffKm),
            Stretch = record.Text(RoadColumns.RoadStretch),
        };

    internal static StormLine Beyond(CulvertRecord record) =>
        new(
            new()
            {
                Id = record.Id,
                Route = record.Text(CoreColumns.Route),
                ChainageKm = record.Number(CoreColumns.ChainageKm),
                Lat = record.Number(CoreColumns.Lat),
                Lon = record.Number(CoreColumns.Lon),
            },
            NotReached
        );
}
