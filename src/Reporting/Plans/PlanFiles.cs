using System.Text.Json.Nodes;
using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Worklists;
using static RiskPipeline.Model.Worklists.WorklistForm;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Tables.MeasureRow>;

namespace RiskPipeline.Reporting.Plans;

/// <summary>A programme as files. Each is written whole or not at all, over any file of its name.</summary>
public static class PlanFiles
{
    public const string PageName = "plan.html";

    private static readonly TableColumn<MeasureRow>[] Columns =
    [
        .. MeasureTable.Table.Columns,
        Whole("year", row => row.Year),
        Number("chainage_km", "km", row => row.Site.ChainageKm, Heading.PositionDigits),
        Number("lat", "°", row => row.Site.Lat, Heading.PositionDigits),
        Number("lon", "°", row => row.Site.Lon, Heading.PositionDigits),
        Number("annual_loss_avoided", Heading.Money, row => row.Measure?.AnnualLossAvoided ?? row.ZeroForVisit),
    ];

    public static JsonObject Json(MeasureRow row) => RowJson.Of(Columns, row);

    public static void WriteCsv(string path, PlanReport plan, CsvStyle style) =>
        WholeFile.Replace(path, staged => CsvFile.Write(staged, Columns, plan.Rows, style));

    /// <summary>The page for a director, and the work lists for the crews.</summary>
    public static void Write(string folder, PlanReport plan)
    {
        Directory.CreateDirectory(folder);
        var book = new WorklistBook(plan.Language, plan.Method.Economy.Currency);
        WorklistSheet[] sheets =
        [
            Sheet(plan, new("Cleaning", "Rensk"), action => action == Remedy.Clean, [Lining, LiningSize]),
            Sheet(plan, new("Survey", "Kartlegging"), action => action < Remedy.Clean, [Lining, LiningSize]),
            Sheet(plan, new("Construction", "Bygging"), Remedies.IsConstruction, [Event, CatchmentChecked]),
        ];
        WholeFile.Replace(Path.Combine(folder, PlanFileName), staged => book.Write(staged, sheets));
        var page = Markup.Of<PlanPage>(
            new(plan.Language, plan.Method, new(), Stored: null),
            new() { [nameof(PlanPage.Plan)] = plan }
        );
        WholeFile.Replace(Path.Combine(folder, PageName), staged => File.WriteAllText(staged, page));
    }

    private static WorklistSheet Sheet(PlanReport plan, Phrase name, Func<Remedy, bool> holds, Phrase[] without)
    {
        var orders = plan.Orders.Where(one => holds(one.Action)).Select(one => one.Order).ToList();
        var title = Phrases.Say(
            $"{name}: funded in the programme from run {plan.Run.Id}",
            $"{name}: finansiert i programmet fra kjøring {plan.Run.Id}"
        );
        var cut = new Phrase(
            $"Only the first {WorklistBook.MostRows} of {orders.Count}: --csv gives all",
            $"Bare de første {WorklistBook.MostRows} av {orders.Count}: --csv gir alle"
        );
        return new(name, title, cut, orders.OrderBy(order => (order.Year, order.Priority)))
        {
            IsOfPlan = true,
            Without = without,
        };
    }
}
