using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>A bridge's failure modes, graded A to E as a culvert's are.</summary>
internal sealed class BridgeGrades(Crossing crossing, BridgeResult result, DamageSettings settings)
{
    private readonly CulvertRecord record = crossing.Record;
    private readonly BridgeScenario[] decisive = result.Scenarios is []
        ? []
        : [result.Scenarios[0], result.Scenarios[crossing.DesignIndex]];

    public ModeGrade[] For(double atStake)
    {
        var consequence = Grading.Consequence(atStake, settings);
        return
        [
            Grading.Graded(FailureMode.Overtopping, IsOvertoppingCredible(), consequence),
            Grading.Graded(FailureMode.FoundationScour, IsScourCredible(), consequence),
            Grading.Graded(FailureMode.DeckSliding, IsSlidingCredible(), consequence),
            Grading.Graded(FailureMode.Deterioration, Grading.IsDeteriorationCredible(crossing), consequence),
        ];
    }

    private bool? IsOvertoppingCredible()
    {
        if (result.Overtopping is > RecordedOvertopping.Closed and <= RecordedOvertopping.Within100Years)
        {
            return true;
        }

        return decisive is [] ? null : decisive.Min(scenario => scenario.OvertoppingYr) <= settings.CredibleYr;
    }

    private bool? IsScourCredible()
    {
        if (BridgeResolver.HasScourDamage(record) || record.Number(BridgeColumns.ScourCode) == 3)
        {
            return true;
        }

        if (BridgeResolver.IsOnRock(record))
        {
            return false;
        }

        var isKnown = decisive is not [] && BridgeResolver.HasKnownFoundation(record);
        return isKnown ? decisive.Max(scenario => scenario.ScourProbability) >= 1 / settings.CredibleYr : null;
    }

    private bool? IsSlidingCredible()
    {
        if (record.Number(BridgeColumns.DeckAnchored) == 1)
        {
            return false;
        }

        var isKnown = decisive is not [] && !result.Caveats.HasFlag(BridgeCaveats.DeckUnchecked);
        return isKnown ? decisive.Max(scenario => scenario.DeckProbability) >= 1 / settings.CredibleYr : null;
    }
}
