using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Losses;

/// <summary>What is at stake. Ids 120 to 149.</summary>
public static class LossColumns
{
    public static readonly Column HeavyPct = Column.Number(120, "heavy_pct", "%", new("Heavy vehicles", "Andel lange kjøretøy"), new(0, 100), new(0, 60));
    public static readonly Column StageDamage = new(121, "stage_damage", ColumnKind.Curve, new("Upstream damage by stage", "Skade oppstrøms etter vannstand"));

    internal static readonly Column[] All = [HeavyPct, StageDamage];
}
