using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using System.Text.Json;
using Dapper;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;

namespace RiskPipeline.Ingest.Tests;

/// <summary>Writes tables in the binary formats. The first row is the header.</summary>
internal static class Containers
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Utf8(this string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Zip(params (string Name, byte[] Bytes)[] members) => Zip(Encoding.UTF8, members);

    /// <param name="names">The names are marked only if this is UTF-8.</param>
    public static byte[] Zip(Encoding names, params (string Name, byte[] Bytes)[] members)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: false, names))
        {
            foreach (var (name, content) in members)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>
    /// A text that starts with a space is the rest of a cell's XML. Style 1 is percent, 2 a date and 3 "000".
    /// </summary>
    public static byte[] Xlsx(params object?[][][] sheets)
    {
        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        return Zip([
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(numbers.Select(n => $"<sheet name='Ark{n}' sheetId='{n}' r:id='r{n}'/>"))}</sheets></workbook>".Utf8()
            ),
            (
                "xl/_rels/workbook.xml.rels",
                (
                    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + string.Concat(
                        numbers.Select(n =>
                            $"<Relationship Id='r{n}' Type='{Relations}/worksheet' Target='worksheets/sheet{n}.xml'/>"
                        )
                    )
                    + $"<Relationship Id='s' Type='{Relations}/styles' Target='styles.xml'/></Relationships>"
                ).Utf8()
            ),
            (
                "xl/styles.xml",
                (
                    $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>"
                    + "<cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>"
                ).Utf8()
            ),
            .. numbers.Select(n =>
                (
                    $"xl/worksheets/sheet{n}.xml",
                    $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(sheets[n - 1].Select(RowXml))}</sheetData></worksheet>".Utf8()
                )
            ),
        ]);
    }

    public static byte[] GeoPackage(object?[][] rows, IReadOnlyList<string> geometries, int epsg)
    {
        using var folder = new TempFolder();
        using (var database = new SqliteConnection($"Data Source={folder["a"]};Pooling=False"))
        {
            database.Open();
            database.Execute(
                $"""
                pragma page_size = 512; pragma synchronous = off; begin;
                create table gpkg_contents (table_name, data_type); insert into gpkg_contents values ('layer', 'features');
                create table gpkg_geometry_columns (table_name, column_name, srs_id); insert into gpkg_geometry_columns values ('layer', 'geom', {epsg});
                create table layer (fid integer primary key, geom, {string.Join(
                    ',',
                    rows[0].Select(name => $"\"{name}\"")
                )});
                """
            );
            foreach (var (row, wkt) in rows.Skip(1).Zip(geometries))
            {
                var values = row.Prepend(new GeoPackageGeoWriter().Write(new WKTReader().Read(wkt)))
                    .Select((value, i) => KeyValuePair.Create($"p{i}", value))
                    .ToDictionary();
                database.Execute($"insert into layer values (null, @{string.Join(", @", values.Keys)})", values);
            }

            database.Execute("commit");
        }

        return File.ReadAllBytes(folder["a"]);
    }

    /// <summary>The parts of a shapefile of points.</summary>
    public static (string Name, byte[] Bytes)[] Shapes(object?[][] rows, params (double X, double Y)[] points) =>
        ShapesOf(rows, points.Select(point => new Point(point.X, point.Y)));

    /// <summary>The parts of a shapefile of one line.</summary>
    public static (string Name, byte[] Bytes)[] Lines(object?[][] rows, (double X, double Y)[] points) =>
        ShapesOf(rows, [new LineString([.. points.Select(point => new Coordinate(point.X, point.Y))])]);

    private static (string Name, byte[] Bytes)[] ShapesOf(object?[][] rows, IEnumerable<Geometry> shapes)
    {
        using var folder = new TempFolder();
        var features = rows.Skip(1)
            .Zip(shapes, (row, shape) =>
                new Feature(shape, new AttributesTable(rows[0].Cast<string>().Zip(row).ToDictionary()))
            );
        Shapefile.WriteAllFeatures(features, folder["a.shp"], projection: "PROJCS[\"ETRS_1989_UTM_Zone_32N\"]");
        return
        [
            .. Directory
                .GetFiles(folder.Path)
                .Order()
                .Select(path => (Path.GetFileName(path), File.ReadAllBytes(path))),
        ];
    }

    public static string GeoJson(object?[][] rows, params (double X, double Y)[] points) =>
        JsonSerializer.Serialize(
            new
            {
                type = "FeatureCollection",
                features = rows.Skip(1)
                    .Zip(points, (row, point) => new
                        {
                            type = "Feature",
                            geometry = new { type = "Point", coordinates = new[] { point.X, point.Y } },
                            properties = rows[0]
                                .Cast<string>()
                                .Zip(row)
                                .Where(cell => cell.Second is not null)
                                .ToDictionary(),
                        }),
            }
        );

    private static string RowXml(object?[] cells, int row) =>
        $"<row r='{row + 1}'>"
        + string.Concat(
            cells.Select(
                (cell, column) =>
                    $"<c r='{(char)('A' + column)}{row + 1}'"
                    + cell switch
                    {
                        null => ">",
                        string text => text.StartsWith(' ')
                            ? text
                            : $" t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is>",
                        _ => $"><v>{Convert.ToString(cell, CultureInfo.InvariantCulture)}</v>",
                    }
                    + "</c>"
            )
        )
        + "</row>";
}
