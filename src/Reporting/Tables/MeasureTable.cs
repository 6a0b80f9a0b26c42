using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Tables.MeasureRow>;

namespace RiskPipeline.Reporting.Tables;

/// <summary>One measure at one culvert. It keeps no more of the assessment than a row shows.</summary>
public sealed class MeasureRow(Assessment culvert, Measure measure)
{
    private readonly Proposal? proposal = measure.Kind == MeasureKind.Replace ? culvert.Full?.Proposal : null;
    private readonly string? atBridge = BridgeWords.Of(culvert.Bridge, measure.Kind);

    public Site Site { get; } = culvert.Site;

    public Priority Priority { get; } = culvert.Verdict.Priority;

    public Measure Measure { get; } = measure;

    /// <summary>What is to be laid, if anything.</summary>
    public string? Section =>
        (proposal, Measure.DiameterM) switch
        {
            ({ } section, _) => Words.Of(section),
            (_, { } diameterM) => $"pipe {Figures.Plain(diameterM)} m",
            _ => atBridge,
        };

    internal Caveats Caveats { get; } = culvert.Caveats;
}

/// <summary><c>measures.csv</c>, and a plan's rows in the same columns.</summary>
public static class MeasureTable
{
    private const int MoneyDigits = 10;

    /// <summary>By the bits of <see cref="Protections"/>.</summary>
    private static readonly string[] ProtectionWords =
    [
        .. Enumerable
            .Range(0, 8)
            .Select(bits =>
                string.Join(
                    Listings.Separator,
                    Enum.GetValues<Protections>().Where(part => (bits & (int)part) != 0).Select(Words.Of)
                )
            ),
    ];

    internal static Table<MeasureRow> Table { get; } =
        new(
            "measures",
            new("Measures", "Tiltak"),
            report =>
                report.Rows.SelectMany(
                    row => row.Culvert.Full?.Measures ?? [],
                    (row, measure) => new MeasureRow(row.Culvert, measure)
                ),
            [
                Text("id", row => row.Site.Id),
                Text("route", row => row.Site.Route),
                Text("priority", row => Words.Of(row.Priority)),
                Text("measure", row => Words.Of(row.Measure.Kind)),
                Text("section", row => row.Section),
                Number("capital_cost", Heading.Money, row => row.Measure.CapitalCost, MoneyDigits),
                Number("yearly_cost", Heading.Money, row => row.Measure.YearlyCost),
                Number("loss_avoided", Heading.Money, row => row.Measure.LossAvoided),
                Number("remaining_loss", Heading.Money, row => row.Measure.RemainingLoss),
                Number("net_present_value", Heading.Money, row => row.Measure.NetPresentValue),
                Number("benefit_cost_ratio", "", row => row.Measure.BenefitCostRatio),
                Number("total_annual_cost", Heading.Money, row => row.Measure.TotalAnnualCost),
                Text("least_cost", row => YesOrNo(row.Measure.IsLeastCost)),
                Text("restores_criterion", row => YesOrNo(row.Measure.RestoresCriterion)),
                Text("least_cost_to_restore", row => YesOrNo(row.Measure.IsLeastCostToRestore)),
                Text("rests_on_assumed", RestsOn),
                Text("pays", row => YesOrNo(row.Measure.Pays)),
                Text("protects", row => ProtectionWords[(int)row.Measure.Protections]),
            ]
        )
        {
            FollowsList = true,
        };

    private static string YesOrNo(bool value) => value ? "yes" : "no";

    private static TableCell RestsOn(MeasureRow row) =>
        (
            row.Caveats.HasFlag(Caveats.LossRestsOnAssumedTraffic),
            row.Caveats.HasFlag(Caveats.LossRestsOnAssumedCover)
        ) switch
        {
            (true, true) => "traffic; cover",
            (true, false) => "traffic",
            (false, true) => "cover",
            _ => "",
        };
}
