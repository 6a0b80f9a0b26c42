using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Cells;

/// <summary>
/// The year of building as registers hold it: a year, a date, "ca. 1975" or "1970s", with 0 and 9999 for unknown. No
/// pass rests on it, so one that cannot be read is no error.
/// </summary>
internal sealed partial class YearReader(Column column) : RepeatReader<(int Year, Origin Origin)?>(column)
{
    public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft)
    {
        if (Meaning(cell) is var (year, origin))
        {
            draft.Set(Column, year, origin);
        }
        else if (!UserText.IsUnknown(cell) && Numeral.Parse(cell) is not (<= 0 or 9999))
        {
            var text = UserText.Shorten(cell);
            draft.Warn(Column, $"'{text}' is no year, and is not used", $"«{text}» er ikke et årstall, og brukes ikke");
        }
    }

    protected override (int Year, Origin Origin)? Interpret(string cell)
    {
        // A program may write 1975 as 1,975 or 1 975.
        var number = Numeral.Parse(cell.Length == 5 ? cell.Remove(1, char.IsAsciiDigit(cell[1]) ? 0 : 1) : cell);
        if (number is { } year && double.IsInteger(year) && Column.Possible.Contains(year))
        {
            return ((int)year, Origin.Recorded);
        }

        if (Dates.Parse(cell) is { } day)
        {
            return (day.Year, Origin.Recorded);
        }

        return Year().Match(cell) is { Success: true } match
            ? (int.Parse(match.ValueSpan, CultureInfo.InvariantCulture), Origin.Derived)
            : null;
    }

    [GeneratedRegex("(?<![0-9])(1[6-9]|20)[0-9]{2}(?![0-9])")]
    private static partial Regex Year();
}
