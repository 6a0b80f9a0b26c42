using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Cells;

/// <summary>
/// Reads an opening: a plain number, "Ø600", width by height as "0,6x0,8", or several barrels as "2xØ600".
/// </summary>
internal sealed class SizeReader : CellReader
{
    private readonly NumberReader plain;
    private readonly NumberReader diameter;
    private readonly NumberReader width;
    private readonly NumberReader height;
    private readonly NumberReader barrels;

    /// <param name="unit">Null where the heading gives none.</param>
    public SizeReader(Column column, TableConventions conventions, Unit? unit, int index, bool isInUsUnits = false)
        : base(column)
    {
        var guesses = new UnitGuesses(conventions, index);
        UnitGuess guess = isInUsUnits ? guesses.UsOpening : guesses.Opening;
        plain = new(column, conventions, unit, guess);
        width = new(WidthM, conventions, unit, guess);
        height = new(HeightM, conventions, unit, guess);

        // Ø600 is in millimetres even under a heading in metres.
        diameter =
            unit == Units.Metre
                ? new(DiameterM, conventions, null, guesses.Opening)
                : new(DiameterM, conventions, unit, guess);
        barrels = new NumberReader(Barrels, conventions, null);
    }

    /// <summary>The heading, if it promises a width and a height, so that one number alone is in doubt.</summary>
    public string? TwoSidedHeading { get; init; }

    public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft)
    {
        if (Sizes.PartsOf(cell) is not { } parts)
        {
            plain.Read(cell, isNumber, draft);
            if (TwoSidedHeading is { } heading && draft.Has(Column) && draft.IsFirstTime(Column, heading))
            {
                draft.WarnOnce(
                    Column,
                    $"one number under '{heading}' was read as a diameter. If it "
                        + $"is a box's height, map it to the height",
                    $"ett enkelt tall under «{heading}» ble lest som diameter. Er det "
                        + $"høyden på et firkantløp, må kolonnen kobles til høyde"
                );
            }

            return;
        }

        if (parts["count"].Success)
        {
            barrels.Read(parts["count"].ValueSpan, isNumber: false, draft);
        }

        var unit = parts["unit"].Value;
        if (parts["diameter"].Success)
        {
            diameter.Read(parts["diameter"].Value + unit, isNumber: false, draft);
            draft.Set(CoreColumns.Shape, (int)Model.Inputs.Shape.Pipe, Origin.Derived);
        }
        else if (
            parts["own"].Success
            || (Numeral.Parse(parts["width"].ValueSpan) < 10) == (Numeral.Parse(parts["height"].ValueSpan) < 10)
        )
        {
            var widthUnit = parts["own"].Success ? parts["own"].Value : unit;
            width.Read(parts["width"].Value + widthUnit, isNumber: false, draft);
            height.Read(parts["height"].Value + unit, isNumber: false, draft);
            draft.Set(CoreColumns.Shape, (int)Model.Inputs.Shape.Box, Origin.Assumed);
        }
        else
        {
            draft.Invalid(
                Column,
                cell,
                "is ambiguous: write two pipes as 2xØ600, and a box as 2,0x0,6",
                "er tvetydig: skriv to rør som 2xØ600, og et firkantløp som 2,0x0,6"
            );
        }
    }
}
