using RiskPipeline.Ingest.Containers;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Model.Geography.Grids;

namespace RiskPipeline.Ingest.Grids;

/// <summary>Lakes as polygons in a shapefile, a GeoPackage or GeoJSON, made into a grid.</summary>
internal static class LakeOutlines
{
    private const double CellM = 5;

    /// <summary>The outlines are stored with each run.</summary>
    private const int MostVertices = 5_000_000;

    public static bool MayHold(FoundFile file) =>
        Path.GetExtension(file.Path).ToUpperInvariant() is ".SHP" or ".GPKG" or ".GEOJSON" or ".JSON";

    /// <exception cref="InvalidDataException">There is not exactly one readable layer of polygons.</exception>
    public static FoundGrid Read(string name, GridSettings settings, InputFile file)
    {
        var layers = LayersOf(file).FindAll(layer => FiguresIn(layer).Any(figure => figure.IsArea));
        if (layers is not [var layer])
        {
            throw new InvalidDataException(
                layers is [] ? "it holds no polygon" : "it must have exactly one layer of polygons"
            );
        }

        var usual = layer.Container == "GeoJSON" && layer.System is null ? CoordinateSystem.Wgs84 : null;
        var system = layer.System?.System
            ?? usual
            ?? CoordinateSystem.FromEpsg(settings.Epsg ?? 0)
            ?? throw new InvalidDataException("it names no known coordinate system. Give its epsg under [[grids]]");
        var lakes = LakesIn(layer);
        var grid = new GridFile(file.Name, file.Path, Lattice(lakes, system))
        {
            Outlines = lakes.ConvertAll(OutlineOf),
        };
        return FoundGrid.Of(settings.Role, name, "polygons", system, [grid]);
    }

    private static List<RawTable> LayersOf(InputFile file) =>
        Path.GetExtension(file.Path).ToUpperInvariant() switch
        {
            ".SHP" => [ShapeTables.Table(file.Part(".dbf") ?? throw new InvalidDataException("its .dbf is missing"))],
            ".GPKG" => GeoPackages.Tables(file),
            _ => [GeoJson.Table(file, "features")],
        };

    private static IEnumerable<Figure> FiguresIn(RawTable layer) =>
        from table in HeadedTable.Candidates(layer)
        let geometry = Array.IndexOf(table.Headers, RawTable.GeometryHeader)
        from row in table.Records()
        let value = row.Value(geometry)
        where value is Figure or GeoPackageShapes.UnplacedCurve
        select value as Figure ?? throw NotAPolygon();

    private static InvalidDataException NotAPolygon() =>
        new("a polygon is curved or not closed, or has a corner that is not two numbers");

    private static List<Figure> LakesIn(RawTable layer)
    {
        List<Figure> lakes = [];
        var vertices = 0L;
        foreach (var lake in FiguresIn(layer).Where(figure => figure.IsArea))
        {
            if (lake.IsBroken || lake.Parts.Exists(ring => ring[0].Point != ring[^1].Point))
            {
                throw NotAPolygon();
            }

            lakes.Add(lake);
            vertices += lake.Parts.Sum(ring => ring.Count);
            if (vertices > MostVertices)
            {
                throw new InvalidDataException(
                    "its polygons have more than 5 million corners. Cut it to the area, or give a grid"
                );
            }
        }

        return lakes;
    }

    private static Outline OutlineOf(Figure lake) =>
        new(lake.Parts.ConvertAll(ring => ring.SelectMany(vertex => new[] { vertex.X, vertex.Y }).ToArray()));

    private static GridGeometry Lattice(List<Figure> lakes, CoordinateSystem system)
    {
        var extent = Figure.ExtentOf(lakes.SelectMany(lake => lake.Parts).SelectMany(ring => ring));
        MapPoint[] corners = [new(extent.MinX, extent.MinY), new(extent.MaxX, extent.MaxY)];
        if (!corners.All(corner => system.ToLatLon(corner).IsOnEarth))
        {
            throw new InvalidDataException($"its coordinates are no place in {system.Name}");
        }

        var cell = CellM / system.MetresPerUnit;
        var left = Math.Floor(extent.MinX / cell) * cell;
        var top = Math.Ceiling(extent.MaxY / cell) * cell;
        var width = 1 + (int)((extent.MaxX - left) / cell);
        var height = 1 + (int)((top - extent.MinY) / cell);
        return new GridGeometry(left, top, cell, cell, width, height);
    }
}
