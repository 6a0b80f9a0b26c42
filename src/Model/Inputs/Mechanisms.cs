using System.Collections.Immutable;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Model.Inputs;

/// <summary>What can block a culvert. The words of the <c>exposed_to</c> column.</summary>
[Flags]
public enum Mechanisms
{
    None = 0,
    Sediment = 1,
    Wood = 2,
    SoilSlide = 4,
    RockSlide = 8,
    SnowSlide = 16,
    EmbankmentSlide = 32,
    Icing = 64,
    IceBreakup = 128,
}

/// <summary>
/// The most of the height that a mechanism can block (Kalnes 2018). The figure for ice break-up is ours.
/// </summary>
public sealed record MechanismReach(Mechanisms Mechanism, Phrase Name, double MostBlockagePct)
{
    public static readonly ImmutableArray<MechanismReach> All =
    [
        new(Mechanisms.Sediment, new("sediment", "sediment"), 80),
        new(Mechanisms.Wood, new("wood", "drivved"), 80),
        new(Mechanisms.SoilSlide, new("soil slide", "jordskred"), 100),
        new(Mechanisms.RockSlide, new("rock slide", "steinskred"), 100),
        new(Mechanisms.SnowSlide, new("snow slide", "snøskred"), 100),
        new(Mechanisms.EmbankmentSlide, new("embankment slide", "utglidning i fyllingen"), 50),
        new(Mechanisms.Icing, new("icing", "kjøving"), 80),
        new(Mechanisms.IceBreakup, new("ice break-up", "isgang"), 80),
    ];

    /// <summary>Those of the exposures that can block more than is acceptable.</summary>
    public static Mechanisms NeedingAttention(Mechanisms exposures, double acceptableBlockagePct)
    {
        var found = Mechanisms.None;
        foreach (var reach in All)
        {
            found |= reach.MostBlockagePct > acceptableBlockagePct ? reach.Mechanism & exposures : Mechanisms.None;
        }

        return found;
    }
}
