using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Cells;

/// <summary>
/// Turns the cells under one heading into entries. One is made per table column, so that a cell costs no lookup or
/// allocation.
/// </summary>
internal abstract class CellReader(Column column)
{
    public Column Column { get; } = column;

    /// <param name="unit">Null is the column's own.</param>
    /// <param name="index">The place of the table's column, where its other cells may settle a doubt.</param>
    public static CellReader For(Column column, TableConventions conventions, Unit? unit = null, int index = -1) =>
        column.Kind switch
        {
            _ when column == CoreColumns.BlockedInletPct || column == CoreColumns.BlockedBarrelPct => new NumberReader(
                column,
                conventions,
                null,
                new UnitGuesses(conventions, index).Blockage
            ),
            ColumnKind.Whole when column == CoreColumns.Condition => new GradeReader(conventions),
            ColumnKind.Whole when column == HistoryColumns.BuiltYear => new YearReader(column),
            ColumnKind.Number or ColumnKind.Whole => new NumberReader(column, conventions, unit),
            ColumnKind.Choice or ColumnKind.Choices => new ChoiceReader(column),
            ColumnKind.Date => new DateReader(column, conventions),
            _ => new TextCellReader(column),
        };

    /// <param name="cell">Trimmed and not empty.</param>
    /// <param name="isNumber">The file holds it as a number, so its point is a decimal one.</param>
    public abstract void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft);

    /// <summary>Reads a row's cell, unless it is empty.</summary>
    public void ReadAt(Rows row, int index, Draft draft)
    {
        if (row[index] is { IsEmpty: false } cell)
        {
            Read(cell, row.IsNumber(index), draft);
        }
    }

    /// <summary>Notes an error, unless the cell only says that the value is unknown.</summary>
    protected void Refuse(ReadOnlySpan<char> cell, Phrase cause, Draft draft)
    {
        if (!UserText.IsUnknown(cell))
        {
            draft.Invalid(Column, cell, cause);
        }
    }
}

/// <summary>A reader of columns that repeat a few texts, each of which is worked out once.</summary>
internal abstract class RepeatReader<T>(Column column) : CellReader(column)
{
    private const int MostRemembered = 20_000;

    private readonly Dictionary<string, T> seen = [];

    protected T Meaning(ReadOnlySpan<char> cell)
    {
        if (!seen.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var meaning))
        {
            var text = cell.ToString();
            meaning = Interpret(text);
            if (seen.Count < MostRemembered && text.Length < 200)
            {
                seen[text] = meaning;
            }
        }

        return meaning;
    }

    protected abstract T Interpret(string cell);
}

/// <summary>A column whose heading gives it a unit of another kind, such as a blockage in centimetres.</summary>
internal sealed class WrongUnitReader(Column column, string unit) : CellReader(column)
{
    private readonly Phrase cause = Say(
        $"is in '{unit}' by its heading, which is no unit for this column",
        $"er i «{unit}» ifølge overskriften, og den enheten passer ikke til kolonnen"
    );

    public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft) => Refuse(cell, cause, draft);
}

internal sealed class TextCellReader(Column column) : RepeatReader<string?>(column)
{
    private const int LongestText = 2000;

    private static readonly Phrase NoCurve = new(
        "is not a curve: write two or more rising stage:value pairs, such as 0:0 1.5:800",
        "er ikke en kurve: skriv minst to stigende par av vannstand:verdi, for eksempel 0:0 1,5:800"
    );
    private static readonly Phrase TooLong = Say(
        $"is longer than {LongestText} characters",
        $"er lengre enn {LongestText} tegn"
    );

    public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft)
    {
        if (Meaning(cell) is { } text)
        {
            draft.Set(Column, text);
        }
        else
        {
            Refuse(cell, Column.Kind == ColumnKind.Curve ? NoCurve : TooLong, draft);
        }
    }

    protected override string? Interpret(string cell) =>
        UserText.IsUnknown(cell)
        || (Column.Kind == ColumnKind.Curve ? !Curve.TryParse(cell, out _) : cell.Length > LongestText)
            ? null
            : UserText.Plain(cell);
}

/// <param name="isLenient">The heading is a vague one, such as "type", so an unknown word is no error.</param>
internal sealed class ChoiceReader(Column column, bool isLenient = false) : RepeatReader<int?>(column)
{
    private readonly Vocabulary<int?> words = ColumnWords.Of(column);
    private readonly Phrase choices = ChoiceNames.AllOf(column);

    public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft)
    {
        if (Meaning(cell) is { } held)
        {
            draft.Set(Column, held);
        }
        else if (!isLenient && !UserText.IsUnknown(cell))
        {
            draft.Invalid(Column, cell, $"is not among: {choices}", $"er ikke blant de gyldige verdiene: {choices}");
        }
        else if (!UserText.IsUnknown(cell) && UserText.Shorten(cell) is var word && draft.IsFirstTime(Column, word))
        {
            var name = InputWords.Name(Column);
            draft.WarnOnce(
                Column,
                $"'{word}' does not name a {name} ({choices}), and is not used in any row",
                $"«{word}» angir ikke {name} ({choices}), og brukes ikke i noen rad"
            );
        }
    }

    protected override int? Interpret(string cell) =>
        words.Find(cell) ?? (Column.Kind == ColumnKind.Choices ? Union(cell, ",;|+/&", ReadList) : null);

    /// <param name="separators">Empty for any white space.</param>
    private static int? Union(string text, string separators, Func<string, int?> read) =>
        text.Split(separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries) is [_, ..] parts
            ? parts.Where(part => part is not ("og" or "and")).Aggregate((int?)0, (all, part) => all | read(part))
            : null;

    private int? ReadList(string list) => words.Find(list) ?? Union(list, "", word => words.Find(word));
}

internal sealed class DateReader(Column column, TableConventions conventions) : CellReader(column)
{
    // In the time zone that is furthest ahead.
    private readonly DateOnly today = DateOnly.FromDateTime(DateTime.UtcNow.AddHours(14));
    private readonly bool mayLieAhead = column.Name == "override_until";

    public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft)
    {
        var isMonthFirst = false;
        var isAmbiguous = false;
        if (Dates.Slashed(cell) is var (first, second) && first != second)
        {
            isAmbiguous = first <= 12 && second <= 12 && conventions.IsMonthFirst is null;
            isMonthFirst = second > 12 || (first <= 12 && conventions.IsMonthFirst == true);
        }

        var exact = Dates.Parse(cell, isMonthFirst);
        if ((exact ?? (cell.Length == 4 ? Dates.Parse($"{cell}-01-01") : null)) is not { } day)
        {
            Refuse(
                cell,
                new("is not a date: write it as 2024-06-30", "er ikke en dato: skriv den som 2024-06-30"),
                draft
            );
        }
        else if (!mayLieAhead && (isAmbiguous ? day.Year > today.Year : day > today))
        {
            // A mistyped date would otherwise stand as the newest inspection, and erase what the real ones found.
            draft.Invalid(Column, cell, "is after today", "er en dato fram i tid");
        }
        else if (isAmbiguous)
        {
            // The wrong reading could let an older clean inspection erase a fault.
            var text = UserText.Shorten(cell);
            draft.Set(Column, new DateOnly(day.Year, 1, 1).DayNumber, Origin.Derived);
            draft.Warn(
                Column,
                $"'{text}' is ambiguous, so only its year is used: write it as year-month-day",
                $"«{text}» er tvetydig, så bare året brukes: skriv datoen som år-måned-dag"
            );
        }
        else
        {
            draft.Set(Column, day.DayNumber, exact is null ? Origin.Derived : Origin.Recorded);
        }
    }
}
