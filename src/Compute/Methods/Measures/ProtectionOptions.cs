using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>
/// The ways to protect one culvert. Each part is also tried without the others, so that a dear part which does not pay
/// cannot hide a cheap one which does.
/// </summary>
internal sealed class ProtectionOptions(EconomySettings settings, Crossing crossing, Weaknesses weak)
{
    private static readonly Protections[] Combinations =
    [
        Protections.Inlet,
        Protections.Inlet | Protections.Slides,
        Protections.Outlet,
        Protections.Inlet | Protections.Outlet,
        Protections.Inlet | Protections.Slides | Protections.Outlet,
    ];

    private readonly bool hasRack = crossing.Record.Number(CoreColumns.Rack) > 0;

    public static bool NeedsLining(Crossing crossing, Weaknesses weak) =>
        weak.Scour == true || crossing.ScourPool == ScourPool.Large;

    /// <summary>The last has every part that the culvert could use. Empty where there is none.</summary>
    /// <param name="toleratesTooLittle">It passes when clean, but not with the blockage that it should bear.</param>
    public IEnumerable<MeasureOption> All(MeasureOption cleaned, bool toleratesTooLittle)
    {
        var blockers = cleaned.Structure.Blockers;
        var useful = Protections.None;
        if (Array.Exists(blockers, CanBeCut) || (toleratesTooLittle && !hasRack) || crossing.HasFailed)
        {
            useful |= Protections.Inlet;
        }

        if (Array.Exists(blockers, IsSlide))
        {
            useful |= Protections.Slides;
        }

        if (NeedsLining(crossing, weak))
        {
            useful |= Protections.Outlet;
        }

        return Combinations
            .Where(parts => useful.HasFlag(parts))
            .Select(parts => With(parts, cleaned, parts != useful));
    }

    private static bool IsSlide(Blocker blocker) => Grading.Slides.HasFlag(blocker.Mechanism);

    /// <summary>
    /// A recorded rack earns no credit, since its state is unknown, but a second one would hold back no more wood.
    /// </summary>
    private bool CanBeCut(Blocker blocker) => !hasRack || blocker.Mechanism != Mechanisms.Wood;

    private MeasureOption With(Protections parts, MeasureOption cleaned, bool isPartial)
    {
        var prices = settings.Prices;
        var guardsInlet = parts.HasFlag(Protections.Inlet);
        var linesOutlet = parts.HasFlag(Protections.Outlet);
        var structure = cleaned.Structure with
        {
            Blockers = Array.ConvertAll(cleaned.Structure.Blockers, Guarded),
            ScourChance = linesOutlet ? settings.Damage.ScourChance : cleaned.Structure.ScourChance,
        };
        var capital =
            (guardsInlet ? prices.Protection : 0)
            + (parts.HasFlag(Protections.Slides) ? prices.SlideProtection : 0)
            + (linesOutlet ? prices.OutletLining : 0);
        var yearly = guardsInlet ? prices.ProtectionYearly : 0;
        return new(MeasureKind.Protect, structure, cleaned.CapitalCost + capital, cleaned.YearlyCost + yearly)
        {
            Protections = parts,
            IsPartial = isPartial,
        };

        Blocker Guarded(Blocker blocker)
        {
            var isCut = IsSlide(blocker) ? parts.HasFlag(Protections.Slides) : guardsInlet && CanBeCut(blocker);
            var kept = isCut ? 1 - (settings.Damage.ProtectionEffectPct / 100) : 1;
            return blocker with { Chance = kept * blocker.Chance };
        }
    }
}
