using RiskPipeline.Model.Settings;

namespace RiskPipeline.Model.Runs;

/// <summary>
/// How much a run may lose against the current list and still replace it, as its ingest worker was told.
/// </summary>
public sealed record GateLimits
{
    public required double MostShrinkPct { get; init; }

    public required double MostEmptiedPct { get; init; }

    public required double MostImprovedPct { get; init; }

    public required int SmallChange { get; init; }

    public static GateLimits Of(ScheduleSettings schedule) =>
        new()
        {
            MostShrinkPct = schedule.MostShrinkPct,
            MostEmptiedPct = schedule.MostEmptiedPct,
            MostImprovedPct = schedule.MostImprovedPct,
            SmallChange = schedule.SmallChange,
        };
}
