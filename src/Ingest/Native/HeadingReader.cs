using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Native;

/// <summary>How the cells under one heading are read.</summary>
/// <param name="Unit">The unit as <c>check</c> shows it.</param>
/// <param name="IsGuess">The heading gives no unit, and one was taken for the whole column.</param>
internal sealed record HeadingReader(CellReader Reader, string? Unit, bool IsGuess = false)
{
    public static bool IsVague(string header) => UserText.Fold(header) == "type";

    public static HeadingReader For(HeadedTable table, int index, KnownHeading heading, bool isInUsUnits)
    {
        var header = table.Headers[index];
        var conventions = table.Conventions;
        var column = heading.Column;
        if (heading is { Unit: null, OtherUnit: { } misfit })
        {
            return new(new WrongUnitReader(column, misfit), misfit);
        }

        var units = new Units(column);
        var isSize = column == DiameterM || column == WidthM || column == HeightM;
        var isPlace = column == ChainageKm || Positions.AllColumns.Contains(column);
        var mayBeInUsUnits = isInUsUnits && !isPlace && units.All.Any(unit => unit.IsUsCustomary);
        var unit = heading.Unit ?? (heading.HasOwnUnitByDefault && !mayBeInUsUnits ? units.Own : null);
        if (isSize)
        {
            var bySize = isInUsUnits ? "ft or in, by size" : "m or mm, by size";
            var namesTwoSides =
                column == DiameterM && UserText.Fold(header).StartsWith("bxh", StringComparison.Ordinal);
            var sizes = new SizeReader(column, conventions, unit, index, isInUsUnits)
            {
                TwoSidedHeading = namesTwoSides ? header : null,
            };
            return new(sizes, unit?.Symbol ?? bySize);
        }

        if (column.Unit.Length == 0)
        {
            // Before there were bridges, a table was free to hold any word under "kind".
            var isLenient = (heading.IsAlias && IsVague(header)) || column == BridgeColumns.Kind;
            return new(isLenient ? new ChoiceReader(column, isLenient) : CellReader.For(column, conventions), null);
        }

        if (unit is not null)
        {
            return new(CellReader.For(column, conventions, unit, index), unit.Symbol);
        }

        NumberReader Guessing(UnitGuess guess) => new(column, conventions, null, guess);
        if (column == Slope)
        {
            return new(Guessing(new UnitGuesses(conventions, index).Slope), "m/m or ‰, by size");
        }

        if (mayBeInUsUnits)
        {
            var guess = UsUnitFor(units);
            var text = guess is null ? "unknown" : $"{guess.Symbol} (assumed)";
            return new(Guessing(UnitGuesses.Always(guess)), text, IsGuess: guess is not null);
        }

        if (column == CoverM)
        {
            return new(Guessing(UnitGuesses.Cover), "m (assumed)");
        }

        // A length in a metric table is in metres, but areas, flows and times come in several units.
        var isGuess = column.Unit is "km²" or "m²" or "m³/s" or "h";
        var reader = isGuess
            ? Guessing(UnitGuesses.Always(units.Own))
            : CellReader.For(column, conventions, index: index);
        return new(reader, $"{column.Unit} (assumed)", isGuess || column.Unit == "%");
    }

    // An area may be in acres or square miles, and a distance in feet or miles.
    private static Unit? UsUnitFor(Units units) =>
        units.Own.Symbol switch
        {
            "m" => Units.Foot,
            "mm" => Units.Inch,
            "m³/s" => Units.CubicFootPerSecond,
            _ => null,
        };
}
