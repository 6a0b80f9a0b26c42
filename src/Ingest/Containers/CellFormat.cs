namespace RiskPipeline.Ingest.Containers;

/// <summary>What a cell's number format means for its value: 20 % is held as 0.2, and id 007 as 7.</summary>
/// <param name="Zeros">The format, where it only pads a whole number.</param>
internal sealed partial record CellFormat(bool IsPercent, string? Zeros)
{
    public static CellFormat Of(string code) =>
        new(
            Label().Replace(code, "").Contains('%'),
            code.Length > 1 && code.All(letter => letter == '0') ? code : null
        );

    /// <summary>The value as its author saw it.</summary>
    public object Show(double number)
    {
        if (IsPercent)
        {
            return (number * 100).ToString("0.0000######", CultureInfo.InvariantCulture) + " %";
        }

        return Zeros is not null && double.IsInteger(number)
            ? number.ToString(Zeros, CultureInfo.InvariantCulture)
            : number;
    }

    // Text in quotes, a sign after a backslash, padding, and a colour or locale in brackets say nothing of the value.
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]", RegexOptions.NonBacktracking)]
    private static partial Regex Label();
}
