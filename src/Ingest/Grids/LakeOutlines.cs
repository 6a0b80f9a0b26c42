using System.Text.Json;
using Dapper;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using RiskPipeline.Ingest.Containers;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model.Geography.Grids;

namespace RiskPipeline.Ingest.Grids;

/// <summary>Lakes as polygons in a shapefile, a GeoPackage or GeoJSON, made into a grid.</summary>
internal static class LakeOutlines
{
    private const double CellM = 5;

    /// <summary>The outlines are stored with each run.</summary>
    private const int MostVertices = 5_000_000;

    /// <param name="taken">Gets the file and its parts, so that they are not also read as a table.</param>
    /// <exception cref="UnusableInputException">There is not exactly one readable layer of polygons.</exception>
    public static FoundGrid Read(
        string name,
        GridSettings settings,
        List<FoundFile> files,
        List<FoundFile> taken,
        Intake intake
    )
    {
        var layers = files.FindAll(file =>
            Path.GetExtension(file.Path).ToUpperInvariant() is ".SHP" or ".GPKG" or ".GEOJSON" or ".JSON"
        );
        if (layers is not [var found])
        {
            throw new UnusableInputException(
                $"{name}, the grid for lakes: it must be a grid, or one shapefile, GeoPackage or GeoJSON file."
            );
        }

        var siblings = Folders.Expand(Directory.GetFiles(Path.GetDirectoryName(found.Path)!));
        var stem = ShapefileParts.StemOf(found.Path);
        taken.AddRange([
            found,
            .. siblings.Where(file => stem is not null && ShapefileParts.StemOf(file.Path) == stem),
        ]);
        return GridTile.Guard(found.Name, () =>
        {
            var (own, shapes) = Corrupt.Guard(() => ReadLayer(intake.Open(found.Name, found.Path)));
            var system = own
                ?? CoordinateSystem.FromEpsg(settings.Epsg ?? 0)
                ?? throw new InvalidDataException("it names no known coordinate system. Give its epsg under [[grids]]");
            var file = new GridFile(found.Name, found.Path, Lattice(shapes, system)) { Outlines = shapes };
            return new FoundGrid(settings.Role, name, "polygons", MosaicLayout.Of(system.ToString(), [file]));
        });
    }

    private static GridGeometry Lattice(List<Outline> lakes, CoordinateSystem system)
    {
        var extent = new Envelope();
        foreach (var point in lakes.SelectMany(lake => lake.Rings).SelectMany(ring => ring.Chunk(2)))
        {
            extent.ExpandToInclude(point[0], point[1]);
        }

        var corners = new MapPoint[] { new(extent.MinX, extent.MinY), new(extent.MaxX, extent.MaxY) };
        if (extent.IsNull || !corners.All(corner => system.ToLatLon(corner).IsOnEarth))
        {
            throw new InvalidDataException(
                extent.IsNull ? "it holds no polygon" : $"its coordinates are no place in {system.Name}"
            );
        }

        var cell = CellM / system.MetresPerUnit;
        var left = Math.Floor(extent.MinX / cell) * cell;
        var top = Math.Ceiling(extent.MaxY / cell) * cell;
        var width = 1 + (int)((extent.MaxX - left) / cell);
        var height = 1 + (int)((top - extent.MinY) / cell);
        return new GridGeometry(left, top, cell, cell, width, height);
    }

    private static (CoordinateSystem?, List<Outline>) ReadLayer(InputFile file) =>
        Path.GetExtension(file.Path).ToUpperInvariant() switch
        {
            ".SHP" => ReadShapefile(file),
            ".GPKG" => ReadGeoPackage(file),
            _ => ReadGeoJson(file),
        };

    private static (CoordinateSystem?, List<Outline>) ReadShapefile(InputFile file)
    {
        var definition = ShapefileParts.Find(file.Path, ".prj") is { } path ? File.ReadAllText(path) : "";
        using var stream = file.Open();
        using var reader = Shp.OpenRead(
            stream,
            new() { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes }
        );
        return (CoordinateSystem.FromWkt(definition), Limited(reader.SelectMany(Outlines)));
    }

    private static (CoordinateSystem?, List<Outline>) ReadGeoPackage(InputFile file)
    {
        using var database = GeoPackages.Open(file);
        var stored = GeoPackages.StoredTables(database);
        var layers = stored.IsSupersetOf(["gpkg_geometry_columns", "gpkg_spatial_ref_sys"])
            ? database.Query<(string Table, string Column, string Definition)>(
                """
                select table_name, column_name, definition
                from gpkg_geometry_columns join gpkg_spatial_ref_sys using (srs_id)
                where geometry_type_name not like '%POINT' and geometry_type_name not like '%STRING'
                """
            )
            : [];
        if (layers.Where(layer => stored.Contains(layer.Table)).ToList() is not [var only])
        {
            throw new InvalidDataException("it must have exactly one layer of polygons");
        }

        var query = $"select {GeoPackages.Quoted(only.Column)} from {GeoPackages.Quoted(only.Table)}";
        var shapes = database
            .Query<byte[]?>(query, buffered: false)
            .OfType<byte[]>()
            .Select(new GeoPackageGeoReader().Read);
        return (CoordinateSystem.FromWkt(only.Definition), Limited(shapes.SelectMany(Outlines)));
    }

    private static (CoordinateSystem?, List<Outline>) ReadGeoJson(InputFile file)
    {
        CoordinateSystem? system = CoordinateSystem.Wgs84;
        var lakes = Limited(Read());
        return (system, lakes);

        IEnumerable<Outline> Read()
        {
            foreach (var (property, value) in JsonPieces.Read(file, "features"))
            {
                system =
                    property == "crs" ? CoordinateSystem.Parse(value.Get("properties").Get("name").Text()) : system;
                var geometry = value.Get("geometry");
                var polygons = geometry.Get("type").Text() switch
                {
                    "Polygon" => [geometry.Get("coordinates")],
                    "MultiPolygon" => geometry.Get("coordinates").Items().ToList(),
                    _ => [],
                };
                foreach (var polygon in polygons)
                {
                    yield return new Outline([.. polygon.Items().Select(Ring)]);
                }
            }
        }
    }

    private static double[] Ring(JsonElement ring) => [.. ring.Items().SelectMany(Corner)];

    private static double[] Ring(LineString ring) =>
        [.. ring.Coordinates.SelectMany(point => new[] { point.X, point.Y })];

    private static double[] Corner(JsonElement point) =>
        point.Items().Take(2).Select(Json.Number).ToArray() is [{ } x, { } y]
            ? [x, y]
            : throw new InvalidDataException("a polygon has a corner that is not two numbers");

    private static IEnumerable<Outline> Outlines(Geometry shape) =>
        from Polygon polygon in PolygonExtracter.GetPolygons(shape)
        select new Outline([Ring(polygon.Shell), .. polygon.Holes.Select(Ring)]);

    private static List<Outline> Limited(IEnumerable<Outline> lakes)
    {
        List<Outline> kept = [];
        var vertices = 0L;
        foreach (var lake in lakes.Where(lake => lake.Rings is [{ Length: >= 6 }, ..]))
        {
            kept.Add(lake);
            vertices += lake.Rings.Sum(ring => ring.Length / 2);
            if (vertices > MostVertices)
            {
                throw new InvalidDataException(
                    "its polygons have more than 5 million corners. Cut it to the area, or give a grid"
                );
            }
        }

        return kept;
    }
}
