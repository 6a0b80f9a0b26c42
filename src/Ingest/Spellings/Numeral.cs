namespace RiskPipeline.Ingest.Spellings;

/// <summary>A number as people write it, at the start of a text.</summary>
/// <param name="Length">How much of the text it takes up.</param>
/// <param name="Mark">Its decimal mark, or zero.</param>
/// <param name="IsAmbiguous">Written as 1,234 or 1.234, so that it may be a thousand times the value.</param>
internal readonly partial record struct Numeral(double Value, int Length, char Mark, bool IsAmbiguous)
{
    private const int Longest = 64;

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
        var matches = Extent().EnumerateMatches(text);
        var written = matches.MoveNext() ? text[..matches.Current.Length] : [];
        var exponent = written.IndexOfAny('e', 'E') is >= 0 and var exponentAt ? written[exponentAt..] : [];
        var body = written[..^exponent.Length].TrimStart("-+−");
        var markAt = body.LastIndexOfAny('.', ',');
        markAt = markAt >= 0 && body.IndexOf(body[markAt]) == markAt ? markAt : -1;
        var whole = markAt < 0 ? body : body[..markAt];
        var fraction = markAt < 0 ? [] : body[(markAt + 1)..];
        if (
            written.Length > Longest
            || whole.Length + fraction.Length == 0
            || fraction.ContainsAnyExceptInRange('0', '9')
            || (whole.ContainsAnyExceptInRange('0', '9') && !InThrees().IsMatch(whole))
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
        numeral = new(signed, written.Length, markAt < 0 ? '\0' : body[markAt], isAmbiguous);
        return double.IsFinite(value);
    }

    /// <summary>A sign, then digits and marks with any space or apostrophe between them, then an exponent.</summary>
    [GeneratedRegex(@"^[-+−]?[0-9.,]+(?:[ \u00A0\u202F\u2009'’][0-9][0-9.,]*)*(?:[eE][-+]?[0-9]+)?")]
    private static partial Regex Extent();

    /// <summary>Thousands, with one kind of separator.</summary>
    [GeneratedRegex(@"^[1-9][0-9]{0,2}([^0-9])[0-9]{3}(?:\1[0-9]{3})*$")]
    private static partial Regex InThrees();
}
