using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Ingest.Spellings;
using static System.FormattableString;

namespace RiskPipeline.Ingest.Cells;

/// <summary>Reads a quantity, converts it to its column's unit and holds it against the column's ranges.</summary>
/// <param name="headerUnit">Null is the column's own.</param>
internal class NumberReader(Column column, TableConventions conventions, Unit? headerUnit) : CellReader(column)
{
    private readonly Units units = new(column);

    /// <summary>Why a bare number whose unit cannot be told is an error.</summary>
    protected virtual string NoUnit => "has no unit, and may be in centimetres: put the unit in the heading";

    public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft)
    {
        if (!Numeral.TryRead(cell, out var numeral))
        {
            Refuse(cell, "is not a number", draft);
            return;
        }

        var rest = cell[numeral.Length..].TrimStart();
        var origin = Origin.Recorded;
        if (!rest.IsEmpty && Compound(numeral.Value, rest) is { } compound)
        {
            Accept(compound, cell, null, origin, draft);
        }
        else if ((rest.IsEmpty ? UnitOf(numeral.Value, draft, ref origin) : units.Find(rest)) is not { } unit)
        {
            Refuse(cell, rest.IsEmpty ? NoUnit : "is not a number in a unit that fits the column", draft);
        }
        else if ((isNumber ? unit.Convert(numeral.Value, units.Own) : Settle(numeral, unit)) is { } value)
        {
            Accept(value, cell, rest.IsEmpty && unit != units.Own ? unit : null, origin, draft);
        }
        else
        {
            Refuse(
                cell,
                $"is ambiguous: '{numeral.Mark}' may mark decimals or thousands. Write it without, or set input.decimal_mark",
                draft
            );
        }
    }

    /// <summary>The unit of a bare number, or null if it cannot be told.</summary>
    protected virtual Unit? UnitOf(double number, Draft draft, ref Origin origin) => headerUnit ?? units.Own;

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
                $"{Label(unspoken)}is impossible: {Column.Name} must lie {Between(Column.Possible)}{Hint(value)}"
            );
        }
        else if (Column.Kind == ColumnKind.Whole && value != Math.Floor(value))
        {
            draft.Invalid(Column, cell, "is not a whole number");
        }
        else
        {
            draft.Set(Column, value, origin);
            if (Column.Usual is { } usual && !usual.Contains(value))
            {
                draft.Warn(
                    Column,
                    $"'{UserText.Shorten(cell)}' {Label(unspoken)}is unusual: {Column.Name} mostly lies {Between(usual)}"
                );
            }
            else if (
                value is > 0 and < 1
                && (Column == CoreColumns.BlockedInletPct || Column == CoreColumns.BlockedBarrelPct)
                && !cell.Contains('%')
            )
            {
                draft.Warn(
                    Column,
                    $"'{UserText.Shorten(cell)}' was read as less than 1 %, but looks like a share of 1: write a half as 50"
                );
            }
        }
    }

    private static string Label(Unit? unit) => unit is null ? "" : $"{unit.Symbol} ";

    private string Between(Interval range) =>
        Invariant($"between {range.Low:0.######} and {range.High:0.######} {Column.Unit}").TrimEnd();

    private string Hint(double value) =>
        (Column.Unit, Column.Usual ?? Column.Possible) switch
        {
            ("m", var range) when Column.Usual is not null && value >= 100 && range.Contains(value / 1000) =>
                "; it looks like millimetres",
            ("m", var range) when Column.Usual is not null && value > 0 && range.Contains(value / 100) =>
                "; it looks like centimetres",
            ("m", var range) when headerUnit == Units.Millimetre && range.Contains(value * 1000) =>
                "; it looks like metres",
            ("m/m", _) when value is > 0 and <= 100 => "; it looks like percent or per mille",
            _ => "",
        };
}
