using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Rainfall;

/// <summary>The durations or the return periods of a rainfall table.</summary>
/// <param name="Names">How its heading starts.</param>
/// <param name="Units">In minutes or years.</param>
internal sealed record Axis(string Names, Vocabulary<double?> Units)
{
    public static readonly Axis Duration = new(
        "duration|varighet",
        new Vocabulary<double?>()
            .With(1, "min|minutes|minutt|minutter")
            .With(60, "h|hr|t|hour|hours|time|timer")
            .With(1440, "d|day|days|døgn")
    );

    public static readonly Axis Period = new(
        "returnperiod|gjentaksintervall|returperiode|frequency|frekvens",
        new Vocabulary<double?>().With(1, "år|yr|y|year|years")
    );

    private static readonly char[] Separators = [' ', '_', '(', ')', '[', ']'];

    public int IndexIn(HeadedTable table) =>
        Array.FindIndex(table.Headers, header =>
            UserText.Fold(header) is var word
            && Names.Split('|').Any(name => word.StartsWith(name, StringComparison.Ordinal))
        );

    /// <summary>From the row's own column, or else from the heading above the value.</summary>
    public double? Read(HeadedTable table, Rows row, int own, int value) =>
        own < 0 ? Across(table.Headers[value]) : Amount(row[own].ToString(), UnitIn(table.Headers[own]) ?? 1);

    /// <summary>A heading such as "200", "T200", "200 år" or "10 min (mm)".</summary>
    public double? Across(string header) =>
        Amount(header.Split('(', '[')[0].TrimStart('T', 't', '=', '_', ' ').Trim(), 1);

    private double? UnitIn(string header) =>
        header.Split(Separators).Select(word => Units.Find(word)).FirstOrDefault(size => size is not null);

    /// <summary>Such as "10-min:", "24hr" or "100".</summary>
    /// <param name="size">That of a bare number, or null where it must have a unit.</param>
    public double? Amount(string text, double? size)
    {
        if (!Numeral.TryRead(text, out var numeral))
        {
            return null;
        }

        var unit = text[numeral.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries).FirstOrDefault();
        return numeral.Value * (numeral.Length == text.Length ? size : Units.Find(unit));
    }
}
