using RiskPipeline.Compute.Methods.Routes;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Reporting.Html;

/// <summary>The culverts behind one count of a summary. The list's <c>only</c> filter takes its word.</summary>
public sealed record Subset(string Word, Phrase Name, Func<Assessment, bool> Holds)
{
    public const string NotAssessed = "not_assessed";

    /// <summary>What a route counts as not assessed. A levee fails it too, and may be unknown by itself.</summary>
    public const string RouteGap = "route_gap";
    public const string NoPosition = "no_position";

    public static string Below(string scenario) => $"below:{scenario}";

    public static string Missing(string column) => $"missing:{column}";

    public static string Assumed(string column) => $"assumed:{column}";

    public static string InCell(RiskCell cell) => $"risk:{cell.Place.Row + 1}-{cell.Place.Column + 1}";

    public static IEnumerable<Subset> Of(RunSummary summary)
    {
        yield return new(NotAssessed, new("Not assessed", "Ikke vurdert"), culvert => !culvert.IsAssessed());
        yield return new(
            RouteGap,
            new("Not assessed, or levee unchecked", "Ikke vurdert, eller flomverk ukjent"),
            culvert => !culvert.IsAssessed() || HasUncheckedLevee(culvert)
        );
        yield return new(NoPosition, new("No position", "Uten posisjon"), culvert =>
            culvert.Site.Lat is null || culvert.Site.Lon is null
        );
        yield return new("overruled", new("Overruled", "Overstyrt"), culvert => culvert.Override?.Replaced is not null);
        yield return new("lapsed", new("Override has lapsed", "Overstyring falt bort"), culvert =>
            culvert.Override?.Lapse is not null
        );
        foreach (var (index, scenario) in summary.Scenarios.Index())
        {
            yield return new(
                Below(scenario.Name),
                Titled(new("Below the criterion", "Under kravet"), ScenarioNames.Of(scenario.Name)),
                culvert => culvert.Core.In(index).ReturnPeriodFloodYr < culvert.AcceptedYr
            );
        }

        foreach (var column in summary.Missing.Keys.Select(Columns.ByName).OfType<Column>())
        {
            var name = Titled(new("Missing", "Mangler"), InputWords.Name(column));
            yield return new(Missing(column.Name), name, culvert => culvert.Missing.Contains(column.Id));
        }

        foreach (var column in summary.Assumed.Keys.Select(Columns.ByName).OfType<Column>())
        {
            var name = Titled(new("Assumed", "Antatt"), InputWords.Name(column));
            yield return new(Assumed(column.Name), name, culvert =>
                culvert.Assumed.Any(one => one.ColumnId == column.Id)
            );
        }

        foreach (var cell in summary.RiskMatrix.Where(cell => cell.IsByWashout))
        {
            var (row, column) = (cell.Place.Row + 1, cell.Place.Column + 1);
            var place = Say($"row {row}, column {column}", $"rad {row}, kolonne {column}");
            var name = Titled(new("Risk matrix", "Risikomatrise"), place);
            yield return new(InCell(cell), name, culvert => RiskCell.PlaceOf(culvert) == cell.Place);
        }
    }

    private static bool HasUncheckedLevee(Assessment culvert) =>
        (culvert.Full?.Checks ?? []).Any(check =>
            check is { Kind: CheckKind.NonClosure or CheckKind.CrestHeight, Missing.Length: > 0 }
        );

    private static Phrase Titled(Phrase title, Phrase what) => Join(Verbatim(": "), [title, what]);
}
