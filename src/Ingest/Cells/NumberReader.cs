using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static System.FormattableString;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Cells;

/// <summary>Reads a quantity, converts it to its column's unit and holds it against the column's ranges.</summary>
/// <param name="headerUnit">Null leaves it to the guess, and without one is the column's own.</param>
internal class NumberReader(Column column, TableConventions conventions, Unit? headerUnit, UnitGuess? guess = null)
    : CellReader(column)
{
    private static readonly Phrase WrongUnit = new(
        "is not a number in a unit that fits the column",
        "er ikke et tall med en enhet som passer til kolonnen"
    );

    private readonly Units units = new(column);

    protected TableConventions Conventions => conventions;

    public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft)
    {
        if (FeetAndInches(cell) is { } length)
        {
            Accept(length, cell, null, Origin.Recorded, draft);
            return;
        }

        if (!Numeral.TryRead(cell, out var numeral))
        {
            Refuse(cell, new Phrase("is not a number", "er ikke et tall"), draft);
            return;
        }

        var rest = cell[numeral.Length..].TrimStart();
        if (!rest.IsEmpty && Compound(numeral.Value, rest) is { } compound)
        {
            Accept(compound, cell, null, Origin.Recorded, draft);
            return;
        }

        var (unit, origin, refusal) = rest.IsEmpty
            ? UnitOfBare(numeral.Value, draft)
            : new(units.Find(rest), Origin.Recorded, WrongUnit);
        if (unit is null)
        {
            Refuse(cell, refusal, draft);
        }
        else if ((isNumber ? unit.Convert(numeral.Value, units.Own) : Settle(numeral, unit)) is { } value)
        {
            Accept(value, cell, rest.IsEmpty && unit != units.Own ? unit : null, origin, draft);
        }
        else
        {
            draft.Invalid(
                Column,
                cell,
                $"is ambiguous: '{numeral.Mark}' may mark decimals or thousands. "
                    + $"Write it without, or set input.decimal_mark",
                $"er tvetydig: «{numeral.Mark}» kan være desimaltegn eller tusenskille. Skriv "
                    + $"tallet uten, eller bruk innstillingen input.decimal_mark"
            );
        }
    }

    private UnitChoice UnitOfBare(double number, Draft draft) =>
        headerUnit is null && guess is not null
            ? guess(Column, number, draft)
            : new(headerUnit ?? units.Own, Origin.Recorded);

    /// <summary>A length such as 2'6", in the column's unit.</summary>
    private double? FeetAndInches(ReadOnlySpan<char> cell)
    {
        if (cell[^1] is not ('"' or '″') || !units.All.Contains(Units.Foot))
        {
            return null;
        }

        var mark = cell.IndexOfAny('\'', '′');
        var inches =
            mark < 0 ? null : (12 * Numeral.Parse(cell[..mark])) + Numeral.Parse(cell[(mark + 1)..^1].Trim(" -"));
        return inches is { } known ? Units.Inch.Convert(known, units.Own) : null;
    }

    /// <summary>A slope of 1:50, or a chainage of 12+345.</summary>
    private double? Compound(double first, ReadOnlySpan<char> rest) =>
        (rest[0], Numeral.Parse(rest[1..].Trim())) switch
        {
            (':' or '/', > 0 and var run) when Column == CoreColumns.Slope => first / run,
            ('+', >= 0 and < 1000 and var metres) when Column == CoreColumns.ChainageKm && first >= 0 => Math.Round(
                first + (metres / 1000),
                9
            ),
            _ => null,
        };

    /// <summary>
    /// The value in the column's unit, or null where both readings of 1,234 are possible and nothing tells them apart.
    /// </summary>
    private double? Settle(Numeral numeral, Unit unit)
    {
        var asDecimal = unit.Convert(numeral.Value, units.Own);
        if (!numeral.IsAmbiguous)
        {
            return asDecimal;
        }

        var asThousands = unit.Convert(Math.Round(numeral.Value * 1000), units.Own);
        if (conventions.SetMark is { } mark)
        {
            return mark == numeral.Mark ? asDecimal : asThousands;
        }

        if (!Column.Possible.Contains(asThousands))
        {
            return asDecimal;
        }

        // Nobody counts vehicles, or measures a culvert in millimetres, to three decimals.
        if (Column == CoreColumns.Aadt || (unit == Units.Millimetre && units.Own == Units.Metre))
        {
            return asThousands;
        }

        if (conventions.IsDecimal(numeral.Mark))
        {
            return asDecimal;
        }

        var areBothPossible = Column.Possible.Contains(asDecimal) && !conventions.GroupsBy(numeral.Mark);
        return areBothPossible ? null : asThousands;
    }

    /// <param name="unspoken">
    /// The unit to name in a message, where the cell is in another than the column's and does not say so.
    /// </param>
    private void Accept(double value, ReadOnlySpan<char> cell, Unit? unspoken, Origin origin, Draft draft)
    {
        if (!Column.Possible.Contains(value))
        {
            draft.Invalid(
                Column,
                cell,
                $"{Label(unspoken)}is impossible: the value must lie {Between(Column.Possible)}{Hint(value)}",
                $"{Label(unspoken)}er umulig: verdien må ligge {Between(Column.Possible)}{Hint(value)}"
            );
        }
        else if (Column.Kind == ColumnKind.Whole && value != Math.Floor(value))
        {
            draft.Invalid(Column, cell, "is not a whole number", "er ikke et heltall");
        }
        else
        {
            draft.Set(Column, value, origin);
            if (Column.Usual is { } usual && !usual.Contains(value))
            {
                draft.Warn(
                    Column,
                    $"'{UserText.Shorten(cell)}' {Label(unspoken)}is unusual: the value mostly lies {Between(usual)}",
                    $"«{UserText.Shorten(cell)}» {Label(unspoken)}er uvanlig: verdien ligger som regel {Between(usual)}"
                );
            }
        }
    }

    private static string Label(Unit? unit) => unit is null ? "" : $"{unit.Symbol} ";

    private Phrase Between(Interval range)
    {
        var high = InputWords.Value(Column, Invariant($"{range.High:0.######}"));
        return Say($"between {range.Low:0.######} and {high}", $"mellom {range.Low:0.######} og {high}");
    }

    private Phrase Hint(double value)
    {
        var range = Column.Usual ?? Column.Possible;
        Phrase? unit = Column.Unit switch
        {
            "m" when value >= 100 && Column.Usual?.Contains(value / 1000) == true => new("millimetres", "millimeter"),
            "m" when value > 0 && Column.Usual?.Contains(value / 100) == true => new("centimetres", "centimeter"),
            "m" when headerUnit == Units.Millimetre && range.Contains(value * 1000) => new("metres", "meter"),
            "m/m" when value is > 0 and <= 100 => new("percent or per mille", "prosent eller promille"),
            _ => null,
        };
        return unit is { } likely ? Say($"; it looks like {likely}", $"; det ser ut som {likely}") : Verbatim("");
    }
}
