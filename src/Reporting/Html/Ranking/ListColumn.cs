using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Html.Ranking;

/// <summary>A column of the list on a page.</summary>
/// <param name="Key">Its name in <c>priorities.csv</c>, by which an address sorts.</param>
/// <param name="Name">In full, where no unit or neighbour explains it.</param>
public sealed record ListColumn(string Key, Phrase Title, Phrase Name)
{
    public const string Today = "return_period_yr";
    public const string Design = "return_period_design_yr";
    public const string Accepted = "accepted_yr";
    public const string Cost = "action_cost";
    public const string Loss = "expected_annual_loss";

    /// <summary>Null for a column of text.</summary>
    public Func<ListRow, double?>? Figure { get; private init; }

    public Phrase? Unit { get; private init; }

    /// <summary>Money is sorted with the largest first.</summary>
    public bool IsMoney { get; private init; }

    public string FirstOrder => IsMoney ? $"-{Key}" : Key;

    /// <summary>Those that a run has figures for.</summary>
    public static IReadOnlyList<ListColumn> Of(RunSummary summary, string currency)
    {
        List<ListColumn> columns =
        [
            new("rank", new("#", "#"), new("Rank", "Rang")) { Figure = row => row.Rank },
            new("priority", new("Priority", "Prioritet"), new("Priority", "Prioritet")),
            new("id", new("Culvert", "Stikkrenne"), new("Id", "Id")),
            new("action", new("Action", "Tiltak"), new("Action", "Tiltak")),
            .. summary.RiskMatrix.Count == 0
                ? []
                : new[]
                {
                    Money(Cost, new("Cost", "Kostnad"), new("Cost of the action", "Tiltakets kostnad"), row =>
                        row.Culvert.Recommendation?.Cost
                    ),
                },
            Years(Today, new("Today", "I dag"), new("Return period today", "Gjentaksintervall i dag"), row =>
                row.Culvert.Core.Today.ReturnPeriodFloodYr
            ),
            Years(
                Design,
                new("Design", "Dim."),
                new("Design return period", "Dimensjonerende gjentaksintervall"),
                row => row.Culvert.Core.Design.ReturnPeriodFloodYr
            ),
            Years(
                Accepted,
                new("Accepted", "Krav"),
                new("Accepted return period", "Akseptert gjentaksintervall"),
                row => row.Culvert.AcceptedYr
            ),
        ];
        if (summary.Scenarios is [{ AnnualLoss: not null }, ..])
        {
            var loss = Money(Loss, new("Loss", "Tap"), new("Expected loss", "Forventet tap"), row =>
                row.Culvert.Full?.Loss?.ExpectedAnnualLoss
            );
            columns.Add(loss with { Unit = new($"{currency}/yr", $"{currency}/år") });
        }

        if (summary.RiskMatrix.Count > 0)
        {
            columns.Add(
                Money("at_stake", new("At stake", "På spill"), new("At stake", "Står på spill"), row =>
                    row.Culvert.Full?.Loss?.AtStake
                )
            );
        }

        return columns.FindAll(column => PriorityLayer.Fields.Any(field => field.Name == column.Key));

        ListColumn Money(string key, Phrase title, Phrase name, Func<ListRow, double?> figure) =>
            new(key, title, name)
            {
                Figure = figure,
                Unit = new(currency, currency),
                IsMoney = true,
            };
    }

    /// <summary>The figure as <c>priorities.csv</c> has it, for the script to sort and download.</summary>
    internal string? ValueOf(ListRow row) =>
        Figure?.Invoke(row) is { } figure && double.IsFinite(figure)
            ? Figures.Plain(NumberText.Rounded(figure, 7))
            : null;

    private static ListColumn Years(string key, Phrase title, Phrase name, Func<ListRow, double?> figure) =>
        new(key, title, name) { Figure = figure, Unit = new("years", "år") };
}
