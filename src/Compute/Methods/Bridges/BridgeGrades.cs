namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>A bridge's failure modes, graded A to E as a culvert's are.</summary>
internal static class BridgeGrades
{
    public static ModeGrade[] Of(Crossing crossing, BridgeResult result, double atStake, DamageSettings settings)
    {
        var credibleYr = settings.CredibleYr;
        BridgeScenario[] decisive = result.Scenarios is []
            ? []
            : [result.Scenarios[0], result.Scenarios[crossing.DesignIndex]];
        return
        [
            Graded(FailureMode.Overtopping, IsOvertoppingCredible(result, decisive, credibleYr)),
            Graded(FailureMode.FoundationScour, IsScourCredible(crossing.Record, decisive, credibleYr)),
            Graded(FailureMode.DeckSliding, IsSlidingCredible(crossing.Record, result, decisive, credibleYr)),
            Graded(FailureMode.Deterioration, IsDeteriorationCredible(crossing)),
        ];

        ModeGrade Graded(FailureMode mode, bool? isCredible) =>
            isCredible switch
            {
                true => new(mode, atStake >= settings.SevereLoss ? Grade.B : Grade.C),
                false => new(mode, Grade.D),
                null => new(mode, Grade.E),
            };
    }

    private static bool? IsOvertoppingCredible(BridgeResult result, BridgeScenario[] decisive, double credibleYr)
    {
        if (result.Overtopping is > RecordedOvertopping.Closed and <= RecordedOvertopping.Within100Years)
        {
            return true;
        }

        return decisive is [] ? null : decisive.Min(scenario => scenario.OvertoppingYr) <= credibleYr;
    }

    private static bool? IsScourCredible(CulvertRecord record, BridgeScenario[] decisive, double credibleYr)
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
        return isKnown ? decisive.Max(scenario => scenario.ScourProbability) >= 1 / credibleYr : null;
    }

    private static bool? IsSlidingCredible(
        CulvertRecord record,
        BridgeResult result,
        BridgeScenario[] decisive,
        double credibleYr
    )
    {
        if (record.Number(BridgeColumns.DeckAnchored) == 1)
        {
            return false;
        }

        var isKnown = decisive is not [] && !result.Caveats.HasFlag(BridgeCaveats.DeckUnchecked);
        return isKnown ? decisive.Max(scenario => scenario.DeckProbability) >= 1 / credibleYr : null;
    }

    private static bool? IsDeteriorationCredible(Crossing crossing)
    {
        var isUnknown = !crossing.IsCollapsed && crossing.ConditionGrade is null;
        return isUnknown ? null : crossing.IsCollapsed || crossing.ConditionGrade >= 2;
    }
}
