using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Tables.MeasureRow>;

namespace RiskPipeline.Reporting.Tables;

/// <summary>One action at one culvert. It keeps no more of the assessment than a row shows.</summary>
/// <param name="measure">Null for a job of a plan that has no loss to weigh it against.</param>
public sealed class MeasureRow(Assessment culvert, Remedy action, double cost, Measure? measure)
{
    public Site Site { get; } = culvert.Site;

    public Priority Priority { get; } = culvert.Verdict.Priority;

    public Remedy Action => action;

    public double Cost => cost;

    public Measure? Measure => measure;

    /// <summary>Of a job of a plan.</summary>
    public int? Year { get; init; }

    /// <summary>What is to be laid, if anything.</summary>
    public string? Section { get; } = ActionWords.Section(culvert, action)?.English;

    /// <summary>A visit avoids no loss and needs no upkeep. Null for work, where only an appraisal can say.</summary>
    internal double? ZeroForVisit => action < Remedy.Clean ? 0 : null;

    internal double? NetPresentValue => measure?.NetPresentValue ?? ZeroForVisit - cost;

    internal Protections Protections { get; } =
        measure?.Protections
        ?? (action == Remedy.Protect ? culvert.Recommendation?.Protections : null)
        ?? Protections.None;

    internal Caveats Caveats { get; } = culvert.Caveats;
}

/// <summary><c>measures.csv</c>, whose columns a plan's rows begin with.</summary>
internal static class MeasureTable
{
    internal const int MoneyDigits = 10;

    /// <summary>By the bits of <see cref="Protections"/>.</summary>
    private static readonly string[] ProtectionWords =
    [
        .. from bits in Enumerable.Range(0, 8)
        let parts = Enum.GetValues<Protections>().Where(part => (bits & (int)part) != 0)
        select string.Join(Listings.Separator, parts.Select(Words.Of)),
    ];

    internal static Table<MeasureRow> Table { get; } =
        new(
            "measures",
            new("Measures", "Tiltak"),
            report =>
                report.Rows.SelectMany(
                    row => row.Culvert.Full?.Measures ?? [],
                    (row, measure) => new MeasureRow(row.Culvert, measure.Kind.AsAction(), measure.CapitalCost, measure)
                ),
            [
                Text("id", row => row.Site.Id),
                Text("route", row => row.Site.Route),
                Text("priority", row => Words.Of(row.Priority)),
                Text("measure", row => Words.Of(row.Action)),
                Text("section", row => row.Section),
                Number("capital_cost", Heading.Money, row => row.Cost, MoneyDigits),
                Number("yearly_cost", Heading.Money, row => row.Measure?.YearlyCost ?? row.ZeroForVisit),
                Number("loss_avoided", Heading.Money, row => row.Measure?.LossAvoided ?? row.ZeroForVisit),
                Number("remaining_loss", Heading.Money, row => row.Measure?.RemainingLoss),
                Number("net_present_value", Heading.Money, row => row.NetPresentValue),
                Number("benefit_cost_ratio", "", row => row.Measure?.BenefitCostRatio),
                Number("total_annual_cost", Heading.Money, row => row.Measure?.TotalAnnualCost),
                Text("least_cost", row => YesOrNo(row.Measure?.IsLeastCost)),
                Text("restores_criterion", row => YesOrNo(row.Measure?.RestoresCriterion)),
                Text("least_cost_to_restore", row => YesOrNo(row.Measure?.IsLeastCostToRestore)),
                Text("rests_on_assumed", RestsOn),
                Text("pays", row => YesOrNo(row.Measure?.Pays)),
                Text("protects", row => ProtectionWords[(int)row.Protections]),
            ]
        );

    private static string? YesOrNo(bool? value) =>
        value switch
        {
            true => "yes",
            false => "no",
            null => null,
        };

    private static TableCell RestsOn(MeasureRow row) =>
        (row.Caveats & (Caveats.LossRestsOnAssumedTraffic | Caveats.LossRestsOnAssumedCover)) switch
        {
            Caveats.None => "",
            Caveats.LossRestsOnAssumedTraffic => "traffic",
            Caveats.LossRestsOnAssumedCover => "cover",
            _ => "traffic; cover",
        };
}
