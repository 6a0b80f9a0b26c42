using RiskPipeline.Compute.Methods.History;

namespace RiskPipeline.Compute.Methods.Losses;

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
        var exposures = crossing.Exposures;
        var consequence = weak.IsFloodDefence ? Grade.A : Consequence(atStake, settings.Economy.Damage);
        var isOutletMild =
            weak is { UncheckedOutletMS: <= MildOutletMS, IsFloodDefence: false }
            && credible.PondingAsObserved == false;
        return
        [
            Graded(FailureMode.Overtopping, IsOvertoppingCredible(crossing, credible)),
            Graded(FailureMode.Blockage, IsBlockageCredible(crossing, credible, settings.Priority.MostBlockagePct)),
            Graded(
                FailureMode.OutletScour,
                crossing.ScourPool == ScourPool.Large ? true : weak.Scour ?? (isOutletMild ? false : null)
            ),
            Graded(
                FailureMode.Piping,
                weak.Piping ?? (credible.Ponding == false && !weak.IsFloodDefence ? false : null)
            ),
            Graded(FailureMode.Slide, exposures is { } known ? (known & Guards.Slides) != Mechanisms.None : null),
            Graded(FailureMode.Deterioration, IsDeteriorationCredible(crossing)),
        ];

        ModeGrade Graded(FailureMode mode, bool? isCredible) => Grading.Graded(mode, isCredible, consequence);
    }

    public static ModeGrade Graded(FailureMode mode, bool? isCredible, Grade consequence) =>
        isCredible switch
        {
            true => new(mode, consequence),
            false => new(mode, Grade.D),
            null => new(mode, Grade.E),
        };

    /// <summary>The grade of a credible mode, unless it is at a flood defence.</summary>
    public static Grade Consequence(double atStake, DamageSettings settings) =>
        atStake >= settings.SevereLoss ? Grade.B : Grade.C;

    private static bool? IsOvertoppingCredible(Crossing crossing, Credible credible)
    {
        if (crossing.HasFailed)
        {
            return true;
        }

        if (crossing.Culvert?.CoverM is not null)
        {
            return credible.OvertoppingAsObserved;
        }

        // Without a cover, overtopping is ruled out only where the water does not even pond.
        return credible.PondingAsObserved == false ? false : null;
    }

    private static bool? IsBlockageCredible(Crossing crossing, Credible credible, double mostBlockagePct)
    {
        if (crossing.BlockedPct > mostBlockagePct || crossing.Obstruction >= Obstruction.Moderate)
        {
            return true;
        }

        return crossing.Exposures switch
        {
            null => null,
            Mechanisms.None => false,
            _ => credible.PondingByBlockage,
        };
    }

    public static bool? IsDeteriorationCredible(Crossing crossing)
    {
        if (crossing.IsCollapsed)
        {
            return true;
        }

        return crossing.ConditionGrade is { } grade ? grade >= 2 : null;
    }
}
