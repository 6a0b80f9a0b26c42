using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Grids;
using static System.FormattableString;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Grids;

/// <summary>Makes one grid of its tiles, and refuses those that would give wrong catchments.</summary>
internal sealed class GridAssembly(GridSettings settings, Intake intake)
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
        ReportBlanks(files.FindAll(file => settings.Nodata is null && file.ExtraNoData is not null));
        var formats = tiles.Select(tile => tile.Header.Format).Distinct().Order(StringComparer.Ordinal);
        var grid = FoundGrid.Of(settings.Role, name, string.Join(" and ", formats), system, files);
        var disagreement = IsTerrain ? GridTile.Guard(name, () => GridContents.Disagreement(grid.Layout)) : null;
        return disagreement is null ? grid : throw new UnusableInputException($"{disagreement}.");
    }

    private void ReportBlanks(List<GridFile> files)
    {
        if (files is not [{ ExtraNoData: { } height } first, ..])
        {
            return;
        }

        var others =
            files.Count > 1
                ? Say($", and {files.Count - 1} more files are like it", $", og {files.Count - 1} andre filer ligner")
                : Verbatim("");
        var message = Say(
            $"many heights are exactly {height:0.##}{others}. They are taken as no data. "
                + $"If they are ground, name the grid under [[grids]] with nodata = -9999",
            $"mange høyder er nøyaktig {height:0.##}{others}. De regnes som manglende data. "
                + $"Er de terreng, oppgi rasteret under [[grids]] med nodata = -9999"
        );
        intake.Report(Finding.OfFile(first.Name, message));
    }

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
            var cause = Invariant(
                $"its cells are {CellM(coarsest):0.##} m, but those of {finest.Name} are {CellM(finest):0.##} m"
            );
            throw new UnusableInputException(
                $"{coarsest.Name}: {cause}. Keep tiles of one size, "
                    + $"or name the folder to use under [[grids]] in the settings."
            );
        }
    }

    private GridFile ToFile(GridTile tile, CoordinateSystem system, GridTile first)
    {
        if (tile.Header is not { Problem: null, Geometry: { } geometry })
        {
            throw tile.Refusal(tile.Header.Problem ?? "nothing places it on the map. Its world file (.tfw) is missing");
        }

        if (SystemOf(tile) is var own && own != system)
        {
            throw tile.Refusal(
                $"it is in {own.Name}, but {first.Name} is in {system.Name}. "
                    + "Bring the tiles into one system, as gdalwarp does"
            );
        }

        var middle = new MapPoint(geometry.X(geometry.Width / 2.0), geometry.Y(geometry.Height / 2.0));
        if (!system.ToLatLon(middle).IsOnEarth)
        {
            throw tile.Refusal($"its coordinates are no place in {system.Name}, so that cannot be its system");
        }

        if (settings.Role == GridRoles.FlowDirection && GridContents.ForeignDirections(tile) is { } cause)
        {
            throw tile.Refusal(cause);
        }

        return new GridFile(tile.Name, tile.File.Path, geometry)
        {
            Scale = settings.Scale ?? (IsTerrain ? MetresPerHeightUnit(tile, system) : 1),
            ExtraNoData = settings.Nodata ?? (IsTerrain ? Filler(tile) : null),
        };
    }

    /// <summary>The value that stands where a survey has none: a dead tile's only one, or undeclared zeros.</summary>
    private static double? Filler(GridTile tile)
    {
        var heights = tile.Sample().Where(float.IsFinite);
        if (heights.Distinct().Take(2).ToList() is [var only])
        {
            return only;
        }

        var hasZeros =
            tile.Header.NoData is null
            && heights.DefaultIfEmpty(1).Average(height => height == 0 ? 1 : 0) > MostShareOfZeros;
        return hasZeros ? 0 : null;
    }

    /// <summary>
    /// A map in feet may have heights in either unit, and a guess would be wrong by a factor of three.
    /// </summary>
    private double MetresPerHeightUnit(GridTile tile, CoordinateSystem system)
    {
        if ((tile.Header.MetresPerHeightUnit ?? HeightUnits.OfSystemCode(GivenEpsg(tile))) is { } stated)
        {
            return stated;
        }

        return system.IsGeographic || system.MetresPerUnit == 1
            ? 1
            : throw tile.Refusal(
                "its coordinates are in feet, and it does not state the unit of its heights. Name it under [[grids]] "
                    + "in the settings, with role = \"terrain\" and scale = 0.3048 for feet or scale = 1 for metres"
            );
    }

    private int? GivenEpsg(GridTile tile) =>
        settings.Epsg ?? (tile.Header.SystemName is null ? intake.Settings.Epsg : null);

    private CoordinateSystem SystemOf(GridTile tile)
    {
        if (tile.Header.System is { } own)
        {
            return own;
        }

        if (GivenEpsg(tile) is { } code)
        {
            return CoordinateSystem.FromEpsg(code) ?? throw tile.Refusal($"EPSG:{code} is not a known system");
        }

        throw tile.Refusal(
            tile.Header.SystemName is { } unknown
                ? $"its coordinate system, {UserText.Shorten(unknown)}, is not known. "
                    + "Bring it into UTM, as gdalwarp -t_srs does"
                : "it names no coordinate system. Put a .prj file beside it, or set input.epsg"
        );
    }
}
