using System.Globalization;
using System.Text.Json.Nodes;
using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Worklists;
using static RiskPipeline.Model.Phrasing.Phrases;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Storms.StormLine>;

namespace RiskPipeline.Reporting.Storms;

/// <summary>A storm's answer as a page, work lists, a table and JSON.</summary>
public static class StormFiles
{
    public const string PageName = "storm.html";
    public const string CsvName = "storm.csv";

    private const int ChanceDigits = 4;

    private static readonly Phrase[] NotOfStorms =
    [
        WorklistForm.Lining,
        WorklistForm.LiningSize,
        WorklistForm.CatchmentChecked,
    ];

    public static void Write(string folder, StormAnswer answer, PipelineSettings settings)
    {
        Directory.CreateDirectory(folder);
        WriteBook(Path.Combine(folder, WorklistForm.StormFileName), answer, settings.Language);
        var page = Markup.Of<StormPage>(
            new(settings.Language, answer.Inputs.Method, settings.Report, answer),
            new() { [nameof(StormPage.Answer)] = answer }
        );
        WholeFile.Replace(Path.Combine(folder, PageName), staged => File.WriteAllText(staged, page));
    }

    public static void WriteCsv(string path, StormAnswer answer, CsvStyle style) =>
        WholeFile.Replace(path, staged => CsvFile.Write(staged, Columns(answer), answer.Lines, style));

    public static void WriteBook(string path, StormAnswer answer, Language language)
    {
        var day = answer.Day;
        WorkOrder Order(StormLine line, Phrase task, Phrase why) =>
            new(line.Site, line.Priority, task.In(language), why.In(language));

        WorkOrder Clearing(StormLine line)
        {
            var by = StormWords.Deadline(answer.DeadlineOf(line), answer.Storm);
            return Order(line, Say($"Clear the inlet {by}", $"Rensk innløpet {by}"), StormWords.Inlet(line));
        }

        WorkOrder Inspection(StormLine line, Phrase task, Phrase why) =>
            Order(line, task, why) with
            {
                Predicted = StormOutcome.SpellPrediction(day, line.IsUnknown ? null : line.WashoutChance),
            };

        WorklistSheet Sheet(Phrase name, IEnumerable<WorkOrder> orders, params Phrase[] without)
        {
            var title = Say(
                $"{name}: the storm of {day}, on run {answer.Run.Id}",
                $"{name}: uværet {day}, på kjøring {answer.Run.Id}"
            );
            var cut = new Phrase("Only those that matter most", "Bare de viktigste");
            return new(name, title, cut, orders) { IsOfStorm = true, Without = [.. NotOfStorms, .. without] };
        }

        var reopen = new Phrase(
            "Inspect the fill before reopening. Note what happened, also if nothing did",
            "Inspiser fyllingen før vegen åpnes. Noter hva som skjedde, også om ingenting skjedde"
        );
        var look = new Phrase(
            "Look at the inlet and the fill when passing",
            "Se på innløpet og fyllingen når dere passerer"
        );
        WorklistSheet[] sheets =
        [
            Sheet(
                new("Before", "Før"),
                answer.ToClear.Where(line => !line.Result.IsUninspected).Select(Clearing),
                WorklistForm.Event
            ),
            Sheet(
                new("Before, uninspected", "Før, uinspiserte"),
                answer.ToClear.Where(line => line.Result.IsUninspected).Select(Clearing),
                WorklistForm.Event
            ),
            Sheet(
                new("After", "Etter"),
                answer.ToInspect.Select(line => Inspection(line, reopen, StormWords.Risk(line.Result)))
            ),
            Sheet(
                new("Unknown", "Ukjente"),
                answer.Unknown.Select(line => Inspection(line, look, StormWords.Of(line.Result.Doubt)))
            ),
        ];
        var book = new WorklistBook(language, answer.Inputs.Method.Economy.Currency);
        WholeFile.Replace(path, staged => book.Write(staged, sheets));
    }

    /// <summary>The lists, and only a count of the culverts that the storm does not reach.</summary>
    public static JsonObject Json(StormAnswer answer)
    {
        var columns = Columns(answer);
        JsonArray Rows(IEnumerable<StormLine> lines) => [.. lines.Select(line => RowJson.Of(columns, line))];
        JsonArray Closures(IEnumerable<StormClosure> closures) =>
            [
                .. closures.Select(closure => new JsonObject
                {
                    ["name"] = closure.Name,
                    ["chance_of_closure"] = closure.Chance,
                    ["unknown"] = closure.Unknown,
                    ["likeliest_at"] = closure.Worst.Site.Id,
                }),
            ];
        return new()
        {
            ["run_id"] = answer.Run.Id.ToString(CultureInfo.InvariantCulture),
            ["culverts"] = answer.Lines.Count,
            ["not_reached"] = answer.NotReached,
            ["clear_by"] = answer.ClearBy,
            ["clear"] = Rows(answer.ToClear),
            ["inspect"] = Rows(answer.ToInspect),
            ["unknown"] = Rows(answer.Unknown),
            ["routes"] = Closures(answer.Routes),
            ["cut_off"] = Closures(answer.CutOff),
        };
    }

    /// <summary>Leaves the folder where someone has put more in it.</summary>
    public static void Remove(string folder)
    {
        foreach (var name in new[] { PageName, CsvName, WorklistForm.StormFileName })
        {
            File.Delete(Path.Combine(folder, name));
        }

        if (Directory.GetFileSystemEntries(folder).Length == 0)
        {
            Directory.Delete(folder);
        }
    }

    private static string? InUtc(DateTimeOffset? time) =>
        time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);

    private static TableColumn<StormLine>[] Columns(StormAnswer answer) =>
        [
            Text("id", line => line.Site.Id),
            Text("route", line => line.Site.Route),
            Number("chainage_km", "km", line => line.Site.ChainageKm, Heading.PositionDigits),
            Number("lat", "°", line => line.Site.Lat, Heading.PositionDigits),
            Number("lon", "°", line => line.Site.Lon, Heading.PositionDigits),
            Number("flood_m3s", "m³/s", line => line.Result.FloodM3s),
            Number("chance_of_ponding", "", line => line.Result.Chances?.Ponding, ChanceDigits),
            Number("chance_of_closure", "", line => line.Result.Chances?.Closure, ChanceDigits),
            Number("chance_of_washout", "", line => line.Result.Chances?.Washout, ChanceDigits),
            Number("washout_chance_removed_by_cleaning", "", line => line.Result.WashoutChanceRemoved, ChanceDigits),
            Number("at_stake", Heading.Money, line => line.AtStake),
            Text("before", line => line.Before),
            Text("after", line => line.After),
            Text("clear_by", line => line.Result.IsToClear ? InUtc(answer.DeadlineOf(line)) : null),
            Number("chance_of_washout_at_worst", "", line => line.Result.AtWorst?.Washout, ChanceDigits),
            Text("assumed", line => line.Result.IsUninspected ? "half blocked, for cleaning" : null),
            Text("doubt", line => StormWords.Of(line.Result.Doubt).English),
        ];
}
