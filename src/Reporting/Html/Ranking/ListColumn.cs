using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Html.Ranking;

/// <summary>A column of <c>priorities.csv</c> in the list on a page.</summary>
/// <param name="Key">Its name in that file, by which an address sorts.</param>
/// <param name="Name">In full, where no unit or neighbour explains it.</param>
public sealed record ListColumn(string Key, Phrase Title, Phrase Name, Phrase? Unit = null)
{
    public const string Today = "return_period_yr";
    public const string Design = "return_period_design_yr";
    public const string Accepted = "accepted_yr";
    public const string Cost = "action_cost";
    public const string Loss = "expected_annual_loss";
    private const string AtStake = "at_stake";

    private readonly TableColumn<ListRow> source = PriorityTable.Table.Column(Key);

    internal bool IsText => source.Kind == CellKind.Text;

    internal bool IsMoney => source.Unit == Heading.Money;

    /// <summary>Money is sorted with the largest first.</summary>
    internal string FirstOrder => IsMoney ? $"-{Key}" : Key;

    /// <summary>Those that a run has figures for.</summary>
    public static IReadOnlyList<ListColumn> Of(RunSummary summary, string currency)
    {
        var years = new Phrase("years", "år");
        var money = Phrases.Verbatim(currency);
        List<ListColumn> columns =
        [
            new("rank", new("#", "#"), new("Rank", "Rang")),
            new("priority", new("Priority", "Prioritet"), new("Priority", "Prioritet")),
            new("id", new("Culvert", "Stikkrenne"), new("Id", "Id")),
            new("action", new("Action", "Tiltak"), new("Action", "Tiltak")),
            new(Cost, new("Cost", "Kostnad"), new("Cost of the action", "Tiltakets kostnad"), money),
            new(Today, new("Today", "I dag"), new("Return period today", "Gjentaksintervall i dag"), years),
            new(Design, new("Design", "Dim."), new("Design return period", "Dimensjonerende gjentaksintervall"), years),
            new(Accepted, new("Accepted", "Krav"), new("Accepted return period", "Akseptert gjentaksintervall"), years),
            new(
                Loss,
                new("Loss", "Tap"),
                new("Expected loss", "Forventet tap"),
                new($"{currency}/yr", $"{currency}/år")
            ),
            new(AtStake, new("At stake", "På spill"), new("At stake", "Står på spill"), money),
        ];
        columns.RemoveAll(column => column.Key is Cost or AtStake && summary.RiskMatrix.Count == 0);
        columns.RemoveAll(column => column.Key is Loss && summary.Scenarios is not [{ AnnualLoss: not null }, ..]);
        return columns;
    }

    internal double? FigureOf(ListRow row) => source.Read(row).Figure;

    /// <summary>The figure as <c>priorities.csv</c> has it, for the script to sort and download.</summary>
    internal string? ValueOf(ListRow row) =>
        source.Read(row).Number is { } figure ? Figures.Plain(NumberText.Rounded(figure, Heading.UsualDigits)) : null;
}
