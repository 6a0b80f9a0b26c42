namespace RiskPipeline.Compute.Methods.Priorities;

/// <summary>
/// Where sources disagree, their values are the best and the worst case. If both fail, the culvert fails. If one does,
/// it is not <c>ok</c>.
/// </summary>
internal static class ConflictRules
{
    /// <summary>The record with the values its figures rest on, and whether others give another priority.</summary>
    public static (CulvertRecord Record, bool IsUnsettled) Settle(
        CulvertRecord record,
        Func<CulvertRecord, Assessment> assess
    )
    {
        var conflicts = Conflict.In(record);
        var best = (Record: record, Assessment: assess(record));
        var worst = best;
        foreach (var (column, values) in conflicts)
        {
            best = Trials(best, column, values).MaxBy(trial => Margin(trial.Assessment));
            worst = Trials(worst, column, values).MinBy(trial => Margin(trial.Assessment));
        }

        // With one priority either way, the work is sized and priced for the worse.
        return best.Assessment.Verdict.Priority == worst.Assessment.Verdict.Priority
            ? (worst.Record, false)
            : (best.Record, true);

        IEnumerable<(CulvertRecord Record, Assessment Assessment)> Trials(
            (CulvertRecord Record, Assessment) held,
            Column column,
            IReadOnlyList<double> values
        ) =>
            held.Record.Find(column) is { Origin: not Origin.Invalid } entry
                ? values
                    .Where(value => value != entry.Number)
                    .Select(value => held.Record.With(entry with { Number = value }))
                    .Select(other => (other, assess(other)))
                    .Prepend(held)
                : [held];
    }

    /// <summary>Larger is kinder.</summary>
    private static (Priority, double?, double?, double?) Margin(Assessment culvert) =>
        (
            culvert.Verdict.Priority,
            culvert.Core.CapacityRatio,
            culvert.Core.Today.ReturnPeriodExtremeYr,
            -culvert.Full?.Loss?.ExpectedAnnualLoss
        );

    public static Assessment Unsettled(Assessment best, CulvertRecord record) =>
        best with
        {
            Verdict =
                best.Verdict.Priority == Priority.Ok
                    ? best.Verdict with
                    {
                        Priority = Priority.Survey,
                        Reason = Reason.FailsWithOtherValue,
                        Remedy = Remedy.Survey,
                        RiskClass = null,
                    }
                    : best.Verdict,
            Missing = [.. best.Missing.Union(Conflict.In(record).Select(conflict => conflict.Column.Id))],
            Caveats = best.Caveats | Caveats.PriorityDependsOnConflict,
        };
}
