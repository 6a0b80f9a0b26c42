using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Compute.Methods.Blockages;

public enum Gate
{
    /// <summary>A basic event, with no causes of its own.</summary>
    None,
    And,
    Or,
}

/// <summary>An event of the fault tree, and whether it needs attention at one culvert.</summary>
public sealed record FaultNode(Phrase Name, Gate Gate, bool NeedsAttention, IReadOnlyList<FaultNode> Causes)
{
    /// <summary>The blockage mechanism that a basic event stands for, if any.</summary>
    public Mechanisms Mechanism { get; init; }
}

/// <summary>Which basic events need attention at one culvert.</summary>
internal sealed record FaultEvidence(Mechanisms Inlet, Mechanisms Barrel)
{
    public bool HasInflow { get; init; }

    public bool IsUndersized { get; init; }

    public bool IsDrowned { get; init; }

    public bool IsDeteriorated { get; init; }

    /// <summary>Too much blockage is observed, whatever its mechanism.</summary>
    public bool IsInletBlocked { get; init; }

    public bool IsBarrelBlocked { get; init; }
}

/// <summary>The fault tree of Kalnes (2018).</summary>
internal static class FaultTree
{
    /// <summary>Sediment fills at most half of the barrel, though more of the inlet.</summary>
    public const double MostBarrelSedimentPct = 50;

    public static FaultNode Build(FaultEvidence evidence)
    {
        var inlet = evidence.Inlet;
        var barrel = evidence.Barrel;
        var capacity = Any(
            new("Critical capacity", "Kritisk kapasitet"),
            Basic(new("Design capacity", "Dimensjonert kapasitet"), evidence.IsUndersized),
            Any(
                new("Reduced capacity", "Redusert kapasitet"),
                Basic(new("Downstream flooding", "Flom nedstrøms"), evidence.IsDrowned),
                Basic(new("Deterioration", "Forfall"), evidence.IsDeteriorated),
                Any(
                    new("Blockage", "Tilstopping"),
                    Seen(
                        new("Inlet", "Innløp"),
                        evidence.IsInletBlocked,
                        Basic(Mechanisms.Sediment, inlet),
                        Any(
                            new("Upstream slide", "Skred oppstrøms"),
                            Basic(Mechanisms.SnowSlide, inlet),
                            Basic(Mechanisms.SoilSlide, inlet),
                            Basic(Mechanisms.RockSlide, inlet)
                        ),
                        Basic(Mechanisms.EmbankmentSlide, inlet),
                        Basic(Mechanisms.Wood, inlet),
                        Basic(Mechanisms.IceBreakup, inlet)
                    ),
                    // The method does not quantify a blocked outlet.
                    Any(
                        new("Outlet", "Utløp"),
                        Basic(new("Erosion by the river", "Erosjon fra elva"), false),
                        Basic(new("Embankment slide", "Utglidning i fyllingen"), false)
                    ),
                    Seen(
                        new("Barrel", "Løp"),
                        evidence.IsBarrelBlocked,
                        Basic(Mechanisms.Sediment, barrel),
                        Basic(Mechanisms.Icing, barrel)
                    )
                )
            )
        );
        var flood = Any(
            new("Flood above capacity", "Flom over kapasiteten"),
            Basic(new("Own catchment", "Eget nedbørfelt"), capacity.NeedsAttention),
            Basic(new("Neighbouring catchment", "Nabofelt"), capacity.NeedsAttention && evidence.HasInflow)
        );
        return new(
            new("Culvert failure", "Svikt i stikkrenna"),
            Gate.And,
            flood.NeedsAttention && capacity.NeedsAttention,
            [flood, capacity]
        );
    }

    private static FaultNode Any(Phrase name, params FaultNode[] causes) => Seen(name, false, causes);

    /// <summary>An event that can be observed without its cause being known.</summary>
    private static FaultNode Seen(Phrase name, bool isObserved, params FaultNode[] causes) =>
        new(name, Gate.Or, isObserved || causes.Any(cause => cause.NeedsAttention), causes);

    private static FaultNode Basic(Phrase name, bool needsAttention) => new(name, Gate.None, needsAttention, []);

    private static FaultNode Basic(Mechanisms mechanism, Mechanisms needingAttention)
    {
        var (english, norwegian) = MechanismReach.All.First(reach => reach.Mechanism == mechanism).Name;
        return Basic(new(Capitalise(english), Capitalise(norwegian)), needingAttention.HasFlag(mechanism)) with
        {
            Mechanism = mechanism,
        };
    }

    private static string Capitalise(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
