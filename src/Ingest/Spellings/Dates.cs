namespace RiskPipeline.Ingest.Spellings;

internal static partial class Dates
{
    private static readonly int SpreadsheetEpoch = new DateOnly(1899, 12, 30).DayNumber;

    private static readonly Vocabulary<int> Months = new Vocabulary<int>()
        .With(1, "jan|januar|january")
        .With(2, "feb|februar|february")
        .With(3, "mar|mars|march")
        .With(4, "apr|april")
        .With(5, "mai|may")
        .With(6, "jun|juni|june")
        .With(7, "jul|juli|july")
        .With(8, "aug|august")
        .With(9, "sep|sept|september")
        .With(10, "okt|oct|oktober|october")
        .With(11, "nov|november")
        .With(12, "des|dec|desember|december");

    /// <summary>A day between 1800 and 2199 in any usual spelling. A time of day after it is ignored.</summary>
    /// <param name="isMonthFirst">How to take 01/02/2024.</param>
    public static DateOnly? Parse(ReadOnlySpan<char> text, bool isMonthFirst = false)
    {
        if (text is [_, _, _, _, '-', _, _, '-', _, _] && Whole(text[..4]) is > 0 and var isoYear)
        {
            return Day(isoYear, Whole(text[5..7]), Whole(text[8..]));
        }

        if (Numeral.Parse(text) is { } number)
        {
            if (text.Length == 8 && Whole(text) > 0)
            {
                return Day(Whole(text[..4]), Whole(text[4..6]), Whole(text[6..]));
            }

            return number is >= 10_000 and < 100_000 ? DateOnly.FromDayNumber(SpreadsheetEpoch + (int)number) : null;
        }

        if (text.Length > 60 || ThreeParts().Match(text.ToString()) is not { Success: true } match)
        {
            return null;
        }

        var (first, second, third) = (match.Groups[1].Value, match.Groups[2].Value, match.Groups[3].Value);
        if (Whole(first) > 0 && first.Length == 4)
        {
            return Day(Whole(first), Month(second), Whole(third));
        }

        var year = third.Length == 2 ? Whole(third) + (Whole(third) < 70 ? 2000 : 1900) : Whole(third);
        return char.IsLetter(first[0]) || (isMonthFirst && !char.IsLetter(second[0]))
            ? Day(year, Month(first), Whole(second))
            : Day(year, Month(second), Whole(first));
    }

    /// <summary>The first two numbers of a date such as 01/02/2024, whose order differs between countries.</summary>
    public static (int First, int Second)? Slashed(ReadOnlySpan<char> text) =>
        text.IndexOf('/') is (1 or 2) and var one && text[(one + 1)..].IndexOf('/') is (1 or 2) and var two
            ? (Whole(text[..one]), Whole(text.Slice(one + 1, two)))
            : null;

    private static int Whole(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static int Month(string text) => char.IsLetter(text[0]) ? Months.Find(text) : Whole(text);

    private static DateOnly? Day(int year, int month, int day) =>
        year is >= 1800 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    [GeneratedRegex(
        @"^([0-9]{1,4}|\p{L}{3,9})(?:st|nd|rd|th)?[-./ ]+([0-9]{1,2}|\p{L}{3,9})(?:st|nd|rd|th)?[-./, ]+([0-9]{1,4})"
            + @"(?:$|Z$|[T ,+].*[0-9][:.][0-9])"
    )]
    private static partial Regex ThreeParts();
}
