using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Ingest.Spellings;
using static System.FormattableString;

namespace RiskPipeline.Ingest.Cells;

/// <summary>Reads a quantity, converts it to its column's unit and holds it against the column's ranges.</summary>
/// <param name="headerUnit">Null is the column's own.</param>
internal class NumberReader(Column column, Habits habits, Unit? headerUnit) : CellReader(column)
{
    private readonly Units units = new(column);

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
            Refuse(
                cell,
                rest.IsEmpty
                    ? "has no unit, and may be in centimetres: put the unit in the heading"
                    : "is not a number in a unit that fits the column",
                draft
            );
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
        return habits.SetMark is { } mark ? (mark == numeral.Mark ? asDecimal : asThousands)
            : !Column.Possible.Contains(asThousands) ? asDecimal
            // Nobody counts vehicles, or measures a culvert in millimetres, to three decimals.
            : Column == CoreColumns.Aadt || (unit == Units.Millimetre && units.Own == Units.Metre) ? asThousands
            : habits.IsDecimal(numeral.Mark) ? asDecimal
            : Column.Possible.Contains(asDecimal) && !habits.GroupsBy(numeral.Mark) ? null
            : asThousands;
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
                    $"'{Words.Shorten(cell)}' {Label(unspoken)}is unusual: {Column.Name} mostly lies {Between(usual)}"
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
                    $"'{Words.Shorten(cell)}' was read as less than 1 %, but looks like a share of 1: write a half as 50"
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

/// <summary>A slope under a heading with no unit, such as "fall".</summary>
internal sealed class BareSlopeReader(Habits habits, int index) : NumberReader(CoreColumns.Slope, habits, null)
{
    private readonly Habits habits = habits;

    protected override Unit? UnitOf(double number, Draft draft, ref Origin origin)
    {
        if (!habits.IsAboveRatios(index))
        {
            draft.WarnOnce(Column, "the heading gives no unit; the slopes are all small, and were read as m/m");
            return base.UnitOf(number, draft, ref origin);
        }

        // The flatter reading gives the lower capacity.
        origin = Origin.Assumed;
        draft.WarnOnce(
            Column,
            "the heading gives no unit, and the slopes may be in % or ‰; ‰ was assumed. Put the unit in the heading"
        );
        return Units.PerMille;
    }
}

/// <summary>An opening under a heading with no unit, such as "diameter".</summary>
internal sealed class BareOpeningReader(Column column, Habits habits, int index) : NumberReader(column, habits, null)
{
    private readonly Habits habits = habits;

    protected override Unit? UnitOf(double number, Draft draft, ref Origin origin)
    {
        draft.WarnOnce(
            Column,
            "the heading gives no unit: numbers under 10 were read as metres, and from 100 up as millimetres"
        );
        return number < 10 ? Units.Metre
            : number < 100 || (number <= 300 && habits.IsLikeCentimetres(index)) ? null
            : Units.Millimetre;
    }
}
