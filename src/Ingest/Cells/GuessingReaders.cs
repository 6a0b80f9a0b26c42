using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Cells;

/// <summary>A quantity under a heading with no unit, such as "area".</summary>
/// <param name="guess">Null where the likely units are too far apart for a guess.</param>
internal sealed class GuessedUnitReader(Column column, TableConventions conventions, Unit? guess)
    : NumberReader(column, conventions, guess)
{
    private readonly Unit? guess = guess;

    protected override Phrase NoUnit =>
        new(
            "has no unit, in a table with US units: put the unit in the heading",
            "mangler enhet, i en tabell med amerikanske enheter: oppgi enheten i overskriften"
        );

    protected override Unit? UnitOf(double number, Draft draft, ref Origin origin)
    {
        origin = Origin.Assumed;
        return guess;
    }
}

/// <summary>A slope under a heading with no unit, such as "fall".</summary>
internal sealed class BareSlopeReader(TableConventions conventions, int index)
    : NumberReader(CoreColumns.Slope, conventions, null)
{
    protected override Unit? UnitOf(double number, Draft draft, ref Origin origin)
    {
        origin = Origin.Assumed;
        if (Conventions.Largest(index) <= 0.3)
        {
            draft.WarnOnce(
                Column,
                "the heading gives no unit; the slopes are all small, and were read as m/m",
                "overskriften oppgir ingen enhet; alle fallene er små, og ble lest som m/m"
            );
            return base.UnitOf(number, draft, ref origin);
        }

        // The flatter reading gives the lower capacity.
        draft.WarnOnce(
            Column,
            "the heading gives no unit, and the slopes may be in % or ‰; ‰ was assumed. Put the unit in the heading",
            "overskriften oppgir ingen enhet, og fallet kan være i % eller ‰; ‰ er antatt. Oppgi enheten i overskriften"
        );
        return Units.PerMille;
    }
}

/// <summary>An opening under a heading with no unit, such as "diameter".</summary>
internal sealed class BareOpeningReader(Column column, TableConventions conventions, int index)
    : NumberReader(column, conventions, null)
{
    protected override Phrase NoUnit =>
        new(
            "has no unit, and may be in centimetres, feet or inches: put the unit in the heading",
            "mangler enhet, og kan være i centimeter, fot eller tommer: oppgi enheten i overskriften"
        );

    protected override Unit? UnitOf(double number, Draft draft, ref Origin origin)
    {
        origin = Origin.Assumed;
        draft.WarnOnce(
            Column,
            "the heading gives no unit: numbers under 10 were read as metres, and from 100 up as millimetres",
            "overskriften oppgir ingen enhet: tall under 10 ble lest som "
                + "meter, og tall fra 100 og oppover som millimeter"
        );
        if (number < 10)
        {
            // A pipe of 8 inches or a box of 4 feet would pass anything as metres.
            var mayBeUs = number >= 2 && double.IsInteger(number) && !Conventions.LooksMetric(index);
            return mayBeUs ? null : Units.Metre;
        }

        var mayBeCentimetres = number < 100 || (number <= 300 && Conventions.IsLikeCentimetres(index));
        return mayBeCentimetres ? null : Units.Millimetre;
    }
}

/// <summary>
/// An opening with no unit in a table with US units. Where feet and inches are both likely, inches give the smaller.
/// </summary>
internal sealed class BareUsOpeningReader(Column column, TableConventions conventions, int index)
    : NumberReader(column, conventions, null)
{
    protected override Unit? UnitOf(double number, Draft draft, ref Origin origin)
    {
        origin = Origin.Assumed;
        var unit = number switch
        {
            >= 200 => Units.Millimetre,
            < 10 when Conventions.IsMostlyUnderTen(index) => Units.Foot,
            _ => Units.Inch,
        };
        if (draft.IsFirstTime(Column, unit.Symbol))
        {
            draft.WarnOnce(
                Column,
                $"the heading gives no unit, and the table has US units: sizes were read in "
                    + $"{unit.Symbol}. Put the unit in the heading or in a mapping",
                $"overskriften oppgir ingen enhet, og tabellen har amerikanske enheter: målene ble lest i "
                    + $"{unit.Symbol}. Oppgi enheten i overskriften eller i en kolonnekobling"
            );
        }

        return unit;
    }
}

/// <summary>A column whose heading gives it a unit of another kind, such as a blockage in centimetres.</summary>
internal sealed class WrongUnitReader(Column column, string unit) : CellReader(column)
{
    private readonly Phrase cause = Say(
        $"is in '{unit}' by its heading, which is no unit for this column",
        $"er i «{unit}» ifølge overskriften, og den enheten passer ikke til kolonnen"
    );

    public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft) => Refuse(cell, cause, draft);
}

/// <summary>A cover under a heading with no unit. A large one is in centimetres as likely as in metres.</summary>
internal sealed class BareCoverReader(TableConventions conventions)
    : NumberReader(CoreColumns.CoverM, conventions, null)
{
    protected override Unit? UnitOf(double number, Draft draft, ref Origin origin) =>
        number >= Column.Usual?.High ? null : Units.Metre;
}

/// <summary>A blockage. Nobody records one of 0.9 %, so a bare number under 1 is a share of the whole.</summary>
internal sealed class BlockageReader(Column column, TableConventions conventions, int index)
    : NumberReader(column, conventions, null)
{
    private static readonly Unit Share = new("", 1, "");

    protected override Unit? UnitOf(double number, Draft draft, ref Origin origin)
    {
        if (number is not (> 0 and <= 1) || (number == 1 && Conventions.Largest(index) != 1))
        {
            return Units.Percent;
        }

        origin = Origin.Assumed;
        draft.Warn(
            Column,
            $"{number} looks like a share of 1, and was read as {100 * number:0.#} %: write the sign % to mean less",
            $"{number} ser ut som en andel av 1, og ble lest som {100 * number:0.#} %: skriv tegnet % hvis det er mindre"
        );
        return Share;
    }
}
