using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Reporting.Cascades;

/// <summary>What a culvert's reason says of its neighbours.</summary>
internal static class CascadeWords
{
    /// <summary>Whole sentences, each after a space. Empty where the neighbours change nothing.</summary>
    public static string Sentences(CascadeResult? cascade, Language language) =>
        cascade is null ? "" : string.Concat(Phrases(cascade).Select(phrase => $" {phrase.In(language)}"));

    private static IEnumerable<Phrase> Phrases(CascadeResult cascade)
    {
        if (cascade is { CausedBy: { } cause, IsMendedThere: true })
        {
            yield return new(
                $"It fails only by the overflow from {cause}: the measure belongs there.",
                $"Den svikter bare på grunn av overløpet fra {cause}: tiltaket hører hjemme der."
            );
        }
        else if (cascade.CausedBy is { } sender)
        {
            yield return new(
                $"Without the overflow from {sender} it would be less urgent.",
                $"Uten overløpet fra {sender} ville den hastet mindre."
            );
        }

        if (cascade.DependsOn is { } unknown)
        {
            yield return new(
                $"It may get overflow from {unknown}, which cannot be assessed.",
                $"Den kan få overløp fra {unknown}, som ikke kan vurderes."
            );
        }
    }
}
