using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Cells;

/// <summary>A quantity under a heading with no unit, such as "area".</summary>
/// <param name="guess">Null where the likely units are too far apart for a guess.</param>
internal sealed class GuessedUnitReader(Column column, TableConventions conventions, Unit? guess)
    : NumberReader(column, conventions, guess)
{
    private readonly Unit? guess = guess;

    protected override string NoUnit => "has no unit, in a table with US units: put the unit in the heading";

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
    private readonly TableConventions conventions = conventions;

    protected override Unit? UnitOf(double number, Draft draft, ref Origin origin)
    {
        origin = Origin.Assumed;
        if (!conventions.IsAboveRatios(index))
        {
            draft.WarnOnce(Column, "the heading gives no unit; the slopes are all small, and were read as m/m");
            return base.UnitOf(number, draft, ref origin);
        }

        // The flatter reading gives the lower capacity.
        draft.WarnOnce(
            Column,
            "the heading gives no unit, and the slopes may be in % or ‰; ‰ was assumed. Put the unit in the heading"
        );
        return Units.PerMille;
    }
}

/// <summary>An opening under a heading with no unit, such as "diameter".</summary>
internal sealed class BareOpeningReader(Column column, TableConventions conventions, int index)
    : NumberReader(column, conventions, null)
{
    private readonly TableConventions conventions = conventions;

    protected override Unit? UnitOf(double number, Draft draft, ref Origin origin)
    {
        origin = Origin.Assumed;
        draft.WarnOnce(
            Column,
            "the heading gives no unit: numbers under 10 were read as metres, and from 100 up as millimetres"
        );
        if (number < 10)
        {
            return Units.Metre;
        }

        var mayBeCentimetres = number < 100 || (number <= 300 && conventions.IsLikeCentimetres(index));
        return mayBeCentimetres ? null : Units.Millimetre;
    }
}

/// <summary>
/// An opening with no unit in a table with US units. Where feet and inches are both likely, inches give the smaller.
/// </summary>
internal sealed class BareUsOpeningReader(Column column, TableConventions conventions, int index)
    : NumberReader(column, conventions, null)
{
    private readonly TableConventions conventions = conventions;

    protected override Unit? UnitOf(double number, Draft draft, ref Origin origin)
    {
        origin = Origin.Assumed;
        var unit = number switch
        {
            >= 200 => Units.Millimetre,
            < 10 when conventions.IsMostlyUnderTen(index) => Units.Foot,
            _ => Units.Inch,
        };
        draft.WarnOnce(
            Column,
            $"the heading gives no unit, and the table has US units: sizes were read in {unit.Symbol}. "
                + "Put the unit in the heading or in a mapping"
        );
        return unit;
    }
}
