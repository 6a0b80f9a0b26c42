using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Workbooks;
using SpreadCheetah;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Worklists;

/// <summary>One work list. It is written by year, and within a year in driving order.</summary>
internal sealed record WorklistSheet(Phrase Name, string Title, IReadOnlyList<WorkOrder> Orders)
{
    /// <summary>Headings of <see cref="WorklistForm"/> that this crew has no use for. The date and the blockage always stay.</summary>
    public Phrase[] Without { get; init; } = [];

    /// <summary>Whether the year, the section and the price have columns before those to fill in.</summary>
    public bool IsOfPlan { get; init; }

    /// <summary>Whether it has a hidden column for what a storm was expected to do, and none for a price.</summary>
    public bool IsOfStorm { get; init; }
}

/// <summary>Writes any work lists as a workbook to print or fill in, which a run reads back.</summary>
internal sealed class WorklistBook(Language language, string currency)
{
    /// <summary>More than any crew takes out.</summary>
    public const int MostRows = 10_000;

    private const int HeadingRow = 3;
    private const double LineHeight = 13;

    private static readonly Phrase Instruction = new(
        "Fill in the yellow columns where you have been, always with the date. Leave the other rows as they are.",
        "Fyll ut de gule kolonnene der dere har vært, alltid med dato. La de andre radene stå som de er."
    );

    private static readonly (Phrase Heading, double Width)[] ToFillIn =
    [
        (WorklistForm.Date, 11),
        (WorklistForm.Work, 11),
        (WorklistForm.Blockage, 10),
        (WorklistForm.Condition, 11),
        (WorklistForm.Size, 11),
        (WorklistForm.Cover, 12),
        (WorklistForm.Note, 16),
        (WorklistForm.Lining, 15),
        (WorklistForm.LiningSize, 14),
        (WorklistForm.Event, 11),
        (WorklistForm.CatchmentChecked, 11),
    ];

    public async Task WriteAsync(string path, params IReadOnlyList<WorklistSheet> sheets)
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
        var columns = Columns(sheet, styles);
        await book.StartWorksheetAsync(sheet.Name.In(language), Layout(columns, sheet.Orders.Count));
        await book.AddRowAsync([new Cell(sheet.Title, styles.Title)]);
        await book.AddRowAsync([new Cell(Instruction.In(language))]);
        var headings = columns.ConvertAll(column => new Cell(
            column.Heading.In(language),
            column.IsToFillIn ? styles.HeadingToFillIn : styles.Heading
        ));
        await book.AddRowAsync(headings, new RowOptions { Height = 4.5 * LineHeight });
        foreach (
            var order in sheet
                .Orders.GroupBy(order => order.Year)
                .OrderBy(year => year.Key)
                .SelectMany(year => DrivingOrder.Sort(year, order => order.Site))
        )
        {
            var lines = columns.Max(column =>
                column.Width > 0 ? 1 + (int)((column.Text?.Invoke(order)?.Length ?? 0) / (0.9 * column.Width)) : 0
            );
            await book.AddRowAsync(
                columns.ConvertAll(column => CellOf(column, order, styles)),
                new RowOptions { Height = 4 + (Math.Clamp(lines, 2, 12) * LineHeight) }
            );
        }

        AddChoices(book, columns.ConvertAll(column => column.Heading), HeadingRow + Math.Max(sheet.Orders.Count, 1));
    }

    private Cell CellOf(SheetColumn column, WorkOrder order, WorklistStyles styles) =>
        column.Other?.Invoke(order)
        ?? new(column.Text?.Invoke(order) is { } text ? CellText.Of(text, language) : null, styles.Text);

    private List<SheetColumn> Columns(WorklistSheet sheet, WorklistStyles styles)
    {
        var cost = new SheetColumn(new($"Cost ({currency})", $"Kostnad ({currency})"), 10)
        {
            Other = order => new(order.Cost, styles.Money),
        };
        var task = new SheetColumn(new("What to do", "Hva skal gjøres"), sheet.IsOfPlan ? 16 : 26)
        {
            Text = order => sheet.IsOfPlan || order.Section is null ? order.Task : $"{order.Task}: {order.Section}",
        };
        var section = new SheetColumn(new("To lay or build", "Skal legges eller bygges"), 22)
        {
            Text = order => order.Section,
        };
        var year = new SheetColumn(new("Year", "År"), 6) { Other = order => new(order.Year, styles.Whole) };
        SheetColumn[] ofPlan = sheet.Orders.Any(order => order.Section is not null)
            ? [section, year, cost]
            : [year, cost];
        return
        [
            new(new("Route", "Strekning"), 10) { Text = order => order.Site.Route },
            new(new("Km", "Km"), 8) { Other = order => new(order.Site.ChainageKm, styles.Chainage) },
            new(WorklistForm.Id, 14) { Text = order => order.Site.Id },
            new(new("Priority", "Prioritet"), 10)
            {
                Other = order => new(Labels.Of(order.Priority).In(language), styles.Of(order.Priority)),
            },
            task,
            .. sheet.IsOfPlan ? ofPlan : [],
            new(new("Why", "Hvorfor"), 28) { Text = order => order.Why },
            new(new("Size on record (mm)", "Registrert dimensjon (mm)"), 11)
            {
                Text = order => WorklistWords.Size(order.Site),
            },
            new(new("Map", "Kart"), 10) { Other = order => Link(order.Site, styles) },
            .. from column in ToFillIn
            where !sheet.Without.Contains(column.Heading)
            let blank = new Cell((string?)null, column.Heading == WorklistForm.Date ? styles.BlankDate : styles.Blank)
            select new SheetColumn(column.Heading, column.Width) { Other = _ => blank, IsToFillIn = true },
            .. sheet.IsOfPlan || sheet.IsOfStorm ? [] : new[] { cost },
            new(WorklistForm.SentFor, 0) { Text = order => order.Site.Faults ?? SentFor.Spell([]) },
            sheet.IsOfStorm
                ? new(WorklistForm.Predicted, 0) { Text = order => order.Predicted }
                : new(WorklistForm.Ordered, 0) { Text = order => order.Ordered?.Spell() },
        ];
    }

    private static Cell Link(Site site, WorklistStyles styles)
    {
        var position = WorklistWords.Position(site);
        return WorklistWords.Map(site) is { } map
            ? new(Formula.Hyperlink(map, position), position, styles.Link)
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

    private void AddChoices(Spreadsheet book, List<Phrase> headings, int lastRow)
    {
        void Add(Phrase heading, DataValidation validation, Phrase? hint = null)
        {
            if (!headings.Contains(heading))
            {
                return;
            }

            var name = SpreadsheetUtility.GetColumnName(1 + headings.IndexOf(heading));
            validation.InputMessage = hint?.In(language);
            book.AddDataValidation(Invariant($"{name}{HeadingRow + 1}:{name}{lastRow}"), validation);
        }

        DataValidation ListOf(IEnumerable<Phrase> choices) =>
            DataValidation.ListValues(choices.Select(choice => choice.In(language)));

        DataValidation WordsOf(Column column) => ListOf(column.Words.Select(word => ChoiceNames.Of(column, word)));

        Add(WorklistForm.Date, DataValidation.DateTimeGreaterThan(new DateTime(2000, 1, 1)));
        Add(WorklistForm.Work, WordsOf(WorkColumns.WorkDone));
        Add(
            WorklistForm.Event,
            WordsOf(HistoryColumns.Event),
            new(
                "After a storm, choose none where it is undamaged.",
                "Etter en flom velger dere ingen der den er uskadd."
            )
        );
        Add(
            WorklistForm.CatchmentChecked,
            WordsOf(FloodColumns.CatchmentChecked),
            new("Only where you were asked to check them.", "Bare der dere er bedt om å kontrollere dem.")
        );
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

    /// <param name="Width">Zero hides it.</param>
    private sealed record SheetColumn(Phrase Heading, double Width)
    {
        public Func<WorkOrder, string?>? Text { get; init; }

        public Func<WorkOrder, Cell>? Other { get; init; }

        public bool IsToFillIn { get; init; }
    }
}
