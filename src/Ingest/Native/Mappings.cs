using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Native;

/// <summary>What the owner's mappings say about a table and its headings.</summary>
internal static class Mappings
{
    /// <summary>A warning for each heading that a mapping for this very table names, and the table lacks.</summary>
    public static IEnumerable<Phrase> Misses(HeadedTable table) =>
        table
            .Mappings.Where(mapping => !mapping.Files.AsSpan().ContainsAny('*', '?'))
            .Where(mapping => mapping.Files.Contains('#') || !table.Raw.Name.Contains('#'))
            .SelectMany(mapping => mapping.Headers())
            .Where(named => table.IndexOfNamed(named) < 0)
            .Select(named =>
                Say(
                    $"the setting input.mappings names the heading '{UserText.Shorten(named)}', which is not there",
                    $"innstillingen input.mappings nevner overskriften "
                        + $"«{UserText.Shorten(named)}», som ikke finnes i tabellen"
                )
            );

    /// <summary>Null for a heading that is mapped to no native column.</summary>
    public static KnownHeading? HeadingOf(string header, ColumnMapping mapping)
    {
        if (mapping.Column != "size" && ColumnMapping.OtherTargets.Contains(mapping.Column))
        {
            return null;
        }

        var column = mapping.Column == "size" ? CoreColumns.DiameterM : Columns.ByName(mapping.Column)!;
        var units = new Units(column);
        if (mapping.Unit is null && HeadingUnits.Find(header, units) is { } inHeading)
        {
            return new(column, inHeading, IsAlias: false);
        }

        // A heading's unit that does not fit, as in "Slope (°)", must not be dropped.
        var spelt = mapping.Unit ?? (units.All.Count > 1 ? HeadingUnits.InBrackets(header) : null);
        if (spelt is null)
        {
            return new(column, null, IsAlias: false) { HasOwnUnitByDefault = mapping.Column != "size" };
        }

        var unit = units.Find(spelt)
            ?? throw new UnusableInputException(
                $"input.mappings gives '{mapping.Header}' the unit '{spelt}', "
                    + $"but {column.Name} takes: {string.Join(", ", units.All.Select(known => known.Symbol))}."
            );
        return new(column, unit, IsAlias: false);
    }
}
