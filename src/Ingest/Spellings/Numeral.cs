namespace RiskPipeline.Ingest.Spellings;

/// <summary>A number as people write it, at the start of a text.</summary>
/// <param name="Length">How much of the text it takes up.</param>
/// <param name="Mark">Its decimal mark, or zero.</param>
/// <param name="IsAmbiguous">Written as 1,234 or 1.234, so that it may be a thousand times the value.</param>
internal readonly record struct Numeral(double Value, int Length, char Mark, bool IsAmbiguous)
{
    private const int Longest = 64;
    private const string Spaces = " \u00A0\u202F\u2009'’";

    /// <summary>The whole text as a finite number, with any one mark as the decimal one.</summary>
    public static double? Parse(ReadOnlySpan<char> text) =>
        TryRead(text, out var numeral) && numeral.Length == text.Length ? numeral.Value : null;

    public static bool TryRead(ReadOnlySpan<char> text, out Numeral numeral) =>
        TryReadPlain(text, out numeral) || TryReadAny(text, out numeral);

    // Up to 15 digits and a power of ten are both exact, so their quotient is correctly rounded.
    private static bool TryReadPlain(ReadOnlySpan<char> text, out Numeral numeral)
    {
        numeral = default;
        if (text.Length is 0 or > 15 || !char.IsAsciiDigit(text[^1]))
        {
            return false;
        }

        var digits = 0L;
        var scale = 1.0;
        var markAt = -1;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                digits = unchecked((digits * 10) + (text[i] - '0'));
                scale *= markAt < 0 ? 1 : 10;
            }
            else if (text[i] is '.' or ',' && markAt < 0)
            {
                markAt = i;
            }
            else
            {
                return false;
            }
        }

        var isAmbiguous = scale == 1000 && markAt is >= 1 and <= 3 && text[0] != '0';
        numeral = new(digits / scale, text.Length, markAt < 0 ? '\0' : text[markAt], isAmbiguous);
        return true;
    }

    private static bool TryReadAny(ReadOnlySpan<char> text, out Numeral numeral)
    {
        numeral = default;
        var start = text is ['-' or '+' or '−', ..] ? 1 : 0;
        var end = start;
        while (end < text.Length && GoesOn(text[end..], isFirst: end == start))
        {
            end++;
        }

        var body = text[start..end];
        var markAt = body.LastIndexOfAny('.', ',');
        markAt = markAt >= 0 && body.IndexOf(body[markAt]) == markAt ? markAt : -1;
        var whole = markAt < 0 ? body : body[..markAt];
        var fraction = markAt < 0 ? [] : body[(markAt + 1)..];
        var exponent = text[end..][..ExponentLength(text[end..])];
        if (
            end + exponent.Length > Longest
            || whole.Length + fraction.Length == 0
            || fraction.ContainsAnyExceptInRange('0', '9')
            || !IsGrouped(whole)
        )
        {
            return false;
        }

        Span<char> plain = stackalloc char[Longest + 1];
        var length = 0;
        foreach (var digit in whole)
        {
            plain[length] = digit;
            length += char.IsAsciiDigit(digit) ? 1 : 0;
        }

        plain[length..].TryWrite($".{fraction}{exponent}", out var rest);
        var value = double.Parse(plain[..(length + rest)], NumberStyles.Float, CultureInfo.InvariantCulture);
        var isAmbiguous = fraction.Length == 3 && whole.Length is >= 1 and <= 3 && whole[0] != '0' && exponent.IsEmpty;
        var signed = text[0] is '-' or '−' && value != 0 ? -value : value;
        numeral = new(signed, end + exponent.Length, markAt < 0 ? '\0' : body[markAt], isAmbiguous);
        return double.IsFinite(value);
    }

    /// <summary>Whether a text starts with a digit, a mark, or a space within a number.</summary>
    private static bool GoesOn(ReadOnlySpan<char> text, bool isFirst) =>
        text[0] is (>= '0' and <= '9') or '.' or ','
        || (!isFirst && text is [var space, >= '0' and <= '9', ..] && Spaces.Contains(space));

    private static int ExponentLength(ReadOnlySpan<char> text)
    {
        var start = text switch
        {
            ['e' or 'E', '+' or '-', ..] => 2,
            ['e' or 'E', ..] => 1,
            _ => 0,
        };
        var digits = text[start..].IndexOfAnyExceptInRange('0', '9') is var at and >= 0 ? at : text.Length - start;
        return start > 0 && digits > 0 ? start + digits : 0;
    }

    /// <summary>Digits alone, or in threes with one kind of separator.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
        {
            return true;
        }

        var holds = first is >= 1 and <= 3 && whole[0] != '0' && (whole.Length - first) % 4 == 0;
        for (var i = first; holds && i < whole.Length; i++)
        {
            holds = (i - first) % 4 == 0 ? whole[i] == whole[first] : char.IsAsciiDigit(whole[i]);
        }

        return holds;
    }
}
