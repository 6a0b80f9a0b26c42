using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Crossings;
using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Losses;

/// <summary>
/// Which events are frequent enough to be credible, today or in the design scenario. Null is "not known".
/// </summary>
/// <param name="Ponding">Over all states of blockage.</param>
/// <param name="PondingAsObserved">With no more blockage than is observed.</param>
/// <param name="PondingByBlockage">What blockage during a flood adds to that.</param>
internal readonly record struct Credible(
    bool? Ponding,
    bool? PondingAsObserved,
    bool? OvertoppingAsObserved,
    bool? PondingByBlockage
);

/// <summary>The grades A to E of Aranguren Rojas (2019), by rule where the thesis has a panel.</summary>
internal static class Grading
{
    public const Mechanisms Slides =
        Mechanisms.SoilSlide | Mechanisms.RockSlide | Mechanisms.SnowSlide | Mechanisms.EmbankmentSlide;

    /// <summary>
    /// Our assumption: a slower outlet, with no pond to drive it, may wear the bed but does not take the fill.
    /// </summary>
    private const double MildOutletMS = 2.5;

    public static ModeGrade[] Of(
        Crossing crossing,
        Weaknesses weak,
        Credible credible,
        double atStake,
        MethodSettings settings
    )
    {
        var (exposures, condition) = (crossing.Exposures, crossing.Record.Number(CoreColumns.Condition));
        var consequence =
            weak.IsFloodDefence ? Grade.A
            : atStake >= settings.Economy.Damage.SevereLoss ? Grade.B
            : Grade.C;

        // Without a cover, overtopping is ruled out only where the water does not even pond.
        var overtopping =
            crossing.HasCapacityProblem ? true
            : crossing.Culvert?.CoverM is not null ? credible.OvertoppingAsObserved
            : credible.PondingAsObserved == false ? false
            : null;
        var blockage =
            crossing.BlockedPct > settings.Priority.MostBlockagePct ? true
            : exposures == Mechanisms.None ? false
            : exposures is null ? null
            : credible.PondingByBlockage;
        var isOutletMild =
            weak is { UncheckedOutletMS: <= MildOutletMS, IsFloodDefence: false }
            && credible.PondingAsObserved == false;
        return
        [
            Graded(FailureMode.Overtopping, overtopping),
            Graded(FailureMode.Blockage, blockage),
            Graded(FailureMode.OutletScour, weak.Scour ?? (isOutletMild ? false : null)),
            Graded(
                FailureMode.Piping,
                weak.Piping ?? (credible.Ponding == false && !weak.IsFloodDefence ? false : null)
            ),
            Graded(FailureMode.Slide, exposures is { } known ? (known & Slides) != Mechanisms.None : null),
            Graded(
                FailureMode.Deterioration,
                crossing.IsCollapsed ? true
                    : condition is null ? null
                    : condition >= 2
            ),
        ];

        ModeGrade Graded(FailureMode mode, bool? isCredible) =>
            new(
                mode,
                isCredible switch
                {
                    true => consequence,
                    false => Grade.D,
                    null => Grade.E,
                }
            );
    }
}
