namespace RiskPipeline.Reporting.Tables;

/// <summary>A number, a text or nothing. An empty text and a number that is not finite are nothing.</summary>
internal readonly struct TableCell
{
    // Inverted, so that the default is NaN. With no flag beside it, a cell is returned in two registers.
    private readonly long invertedBits;

    private TableCell(double number) => invertedBits = ~BitConverter.DoubleToInt64Bits(number);

    private TableCell(string? text) => Text = text is "" ? null : text;

    public double? Number =>
        BitConverter.Int64BitsToDouble(~invertedBits) is var number && double.IsFinite(number) ? number : null;

    /// <summary>For a page, which can show an infinite return period.</summary>
    public double? Figure =>
        BitConverter.Int64BitsToDouble(~invertedBits) is var number and not double.NaN ? number : null;

    public string? Text { get; }

    public static implicit operator TableCell(double? number) => new(number ?? double.NaN);

    public static implicit operator TableCell(string? text) => new(text);
}

public enum CellKind
{
    Text,
    Number,
    Whole,
}

/// <summary>A column's name and type.</summary>
/// <param name="Unit">A symbol, or <see cref="Money"/>.</param>
/// <param name="Digits">The significant digits that text formats keep.</param>
public record Heading(string Name, CellKind Kind, string Unit = "", int Digits = Heading.UsualDigits)
{
    internal const int UsualDigits = 7;
    internal const int PositionDigits = 10;

    /// <summary>Stands for the currency of the run's settings.</summary>
    public const string Money = "¤";
}

internal sealed record TableColumn<TRow>(
    string Name,
    CellKind Kind,
    string Unit,
    int Digits,
    Func<TRow, TableCell> Read
) : Heading(Name, Kind, Unit, Digits);

/// <summary>Makes the columns of a table whose rows are <typeparamref name="TRow"/>.</summary>
internal static class ColumnOf<TRow>
{
    public static TableColumn<TRow> Text(string name, Func<TRow, TableCell> read) =>
        new(name, CellKind.Text, "", 0, read);

    public static TableColumn<TRow> Whole(string name, Func<TRow, TableCell> read) =>
        new(name, CellKind.Whole, "", 0, read);

    public static TableColumn<TRow> Number(
        string name,
        string unit,
        Func<TRow, TableCell> read,
        int digits = Heading.UsualDigits
    ) => new(name, CellKind.Number, unit, digits, read);
}
