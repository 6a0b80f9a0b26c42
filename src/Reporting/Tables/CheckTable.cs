using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Tables.CheckRow>;

namespace RiskPipeline.Reporting.Tables;

internal readonly record struct CheckRow(Site Site, CheckResult Check);

/// <summary>
/// <c>checks.csv</c>: the checks that ran, or had some of their own inputs, in the order of the list.
/// </summary>
internal static class CheckTable
{
    public static Table<CheckRow> Table { get; } =
        new(
            "checks",
            new("Checks", "Kontroller"),
            report =>
                report.Rows.SelectMany(
                    row => row.Culvert.Full?.Checks ?? [],
                    (row, check) => new CheckRow(row.Culvert.Site, check)
                ),
            [
                Text("id", row => row.Site.Id),
                Text("route", row => row.Site.Route),
                Text("check", row => Words.Of(row.Check.Kind)),
                Text("verdict", row => Words.Of(row.Check.Verdict)),
                Number("margin", "", row => row.Check.Margin),
                Text("figures", row => Pairs(row.Check.Figures.Select(figure => (figure.Key, figure.Value)))),
                Text("missing", row => Listings.Of(row.Check.Missing)),
                Text("assumed", row => Listings.Of(row.Check.Assumed)),
            ]
        );

    /// <summary>
    /// Named numbers in one cell, such as <c>head_m=1.25; exit_gradient=0.4</c>, with the digits of a number column.
    /// </summary>
    public static string Pairs(IEnumerable<(string Name, double Value)> pairs) =>
        string.Join(
            Listings.Separator,
            pairs.Select(pair => $"{pair.Name}={NumberText.Of(pair.Value, Heading.UsualDigits)}")
        );
}
