using MemoryPack;

namespace RiskPipeline.Storage.Legacy.Format1;

// Frozen: MemoryPack stored these member by member, in this order.

[MemoryPackable]
internal sealed partial record ReliabilityResultV1(double? Index, double ReferencePeriodYr, UncertaintyShareV1[] Shares)
{
    public ReliabilityResult ToDomain() =>
        new()
        {
            Index = Index,
            ReferencePeriodYr = ReferencePeriodYr,
            Shares = Array.ConvertAll(Shares, item => item.ToDomain()),
        };
}

internal readonly record struct UncertaintyShareV1(Uncertainty Source, float SharePct)
{
    public UncertaintyShare ToDomain() => new(Source: Source, SharePct: SharePct);
}

[MemoryPackable]
internal sealed partial record FailureProbabilityV1(
    double[] AnnualByScenario,
    double ServiceLifeYr,
    double OverServiceLife,
    MechanismImportanceV1[] Importance
)
{
    public FailureProbability ToDomain() =>
        new()
        {
            AnnualByScenario = AnnualByScenario,
            ServiceLifeYr = ServiceLifeYr,
            OverServiceLife = OverServiceLife,
            Importance = Array.ConvertAll(Importance, item => item.ToDomain()),
        };
}

internal readonly record struct MechanismImportanceV1(Mechanisms Mechanism, float SharePct)
{
    public MechanismImportance ToDomain() => new(Mechanism: Mechanism, SharePct: SharePct);
}
