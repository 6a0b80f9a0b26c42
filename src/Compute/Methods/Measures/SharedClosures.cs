using System.Runtime.InteropServices;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>
/// Counts once the closure that several culverts on one stretch of road would cause in the same flood. Add every
/// culvert first, and then ask for each one's share.
/// </summary>
public sealed class SharedClosures(MethodSettings settings)
{
    private readonly Appraisal appraisal = new(new(settings.Economy.DiscountRatePct, settings.Economy.HorizonYr));
    private readonly Dictionary<string, StretchClosure> stretches = [];

    /// <summary>Whether any two culverts with a loss lie on one stretch.</summary>
    public bool AreAny { get; private set; }

    public void Add(Assessment culvert)
    {
        if (culvert.Full?.Loss is { Stretch: { } name, Classes: { Length: > 0 } classes })
        {
            ref var stretch = ref CollectionsMarshal.GetValueRefOrAddDefault(stretches, name, out _);
            stretch ??= new StretchClosure();
            stretch.Add(classes);
            AreAny |= stretch.Culverts > 1;
        }
    }

    /// <summary>
    /// The culvert with its measures appraised again. It bears its stretch's closures in proportion to its own, so the
    /// shares of all the culverts there add up to the stretch's loss.
    /// </summary>
    public Assessment Shared(Assessment culvert)
    {
        if (
            culvert.Full is not { Loss.Stretch: { } name, Measures.Length: > 0 } full
            || stretches.GetValueOrDefault(name) is not { Culverts: > 1 } stretch
        )
        {
            return culvert;
        }

        var counted = stretch.CountedShare;
        var effects = Array.ConvertAll(full.Measures, measure =>
        {
            var closure = measure.RemainingClosureLoss;
            var remaining = new PresentLoss(measure.RemainingLoss - ((1 - counted) * closure), counted * closure);
            return new MeasureEffect(
                measure.Kind,
                measure.CapitalCost,
                measure.YearlyCost,
                remaining,
                measure.RestoresCriterion
            )
            {
                DiameterM = measure.DiameterM,
                Protections = measure.Protections,
            };
        });
        return culvert with { Full = full with { Measures = appraisal.Of(effects) } };
    }
}
