using RiskPipeline.Model;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Grids;

/// <summary>Makes one grid of its tiles, and refuses those that would give wrong catchments.</summary>
internal sealed class GridAssembly(GridSettings settings, Action<Finding> report)
{
    /// <summary>Measured ground is never exactly 0 this often.</summary>
    private const double MostShareOfZeros = 0.01;

    /// <summary>Cells in degrees narrow toward the poles, and some products then halve their columns.</summary>
    private const double MostCellRatio = 1.2;

    private bool IsTerrain => settings.Role == GridRoles.Terrain;

    /// <exception cref="UnusableInputException">With the file and the cause.</exception>
    public FoundGrid Assemble(string name, IReadOnlyList<GridTile> tiles)
    {
        var system = SystemOf(tiles[0]);
        var files = tiles.Select(tile => ToFile(tile, system, tiles[0])).ToList();
        RefuseMixedCells(files, system);
        if (files.FindAll(file => settings.Nodata is null && file.ExtraNoData == 0) is [var first, ..] withZeros)
        {
            var others =
                withZeros.Count > 1
                    ? Say($", as in {withZeros.Count - 1} more files", $", også i {withZeros.Count - 1} andre filer")
                    : Verbatim("");
            var message = Say(
                $"many heights are exactly 0{others}, and no value is declared for no data. The zeros are "
                    + $"taken as no data. If they are ground, name the grid under [[grids]] with nodata = -9999",
                $"mange høyder er nøyaktig 0{others}, og ingen verdi er oppgitt for "
                    + $"manglende data. Nullene regnes som manglende data. Er de terreng, oppgi "
                    + $"rasteret under [[grids]] med nodata = -9999"
            );
            report(Finding.OfFile(first.Name, message));
        }

        var layout = GridTile.Guard(name, () => MosaicLayout.Of(system.ToString(), files));
        var formats = tiles.Select(tile => tile.Header.Format).Distinct().Order(StringComparer.Ordinal);
        return new FoundGrid(
            settings.Role,
            name,
            string.Join(" and ", formats),
            layout with
            {
                HoldsHeights = IsTerrain,
            }
        );
    }

    private static UnusableInputException Refusal(string name, string cause) => new($"{name}: {cause}.");

    /// <summary>
    /// Coarse cells on a fine lattice would be terraces, and would pass for fine enough to give a cover.
    /// </summary>
    private static void RefuseMixedCells(List<GridFile> files, CoordinateSystem system)
    {
        double CellM(GridFile file) => file.Geometry.CellHeight * system.MetresPerUnit;
        var finest = files.MinBy(CellM)!;
        var coarsest = files.MaxBy(CellM)!;
        if (CellM(coarsest) > MostCellRatio * CellM(finest))
        {
            throw Refusal(
                coarsest.Name,
                FormattableString.Invariant(
                    $"its cells are {CellM(coarsest):0.##} m, but those of {finest.Name} are {CellM(finest):0.##} m. "
                ) + "Keep tiles of one size, or name the folder to use under [[grids]] in the settings"
            );
        }
    }

    private GridFile ToFile(GridTile tile, CoordinateSystem system, GridTile first)
    {
        if (tile.Header is not { Problem: null, Geometry: { } geometry })
        {
            throw Refusal(
                tile.Name,
                tile.Header.Problem ?? "nothing places it on the map. Its world file (.tfw) is missing"
            );
        }

        if (SystemOf(tile) is var own && own != system)
        {
            throw Refusal(
                tile.Name,
                $"it is in {own.Name}, but {first.Name} is in {system.Name}. "
                    + "Bring the tiles into one system, as gdalwarp does"
            );
        }

        var isOnEarth = system
            .ToLatLon(new(geometry.X(geometry.Width / 2.0), geometry.Y(geometry.Height / 2.0)))
            .IsOnEarth;
        if (!isOnEarth)
        {
            throw Refusal(tile.Name, $"its coordinates are no place in {system.Name}, so that cannot be its system");
        }

        return new GridFile(tile.Name, tile.File.Path, geometry)
        {
            Scale = settings.Scale ?? (IsTerrain ? MetresPerHeightUnit(tile, system) : 1),
            ExtraNoData = settings.Nodata ?? (IsTerrain && HasUndeclaredZeros(tile) ? 0 : null),
        };
    }

    private static bool HasUndeclaredZeros(GridTile tile) =>
        tile.Header.NoData is null
        && tile.Sample() is var sample
        && sample.Count(value => value == 0) > MostShareOfZeros * sample.Count;

    /// <summary>
    /// A map in feet may have heights in either unit, and a guess would be wrong by a factor of three.
    /// </summary>
    private static double MetresPerHeightUnit(GridTile tile, CoordinateSystem system)
    {
        if (tile.Header.MetresPerHeightUnit is { } stated)
        {
            return stated;
        }

        return system.IsGeographic || system.MetresPerUnit == 1
            ? 1
            : throw Refusal(
                tile.Name,
                "its coordinates are in feet, and it does not state the unit of its heights. Name it under [[grids]] "
                    + "in the settings, with role = \"terrain\" and scale = 0.3048 for feet or scale = 1 for metres"
            );
    }

    private CoordinateSystem SystemOf(GridTile tile)
    {
        if (tile.Header.System is { } own)
        {
            return own;
        }

        if (settings.Epsg is { } code)
        {
            return CoordinateSystem.FromEpsg(code) ?? throw Refusal(tile.Name, $"EPSG:{code} is not a known system");
        }

        throw Refusal(
            tile.Name,
            tile.Header.NamesSystem
                ? "its coordinate system is not one that is known. Bring it into UTM, as gdalwarp -t_srs does"
                : "it names no coordinate system. Put a .prj file beside it, or name it under [[grids]] with its epsg"
        );
    }
}
