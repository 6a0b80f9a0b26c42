using System.Runtime.InteropServices;
using MemoryPack;

namespace RiskPipeline.Storage.Legacy.Format1;

// Frozen: MemoryPack stored these member by member, in this order.

[MemoryPackable]
internal sealed partial record AssessmentV1(
    SiteV1 Site,
    VerdictV1 Verdict,
    CoreResultV1 Core,
    double? AcceptedYr,
    byte[] Missing,
    byte[] Unusual,
    AssumptionV1[] Assumed,
    Caveats Caveats,
    string? Error,
    FullResultV1? Full
)
{
    public Assessment ToDomain() =>
        new()
        {
            Site = Site.ToDomain(),
            Verdict = Verdict.ToDomain(),
            Core = Core.ToDomain(),
            AcceptedYr = AcceptedYr,
            Missing = [.. Missing],
            Unusual = [.. Unusual],
            Assumed = Array.ConvertAll(Assumed, item => item.ToDomain()),
            Caveats = Caveats,
            Error = Error,
            Full = Full?.ToDomain(),
        };
}

[MemoryPackable]
internal sealed partial record SiteV1(
    string Id,
    string? Route,
    double? ChainageKm,
    Network Network,
    double? Lat,
    double? Lon,
    double? Aadt,
    Shape? Shape,
    double? HeightM,
    double? WidthM
)
{
    public Site ToDomain() =>
        new()
        {
            Id = Id,
            Route = Route,
            ChainageKm = ChainageKm,
            Network = Network,
            Lat = Lat,
            Lon = Lon,
            Aadt = Aadt,
            Shape = Shape,
            HeightM = HeightM,
            WidthM = WidthM,
        };
}

[MemoryPackable]
internal sealed partial record VerdictV1(
    Priority Priority,
    Reason Reason,
    Remedy Remedy,
    RiskClass? RiskClass,
    double Figure
)
{
    public Verdict ToDomain() =>
        new(Priority: Priority, Reason: Reason, Remedy: Remedy, RiskClass: RiskClass) { TrialYr = Figure };
}

[MemoryPackable]
internal sealed partial record CoreResultV1(
    ScenarioResultV1[] Scenarios,
    int DesignIndex,
    FloodMethod? FloodMethod,
    double? CapacityFloodM3s,
    double? CapacityExtremeM3s,
    double? AcceptedFloodM3s,
    double? DesignFloodM3s,
    double? CapacityRatio,
    double? CriticalAreaKm2,
    Mechanisms NeedsAttention,
    bool IsUndersized
)
{
    public CoreResult ToDomain() =>
        new()
        {
            Scenarios = Array.ConvertAll(Scenarios, item => item.ToDomain()),
            DesignIndex = DesignIndex,
            FloodMethod = FloodMethod,
            CapacityFloodM3s = CapacityFloodM3s,
            CapacityExtremeM3s = CapacityExtremeM3s,
            AcceptedFloodM3s = AcceptedFloodM3s,
            DesignFloodM3s = DesignFloodM3s,
            CapacityRatio = CapacityRatio,
            CriticalAreaKm2 = CriticalAreaKm2,
            NeedsAttention = NeedsAttention,
            IsUndersized = IsUndersized,
        };
}

[MemoryPackable]
internal sealed partial record ScenarioResultV1(
    double ReturnPeriodFloodYr,
    double ReturnPeriodFloodLowYr,
    double ReturnPeriodFloodHighYr,
    double ReturnPeriodExtremeYr,
    double AcceptableBlockageFloodPct,
    double AcceptableBlockageExtremePct
)
{
    public ScenarioResult ToDomain() =>
        new()
        {
            ReturnPeriodFloodYr = OrNull(ReturnPeriodFloodYr),
            ReturnPeriodFloodLowYr = OrNull(ReturnPeriodFloodLowYr),
            ReturnPeriodFloodHighYr = OrNull(ReturnPeriodFloodHighYr),
            ReturnPeriodExtremeYr = OrNull(ReturnPeriodExtremeYr),
            AcceptableBlockageFloodPct = OrNull(AcceptableBlockageFloodPct),
            AcceptableBlockageExtremePct = OrNull(AcceptableBlockageExtremePct),
        };

    private static double? OrNull(double stored) => double.IsNaN(stored) ? null : stored;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct AssumptionV1(byte ColumnId, double Number)
{
    public Assumption ToDomain() => new(ColumnId: ColumnId, Number: Number);
}

[MemoryPackable]
internal sealed partial record FullResultV1(
    CrossCheckV1? CrossCheck,
    ReliabilityResultV1? Reliability,
    FailureProbabilityV1? Failure,
    int? FirstYearMissed,
    CheckResultV1[] Checks,
    LossResultV1? Loss,
    ProposalV1? Proposal,
    MeasureV1[] Measures
)
{
    public FullResult ToDomain() =>
        new()
        {
            CrossCheck = CrossCheck?.ToDomain(),
            Reliability = Reliability?.ToDomain(),
            Failure = Failure?.ToDomain(),
            FirstYearMissed = FirstYearMissed,
            Checks = Array.ConvertAll(Checks, item => item.ToDomain()),
            Loss = Loss?.ToDomain(),
            Proposal = Proposal?.ToDomain(),
            Measures = Array.ConvertAll(Measures, item => item.ToDomain()),
        };
}

[MemoryPackable]
internal sealed partial record CrossCheckV1(
    double CapacityFloodM3s,
    double? ReturnPeriodFloodYr,
    double? ReturnPeriodFloodDesignYr,
    bool Fails
)
{
    public CrossCheck ToDomain() =>
        new()
        {
            CapacityFloodM3s = CapacityFloodM3s,
            ReturnPeriodFloodYr = ReturnPeriodFloodYr,
            ReturnPeriodFloodDesignYr = ReturnPeriodFloodDesignYr,
            Fails = Fails,
        };
}
