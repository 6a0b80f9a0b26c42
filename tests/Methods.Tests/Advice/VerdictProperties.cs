using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Methods.Tests.Advice;

/// <summary>What must hold of every verdict at full depth, with the default settings.</summary>
public sealed class VerdictProperties
{
    /// <summary>The error of the integrals behind a probability and a loss.</summary>
    private const double Slack = 0.005;

    private static readonly Assessor Assessor = new(new());

    private static readonly Assessor WithoutSurvival = new(Losses.Sites.WithoutSurvival);

    private static readonly Case[] Cases =
    [
        .. RandomSites
            .Cells(3000, seed: 1)
            .Select(cells => new Case(cells, Records.Of(cells), Assessor.Assess(Records.Of(cells)))),
    ];

    /// <summary>Each gives the changed entries, or none where the change does not apply to the record.</summary>
    private static readonly Dictionary<string, Func<CulvertRecord, Entry[]>> Worsenings = new()
    {
        ["a smaller opening"] = record =>
            [Times(record, HeightM, 0.85), Times(record, WidthM, 0.85), Times(record, TailwaterPct, 1 / 0.85)],
        ["fewer barrels"] = record => record.Number(Barrels) > 1 ? [Plus(record, Barrels, -1)] : [],
        ["more blockage at the inlet"] = record => [Plus(record, BlockedInletPct, 15)],
        ["more blockage in the barrel"] = record => [Plus(record, BlockedBarrelPct, 15)],
        ["more area"] = record => [Times(record, FloodColumns.AreaKm2, 1.3)],
        ["more inflow"] = record => [Plus(record, InflowM3s, 0.1 * Math.Pow(record.Number(HeightM)!.Value, 2.5))],
        ["more tailwater"] = record => [Plus(record, TailwaterPct, 55)],
        ["much more tailwater"] = record => [Plus(record, TailwaterPct, 105)],
        ["more traffic"] = record => record.Has(Aadt) ? [Times(record, Aadt, 3)] : [],
        ["a worse grade"] = record => record.Number(Condition) == 3 ? [] : [Plus(record, Condition, 1)],
        ["a further hazard"] = record => [new(ExposedTo, (int)(record.Number(ExposedTo) ?? 0) | 4)],
        ["a further small hazard"] = record => [new(ExposedTo, (int)(record.Number(ExposedTo) ?? 0) | 32)],
        ["a lost detour"] = record => record.Number(DetourKm) > 0 ? [new(DetourKm, 0)] : [],
    };

    public static TheoryData<string> Changes => [.. Worsenings.Keys];

    [Theory]
    [MemberData(nameof(Changes))]
    public void A_change_for_the_worse_improves_nothing(string change)
    {
        var faults = new List<string>();
        foreach (var (cells, record, before) in Cases)
        {
            if (Worsenings[change](record) is not [_, ..] entries)
            {
                continue;
            }

            var after = Assessor.Assess(record.With(entries));
            if (after.Verdict.Priority > before.Verdict.Priority)
            {
                faults.Add($"priority {before.Verdict.Reason} to {after.Verdict.Reason}: {cells}");
            }

            if (HasSurvived(before) || HasSurvived(after))
            {
                // RiskProperties has such culverts without their survival, which says more of a worse one.
                continue;
            }

            if (Probability(after) < (1 - Slack) * Probability(before))
            {
                faults.Add($"probability {Probability(before):G3} to {Probability(after):G3}: {cells}");
            }

            if (UsersLoss(after) < (1 - Slack) * UsersLoss(before))
            {
                faults.Add($"loss {UsersLoss(before):G3} to {UsersLoss(after):G3}: {cells}");
            }
        }

        Assert.True(faults.Count == 0, $"{faults.Count} faults:\n{string.Join('\n', faults.Take(5))}");
    }

    /// <summary>
    /// An absent blockage, tailwater, inflow or grade means that there is none, so those can only be made unreadable.
    /// </summary>
    [Fact]
    public void Losing_a_value_never_turns_priority_1_or_2_into_ok()
    {
        Column[] observations = [BlockedInletPct, BlockedBarrelPct, TailwaterPct, InflowM3s, Condition];
        foreach (var (cells, record, _) in Cases.Where(one => one.Assessment.Verdict.Priority <= Priority.ActSoon))
        {
            var entries = record.Entries.ToArray();
            foreach (var lost in entries)
            {
                var poorer = observations.Contains(lost.Column)
                    ? record.With(new Entry(lost.Column, 0, "?", Origin.Invalid))
                    : new CulvertRecord(record.Id, [.. entries.Where(entry => entry != lost)]);
                Assert.True(Assessor.Assess(poorer).Verdict.Priority != Priority.Ok, $"without {lost.Column}: {cells}");
            }
        }
    }

    [Fact]
    public void Survival_lowers_the_loss_but_changes_no_priority_and_no_return_period()
    {
        var survivors = Array.FindAll(Cases, one => HasSurvived(one.Assessment));

        Assert.InRange(survivors.Length, 300, Cases.Length);
        foreach (var (cells, record, with) in survivors)
        {
            var without = WithoutSurvival.Assess(record);
            Assert.True(with.Verdict.Priority == without.Verdict.Priority, cells);
            Assert.True(with.Verdict.Priority <= Priority.ActSoon, cells);
            Assert.Equal(without.Core.Scenarios, with.Core.Scenarios);
            Assert.True(UsersLoss(with) <= (1 + Slack) * UsersLoss(without), cells);
        }
    }

    [Theory]
    [InlineData("event=overtopped")]
    [InlineData("event=washout")]
    public void A_failure_on_record_gives_priority_2_at_least_and_never_lowers_the_risk(string failure)
    {
        foreach (var (cells, _, before) in Cases[..600])
        {
            var after = Assessor.Assess(Records.Of($"{cells} {failure}"));

            Assert.True(
                after.Verdict.Priority <= Priority.ActSoon && after.Verdict.Priority <= before.Verdict.Priority,
                cells
            );
            Assert.False(Probability(after) < (1 - Slack) * Probability(before), cells);
            Assert.False(UsersLoss(after) < (1 - Slack) * UsersLoss(before), cells);
        }
    }

    [Fact]
    public void The_cases_reach_every_priority() =>
        Assert.Equal(
            Enum.GetValues<Priority>(),
            Cases.Select(one => one.Assessment.Verdict.Priority).Distinct().Order()
        );

    [Fact]
    public void A_rows_columns_never_contradict_each_other()
    {
        foreach (var (cells, _, culvert) in Cases)
        {
            var (priority, _, action, riskClass) = culvert.Verdict;
            var today = culvert.Core.Today;
            var loss = culvert.Full!.Loss!.Scenarios.FirstOrDefault();
            var isOk = priority == Priority.Ok;
            var failsToday = today.ReturnPeriodFloodYr < culvert.AcceptedYr;
            var failsInDesign = culvert.Core.Design.ReturnPeriodFloodYr < culvert.AcceptedYr;

            Check(isOk == (action == Remedy.None), "only ok has no action");
            Check(isOk == (riskClass == RiskClass.Acceptable), "only ok is acceptable");
            Check(!isOk || culvert.Missing.Length == 0, "ok misses nothing");
            Check(!isOk || loss?.ClosureYr >= culvert.AcceptedYr, "ok closes rarely");
            Check(!isOk || culvert.Full.Measures.Length == 0, "ok has no measures");
            Check(priority != Priority.Survey || culvert.Missing.Length > 0, "a survey has something to collect");
            Check(priority != Priority.ActNow || riskClass == RiskClass.Unacceptable, "priority 1 is unacceptable");
            Check(!failsToday || (priority <= Priority.ActSoon && riskClass == RiskClass.Unacceptable), "fails today");
            Check(!failsInDesign || priority <= Priority.Plan, "fails in the design scenario");
            Check(priority <= Priority.Plan || !action.IsConstruction(), "nothing is built beyond priority 3");
            Check(culvert.Full.Measures.All(measure => measure.LossAvoided >= 0), "no measure raises the loss");
            Check(culvert.Full.Failure?.AnnualProbability is not 1 || today.ReturnPeriodFloodYr < 2, "it surely ponds");
            Check(!(today.ReturnPeriodExtremeYr < today.ReturnPeriodFloodYr), "it ponds before it overtops");
            Check(!(loss?.WashoutYr < (1 - Slack) * loss?.ClosureYr), "a washout closes it");

            void Check(bool holds, string rule) => Assert.True(holds, $"{rule}: {culvert.Verdict} {cells}");
        }
    }

    private static bool HasSurvived(Assessment culvert) =>
        culvert.Assumed.Any(assumed => assumed.Column == HistoryColumns.SurvivedYr);

    private static double? Probability(Assessment culvert) => culvert.Full!.Failure?.AnnualProbability;

    private static double? UsersLoss(Assessment culvert) => culvert.Full!.Loss!.Scenarios.FirstOrDefault()?.Users;

    private static Entry Times(CulvertRecord record, Column column, double factor) =>
        new(column, factor * (record.Number(column) ?? 0));

    private static Entry Plus(CulvertRecord record, Column column, double added) =>
        new(column, added + (record.Number(column) ?? 0));

    private sealed record Case(string Cells, CulvertRecord Record, Assessment Assessment);
}
