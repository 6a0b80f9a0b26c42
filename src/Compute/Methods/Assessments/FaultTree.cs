using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Compute.Methods.Assessments;

public enum Gate
{
    And,
    Or,
}

/// <summary>An event, and whether it needs attention at one culvert. A basic event has no gate and no causes.</summary>
public sealed record FaultNode(Phrase Name, Gate? Gate, bool NeedsAttention, IReadOnlyList<FaultNode> Causes);

/// <summary>The fault tree of Kalnes (2018).</summary>
internal static class FaultTree
{
    /// <summary>Sediment fills at most half of the barrel, though more of the inlet.</summary>
    private const double MostBarrelSedimentPct = 50;

    /// <summary>Null where the culvert cannot be assessed.</summary>
    public static FaultNode? Of(Crossing crossing, CoreResult core, double mostBlockagePct)
    {
        if (core.Design.AcceptableBlockageFloodPct is not { } acceptablePct || crossing.Culvert is not { } culvert)
        {
            return null;
        }

        var limitPct = Math.Min(acceptablePct, mostBlockagePct);
        var inlet = core.NeedsAttention;
        var barrel = acceptablePct < MostBarrelSedimentPct ? inlet : inlet & ~Mechanisms.Sediment;
        var capacity = Any(
            new("Critical capacity", "Kritisk kapasitet"),
            Basic(new("Design capacity", "Dimensjonert kapasitet"), core.IsUndersized),
            Any(
                new("Reduced capacity", "Redusert kapasitet"),
                Basic(new("Downstream flooding", "Flom nedstrøms"), culvert.TailwaterM >= culvert.Tallest.HeightM),
                Basic(new("Deterioration", "Forfall"), crossing.IsCollapsed || crossing.IsInWorstCondition),
                Any(
                    new("Blockage", "Tilstopping"),
                    Seen(
                        new("Inlet", "Innløp"),
                        crossing.Record.Number(CoreColumns.BlockedInletPct) > limitPct,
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
                        crossing.Record.Number(CoreColumns.BlockedBarrelPct) > limitPct,
                        Basic(Mechanisms.Sediment, barrel),
                        Basic(Mechanisms.Icing, barrel)
                    )
                )
            )
        );
        var flood = Any(
            new("Flood above capacity", "Flom over kapasiteten"),
            Basic(new("Own catchment", "Eget nedbørfelt"), capacity.NeedsAttention),
            Basic(new("Neighbouring catchment", "Nabofelt"), capacity.NeedsAttention && crossing.InflowM3s > 0)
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

    private static FaultNode Basic(Phrase name, bool needsAttention) => new(name, Gate: null, needsAttention, []);

    private static FaultNode Basic(Mechanisms mechanism, Mechanisms needingAttention)
    {
        var (english, norwegian) = MechanismReach.All.First(reach => reach.Mechanism == mechanism).Name;
        return Basic(new(Capitalise(english), Capitalise(norwegian)), needingAttention.HasFlag(mechanism));
    }

    private static string Capitalise(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
