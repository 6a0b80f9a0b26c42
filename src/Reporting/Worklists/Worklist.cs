using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Workbooks;
using SpreadCheetah;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Worklists;

/// <summary>
/// <c>worklist.xlsx</c>: the culverts that need a visit, with empty columns for what the crew finds and does.
/// </summary>
internal static class Worklist
{
    /// <summary>More than any crew takes out. A rerun of one route gives that route's whole list.</summary>
    public const int MostRows = 10_000;

    private const int HeadingRow = 3;
    private const int ReasonWidth = 46;
    private const double LineHeight = 13;

    private static readonly Phrase SheetName = new("Work list", "Arbeidsliste");

    private static readonly Phrase Instruction = new(
        "Fill in the yellow columns where you have been, always with the date. Leave the other rows as they are.",
        "Fyll ut de gule kolonnene der dere har vært, alltid med dato. La de andre radene stå som de er."
    );

    private static readonly (Phrase Heading, double Width)[] Printed =
    [
        (new("Route", "Strekning"), 12),
        (new("Km", "Km"), 8),
        (WorklistForm.Id, 13),
        (new("Priority", "Prioritet"), 10),
        (new("What to do", "Hva skal gjøres"), 14),
        (new("Why", "Hvorfor"), ReasonWidth),
        (new("Size on record (mm)", "Registrert dimensjon (mm)"), 11),
        (new("Map", "Kart"), 10),
    ];

    private static readonly (Phrase Heading, double Width)[] ToFillIn =
    [
        (WorklistForm.Date, 11),
        (WorklistForm.Work, 11),
        (WorklistForm.Blockage, 12),
        (WorklistForm.Condition, 15),
        (WorklistForm.Size, 14),
        (WorklistForm.Cover, 12),
        (WorklistForm.Note, 20),
        (WorklistForm.Lining, 15),
        (WorklistForm.LiningSize, 14),
    ];

    public static void Write(Report report, string path) => WriteAsync(report, path, MostRows).GetAwaiter().GetResult();

    internal static async Task WriteAsync(Report report, string path, int mostRows)
    {
        var language = report.Language;
        var due = report.Rows.Where(row => WorklistWords.NeedsVisit(row.Culvert)).Take(mostRows + 1).ToList();
        var stops = DrivingOrder.Sort(due.Take(mostRows), row => row.Culvert.Site).ToList();
        using var workbook = new MemoryStream();
        var options = new SpreadCheetahOptions
        {
            DocumentProperties = null,
            CompressionLevel = SpreadCheetahCompressionLevel.Fastest,
            PreserveStringWhitespace = true,

            // Excel can do without them, but some other spreadsheets cannot.
            WriteCellReferenceAttributes = true,
        };
        await using (var book = await Spreadsheet.CreateNewAsync(workbook, options))
        {
            var styles = new WorklistStyles(book);
            await book.StartWorksheetAsync(SheetName.In(language), Layout(stops.Count));
            await book.AddRowAsync([new Cell(Title(report, stops.Count, due.Count > mostRows), styles.Title)]);
            await book.AddRowAsync([new Cell(Instruction.In(language))]);
            Cell[] headings =
            [
                .. Printed.Select(column => new Cell(column.Heading.In(language), styles.Heading)),
                .. ToFillIn.Select(column => new Cell(column.Heading.In(language), styles.HeadingToFillIn)),
            ];
            await book.AddRowAsync(headings, new RowOptions { Height = 4.5 * LineHeight });
            foreach (var stop in stops)
            {
                var lines = Math.Clamp(1 + (stop.Reason.Length / ReasonWidth), 2, 12);
                await book.AddRowAsync(
                    Cells(stop, styles, language),
                    new RowOptions { Height = 4 + (lines * LineHeight) }
                );
            }

            AddChoices(book, HeadingRow + Math.Max(stops.Count, 1), language);
            await book.FinishAsync();
        }

        PrintSetup.Copy(workbook, path, SheetName.In(language), HeadingRow);
    }

    private static string Title(Report report, int count, bool isCut)
    {
        var source = Invariant($"{report.Run.Id}, {report.Run.InputReadAt?.UtcDateTime:yyyy-MM-dd}");
        var title = new Phrase($"Work list from run {source}", $"Arbeidsliste fra kjøring {source}");
        var cut = new Phrase(
            $". Only the {count} that rank highest: a rerun of one route gives all of its culverts",
            $". Bare de {count} høyest rangerte: en ny kjøring av én strekning gir alle stikkrennene der"
        );
        return title.In(report.Language) + (isCut ? cut.In(report.Language) : "");
    }

    private static WorksheetOptions Layout(int rows)
    {
        var lastColumn = SpreadsheetUtility.GetColumnName(Printed.Length + ToFillIn.Length);
        var layout = new WorksheetOptions
        {
            FrozenRows = HeadingRow,
            FrozenColumns = 1 + Array.FindIndex(Printed, column => column.Heading == WorklistForm.Id),
            AutoFilter = new AutoFilterOptions(Invariant($"A{HeadingRow}:{lastColumn}{HeadingRow + rows}")),
        };
        foreach (var (index, column) in Printed.Concat(ToFillIn).Index())
        {
            layout.Column(index + 1).Width = column.Width;
        }

        return layout;
    }

    private static Cell[] Cells(ListRow row, WorklistStyles styles, Language language)
    {
        var site = row.Culvert.Site;
        var priority = row.Culvert.Verdict.Priority;
        Cell Text(string? text) => new(text is null ? null : CellText.Of(text, language), styles.Text);
        var position = WorklistWords.Position(site);
        return
        [
            Text(site.Route),
            new(site.ChainageKm, styles.Chainage),
            Text(site.Id),
            new(Labels.Of(priority).In(language), styles.Of(priority)),
            Text(WorklistWords.Task(row.Culvert, language)),
            Text(row.Reason),
            Text(WorklistWords.Size(site)),
            WorklistWords.Map(site) is { } map
                ? new(Formula.Hyperlink(map, position), position, styles.Link)
                : Text(null),
            .. ToFillIn.Select(column => new Cell(
                (string?)null,
                column.Heading == WorklistForm.Date ? styles.BlankDate : styles.Blank
            )),
        ];
    }

    private static void AddChoices(Spreadsheet book, int lastRow, Language language)
    {
        void Add(Phrase heading, DataValidation validation, Phrase? hint = null)
        {
            var number = Printed.Length + 1 + Array.FindIndex(ToFillIn, column => column.Heading == heading);
            var name = SpreadsheetUtility.GetColumnName(number);
            validation.InputMessage = hint?.In(language);
            book.AddDataValidation(Invariant($"{name}{HeadingRow + 1}:{name}{lastRow}"), validation);
        }

        DataValidation ListOf(IEnumerable<Phrase> choices) =>
            DataValidation.ListValues(choices.Select(choice => choice.In(language)));

        Add(WorklistForm.Date, DataValidation.DateTimeGreaterThan(new DateTime(2000, 1, 1)));
        Add(WorklistForm.Work, ListOf(WorklistForm.Works));
        Add(WorklistForm.Blockage, DataValidation.ListValues(["0", "10", "25", "50", "75", "90", "100"]));
        Add(WorklistForm.Condition, ListOf(WorklistForm.Conditions));
        Add(
            WorklistForm.Size,
            DataValidation.TextLengthLessThan(30),
            new(
                "Inside measure: 600 for a pipe, 800x600 for a box (width x height), 2xØ600 for two pipes.",
                "Innvendig mål: 600 for rør, 800x600 for firkant (bredde x høyde), 2xØ600 for to rør."
            )
        );
        Add(
            WorklistForm.Cover,
            DataValidation.DecimalBetween(0, 100),
            new("From the top of the culvert up to the road.", "Fra toppen av stikkrenna opp til vegen.")
        );
        Add(
            WorklistForm.Lining,
            ListOf(WorklistForm.Linings),
            new("Only where you have laid a new lining.", "Bare der dere har lagt ny sikring.")
        );
        Add(
            WorklistForm.LiningSize,
            DataValidation.DecimalBetween(0.01, 5),
            new("The median stone, or the gabion's thickness.", "Median steinstørrelse, eller gabionens tykkelse.")
        );
    }
}
