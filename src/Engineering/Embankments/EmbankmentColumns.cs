using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Embankments;

/// <summary>Pond, outlet, soil and gate. Ids 150 to 219.</summary>
public static class EmbankmentColumns
{
    public static readonly Column PondAreaM2 = Column.Number(150, "pond_area_m2", "m²", new("Pond area", "Magasinareal"), new(0.01, 1e9));

    internal static readonly Column[] All = [PondAreaM2];
}
