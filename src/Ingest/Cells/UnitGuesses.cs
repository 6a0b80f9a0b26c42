using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Cells;

/// <summary>The unit that a number is taken to be in.</summary>
/// <param name="Unit">Null where it cannot be told.</param>
/// <param name="Refusal">Why the cell is then an error.</param>
internal readonly record struct UnitChoice(Unit? Unit, Origin Origin = Origin.Assumed, Phrase Refusal = default);

internal delegate UnitChoice UnitGuess(Column column, double number, Draft draft);

/// <summary>The units of numbers for which neither the heading nor the cell gives one.</summary>
/// <param name="index">The place of the table's column, whose other cells may settle a doubt.</param>
internal sealed class UnitGuesses(TableConventions conventions, int index)
{
    private static readonly Unit Share = new("", 1, "");

    /// <summary>One unit for the whole column, as under "area".</summary>
    /// <param name="unit">Null where the likely US units are too far apart for a guess.</param>
    public static UnitGuess Always(Unit? unit)
    {
        var refusal = new Phrase(
            "has no unit, in a table with US units: put the unit in the heading",
            "mangler enhet, i en tabell med amerikanske enheter: oppgi enheten i overskriften"
        );
        return (_, _, _) => new(unit, Refusal: refusal);
    }

    /// <summary>A large cover is in centimetres as likely as in metres.</summary>
    public static UnitChoice Cover(Column column, double number, Draft draft)
    {
        var refusal = new Phrase(
            "has no unit, and may be in centimetres: put the unit in the heading",
            "mangler enhet, og kan være i centimeter: oppgi enheten i overskriften"
        );
        return new(number >= column.Usual?.High ? null : Units.Metre, Origin.Recorded, refusal);
    }

    public UnitChoice Slope(Column column, double number, Draft draft)
    {
        if (conventions.Largest(index) <= 0.3)
        {
            draft.WarnOnce(
                column,
                "the heading gives no unit; the slopes are all small, and were read as m/m",
                "overskriften oppgir ingen enhet; alle fallene er små, og ble lest som m/m"
            );
            return new(Units.Ratio);
        }

        // The flatter reading gives the lower capacity.
        draft.WarnOnce(
            column,
            "the heading gives no unit, and the slopes may be in % or ‰; ‰ was assumed. Put the unit in the heading",
            "overskriften oppgir ingen enhet, og fallet kan være i % eller ‰; ‰ er antatt. Oppgi enheten i overskriften"
        );
        return new(Units.PerMille);
    }

    public UnitChoice Opening(Column column, double number, Draft draft)
    {
        draft.WarnOnce(
            column,
            "the heading gives no unit: numbers under 10 were read as metres, and from 100 up as millimetres",
            "overskriften oppgir ingen enhet: tall under 10 ble lest som meter, "
                + "og tall fra 100 og oppover som millimeter"
        );
        var refusal = new Phrase(
            "has no unit, and may be in centimetres, feet or inches: put the unit in the heading",
            "mangler enhet, og kan være i centimeter, fot eller tommer: oppgi enheten i overskriften"
        );
        if (number < 10)
        {
            // A pipe of 8 inches or a box of 4 feet would pass anything as metres.
            var mayBeUs = number >= 2 && double.IsInteger(number) && !conventions.LooksMetric(index);
            return new(mayBeUs ? null : Units.Metre, Refusal: refusal);
        }

        var mayBeCentimetres = number < 100 || (number <= 300 && conventions.IsLikeCentimetres(index));
        return new(mayBeCentimetres ? null : Units.Millimetre, Refusal: refusal);
    }

    /// <summary>In a table with US units. Where feet and inches are both likely, inches give the smaller.</summary>
    public UnitChoice UsOpening(Column column, double number, Draft draft)
    {
        var unit = number switch
        {
            >= 200 => Units.Millimetre,
            < 10 when conventions.IsMostlyUnderTen(index) => Units.Foot,
            _ => Units.Inch,
        };
        if (draft.IsFirstTime(column, unit.Symbol))
        {
            draft.WarnOnce(
                column,
                $"the heading gives no unit, and the table has US units: sizes were read in "
                    + $"{unit.Symbol}. Put the unit in the heading or in a mapping",
                $"overskriften oppgir ingen enhet, og tabellen har amerikanske enheter: målene ble lest i "
                    + $"{unit.Symbol}. Oppgi enheten i overskriften eller i en kolonnekobling"
            );
        }

        return new(unit);
    }

    /// <summary>Nobody records a blockage of 0.9 %, so a bare number under 1 is a share of the whole.</summary>
    public UnitChoice Blockage(Column column, double number, Draft draft)
    {
        if (number is not (> 0 and <= 1) || (number == 1 && conventions.Largest(index) != 1))
        {
            return new(Units.Percent, Origin.Recorded);
        }

        draft.Warn(
            column,
            $"{number} looks like a share of 1, and was read as {100 * number:0.#} %: write the sign % to mean less",
            $"{number} ser ut som en andel av 1, og ble lest som {100 * number:0.#} %: skriv tegnet % hvis det er mindre"
        );
        return new(Share);
    }
}
