using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Workbooks;
using SpreadCheetah;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Worklists;

/// <summary>One work list. It is written in driving order.</summary>
/// <param name="Cut">Follows the title where there are too many orders.</param>
/// <param name="Orders">Those that matter most first.</param>
internal sealed record WorklistSheet(Phrase Name, Phrase Title, Phrase Cut, IEnumerable<WorkOrder> Orders)
{
    /// <summary>Headings of <see cref="WorklistForm"/> that this crew can spare. Date and blockage stay.</summary>
    public Phrase[] Without { get; init; } = [];

    /// <summary>Whether the year, the section and the price have columns before those to fill in.</summary>
    public bool IsOfPlan { get; init; }

    /// <summary>Whether it has a hidden column for what a storm was expected to do, and none for a price.</summary>
    public bool IsOfStorm { get; init; }
}

/// <summary>Writes any work lists as a workbook to print or fill in, which a run reads back.</summary>
internal sealed class WorklistBook(Language language, string currency, int mostRows = WorklistBook.MostRows)
{
    /// <summary>More than any crew takes out.</summary>
    public const int MostRows = 10_000;

    private const int HeadingRow = 3;
    private const double LineHeight = 13;

    private static readonly Phrase Instruction = new(
        "Fill in the yellow columns where you have been, always with the date. Leave the other rows as they are.",
        "Fyll ut de gule kolonnene der dere har vært, alltid med dato. La de andre radene stå som de er."
    );

    /// <summary>An empty list would print as a page, and is left out. But a workbook needs one sheet.</summary>
    public void Write(string path, params WorklistSheet[] sheets)
    {
        var read = Array.ConvertAll(sheets, sheet => sheet with { Orders = [.. sheet.Orders.Take(mostRows + 1)] });
        WriteAsync(path, [.. read.Where(sheet => sheet.Orders.Any()).DefaultIfEmpty(read[0])]).GetAwaiter().GetResult();
    }

    private async Task WriteAsync(string path, WorklistSheet[] sheets)
    {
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
            foreach (var sheet in sheets)
            {
                await AddAsync(book, sheet, styles);
            }

            await book.FinishAsync();
        }

        PrintSetup.Copy(workbook, path, [.. sheets.Select(sheet => sheet.Name.In(language))], HeadingRow);
    }

    private async Task AddAsync(Spreadsheet book, WorklistSheet sheet, WorklistStyles styles)
    {
        var title = sheet.Title.In(language) + (sheet.Orders.Count() > mostRows ? $". {sheet.Cut.In(language)}" : "");
        var orders = sheet.Orders.Take(mostRows).ToList();
        var columns = Columns(sheet, orders, styles);
        await book.StartWorksheetAsync(sheet.Name.In(language), Layout(columns, orders.Count));
        await book.AddRowAsync([new Cell(title, styles.Title)]);
        await book.AddRowAsync([new Cell(Instruction.In(language))]);
        var headings = columns.ConvertAll(column => new Cell(
            column.Heading.In(language),
            column.IsToFillIn ? styles.HeadingToFillIn : styles.Heading
        ));
        await book.AddRowAsync(headings, new RowOptions { Height = 4.5 * LineHeight });
        foreach (var order in DrivingOrder.Sort(orders))
        {
            var lines = columns.Max(column =>
                column.Width > 0 ? 1 + (int)((column.Text?.Invoke(order)?.Length ?? 0) / (0.9 * column.Width)) : 0
            );
            var cells = columns.ConvertAll(column => CellOf(column, order, styles));
            await book.AddRowAsync(cells, new RowOptions { Height = 4 + (Math.Clamp(lines, 2, 12) * LineHeight) });
        }

        var lastRow = HeadingRow + Math.Max(orders.Count, 1);
        foreach (var (index, column) in columns.Index())
        {
            if (column.Rule is { } rule)
            {
                var name = SpreadsheetUtility.GetColumnName(index + 1);
                rule.InputMessage = column.Hint?.In(language);
                book.AddDataValidation(Invariant($"{name}{HeadingRow + 1}:{name}{lastRow}"), rule);
            }
        }
    }

    private Cell CellOf(SheetColumn column, WorkOrder order, WorklistStyles styles) =>
        column.Other?.Invoke(order)
        ?? new(column.Text?.Invoke(order) is { } text ? CellText.Of(text, language) : null, styles.Text);

    private List<SheetColumn> Columns(WorklistSheet sheet, List<WorkOrder> orders, WorklistStyles styles)
    {
        var costs = new Phrase($"Cost ({currency})", $"Kostnad ({currency})");
        var cost = new SheetColumn(costs, 10, Other: order => new(order.Cost, styles.Money));
        var year = new SheetColumn(new("Year", "År"), 6, Other: order => new(order.Year, styles.Whole));
        var section = new SheetColumn(new("To lay or build", "Skal legges eller bygges"), 22, order => order.Section);
        SheetColumn[] ofPlan = orders.Any(order => order.Section is not null) ? [section, year, cost] : [year, cost];
        return
        [
            new(new("Route", "Strekning"), 10, order => order.Site.Route),
            new(new("Km", "Km"), 8, Other: order => new(order.Site.ChainageKm, styles.Chainage)),
            new(WorklistForm.Id, 14, order => order.Site.Id),
            new(new("Priority", "Prioritet"), 10, Other: order =>
                new(Labels.Of(order.Priority).In(language), styles.Of(order.Priority))
            ),
            new(new("What to do", "Hva skal gjøres"), sheet.IsOfPlan ? 16 : 26, order =>
                sheet.IsOfPlan || order.Section is null ? order.Task : $"{order.Task}: {order.Section}"
            ),
            .. sheet.IsOfPlan ? ofPlan : [],
            new(new("Why", "Hvorfor"), 28, order => order.Why),
            new(new("Size on record (mm)", "Registrert dimensjon (mm)"), 11, order => WorklistWords.Size(order.Site)),
            new(new("Map", "Kart"), 10, Other: order => Link(order.Site, styles)),
            .. from column in ToFillIn()
            where !sheet.Without.Contains(column.Heading)
            let blank = new Cell((string?)null, column.Heading == WorklistForm.Date ? styles.BlankDate : styles.Blank)
            select column with
            {
                Other = _ => blank,
                IsToFillIn = true,
            },
            .. sheet.IsOfPlan || sheet.IsOfStorm ? [] : new[] { cost },
            new(WorklistForm.SentFor, 0, order => order.Site.Faults ?? SentFor.Spell([])),
            sheet.IsOfStorm
                ? new(WorklistForm.Predicted, 0, order => order.Predicted)
                : new(WorklistForm.Ordered, 0, order => order.Ordered?.Spell()),
        ];
    }

    /// <summary>Its text is the position, which is of use on paper too.</summary>
    private static Cell Link(Site site, WorklistStyles styles)
    {
        var position = Invariant($"{site.Lat:F5}, {site.Lon:F5}");
        var map = Invariant($"https://www.openstreetmap.org/?mlat={site.Lat:F6}&mlon={site.Lon:F6}&zoom=17");
        return site is { Lat: not null, Lon: not null }
            ? new(Formula.Hyperlink(new Uri(map), position), position, styles.Link)
            : new((string?)null, styles.Text);
    }

    private static WorksheetOptions Layout(List<SheetColumn> columns, int rows)
    {
        var layout = new WorksheetOptions
        {
            FrozenRows = HeadingRow,
            FrozenColumns = 1 + columns.FindIndex(column => column.Heading == WorklistForm.Id),
            // The hidden columns too, so that they follow their rows when a crew sorts them.
            AutoFilter = new AutoFilterOptions(
                Invariant($"A{HeadingRow}:{SpreadsheetUtility.GetColumnName(columns.Count)}{HeadingRow + rows}")
            ),
        };
        foreach (var (index, column) in columns.Index())
        {
            layout.Column(index + 1).Width = Math.Max(column.Width, 1);
            layout.Column(index + 1).Hidden = column.Width == 0;
        }

        return layout;
    }

    private SheetColumn[] ToFillIn() =>
        [
            new(WorklistForm.Date, 11, Rule: DataValidation.DateTimeGreaterThan(new DateTime(2000, 1, 1))),
            new(WorklistForm.Work, 11, Rule: WordsOf(WorkColumns.WorkDone)),
            new(WorklistForm.Blockage, 10, Rule: DataValidation.ListValues(["0", "10", "25", "50", "75", "90", "100"])),
            new(WorklistForm.Condition, 11, Rule: ListOf(WorklistForm.Conditions)),
            new(WorklistForm.Size, 11, Rule: DataValidation.TextLengthLessThan(30))
            {
                Hint = new(
                    "Inside measure: 600 for a pipe, 800x600 for a box (width x height), 2xØ600 for two pipes.",
                    "Innvendig mål: 600 for rør, 800x600 for firkant (bredde x høyde), 2xØ600 for to rør."
                ),
            },
            new(WorklistForm.Cover, 12, Rule: DataValidation.DecimalBetween(0, 100))
            {
                Hint = new("From the top of the culvert up to the road.", "Fra toppen av stikkrenna opp til vegen."),
            },
            new(WorklistForm.Note, 16),
            new(WorklistForm.Lining, 15, Rule: ListOf(WorklistForm.Linings))
            {
                Hint = new("Only where you have laid a new lining.", "Bare der dere har lagt ny sikring."),
            },
            new(WorklistForm.LiningSize, 14, Rule: DataValidation.DecimalBetween(0.01, 5))
            {
                Hint = new(
                    "The median stone, or the gabion's thickness.",
                    "Median steinstørrelse, eller gabionens tykkelse."
                ),
            },
            new(WorklistForm.Event, 11, Rule: WordsOf(HistoryColumns.Event))
            {
                Hint = new(
                    "After a storm, choose none where it is undamaged.",
                    "Etter en flom velger dere ingen der den er uskadd."
                ),
            },
            new(WorklistForm.CatchmentChecked, 11, Rule: WordsOf(FloodColumns.CatchmentChecked))
            {
                Hint = new("Only where you were asked to check them.", "Bare der dere er bedt om å kontrollere dem."),
            },
        ];

    private DataValidation ListOf(IEnumerable<Phrase> choices) =>
        DataValidation.ListValues(choices.Select(choice => choice.In(language)));

    private DataValidation WordsOf(Column column) => ListOf(column.Words.Select(word => ChoiceNames.Of(column, word)));

    /// <param name="Width">Zero hides it.</param>
    /// <param name="Rule">What a crew may fill in.</param>
    private sealed record SheetColumn(
        Phrase Heading,
        double Width,
        Func<WorkOrder, string?>? Text = null,
        Func<WorkOrder, Cell>? Other = null,
        DataValidation? Rule = null,
        Phrase? Hint = null,
        bool IsToFillIn = false
    );
}
