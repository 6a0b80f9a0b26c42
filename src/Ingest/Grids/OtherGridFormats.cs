using System.Text;
using RiskPipeline.Ingest.Files;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Grids;

/// <summary>Names the forms of terrain that are not read, so that none is taken for a table.</summary>
internal static class OtherGridFormats
{
    private const int HeadBytes = 2048;
    private const int LeastRows = 10;

    /// <summary>Null for any other file.</summary>
    public static Phrase? Advice(FoundFile file)
    {
        var ending = Path.GetExtension(file.Path).ToUpperInvariant();
        if (ending is ".LAS" or ".LAZ")
        {
            return new Phrase(
                "it is a laser point cloud. Make a GeoTIFF of its ground points, as PDAL or QGIS does",
                "filen er en punktsky fra laser. Lag en GeoTIFF av bakkepunktene, for eksempel med PDAL eller QGIS"
            );
        }

        var format = ending switch
        {
            ".HGT" => "SRTM .hgt",
            ".IMG" => "ERDAS Imagine",
            ".BIL" or ".FLT" or ".ADF" => "ESRI",
            ".DEM" => "USGS DEM",
            ".DT0" or ".DT1" or ".DT2" => "DTED",
            ".SDAT" => "SAGA",
            ".NC" => "NetCDF",
            _ => ending == ".XYZ" || GridTile.HasContent(file, IsLatticeOfPoints) ? "XYZ" : null,
        };
        return format is null
            ? null
            : Say(
                $"it is a grid in the {format} format. Convert it to GeoTIFF, as gdal_translate does",
                $"filen er et raster i formatet {format}. Gjør det om til GeoTIFF, for eksempel med gdal_translate"
            );
    }

    /// <summary>Rows of three numbers, in which x or y stands still while the other moves on.</summary>
    private static bool IsLatticeOfPoints(string path)
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        var head = new byte[HeadBytes];
        var lines = Encoding.Latin1.GetString(head, 0, RandomAccess.Read(file, head, 0)).Split('\n');
        var rows = lines.SkipLast(1).Skip(1).Take(LeastRows).Select(Numbers).ToList();
        var hasOtherHeadings = lines[0].Count(char.IsLetter) > "xyz".Length;
        var areTriples = rows.Count == LeastRows && rows.TrueForAll(row => row.Length == 3 && !double.IsNaN(row.Sum()));
        if (hasOtherHeadings || !areTriples)
        {
            return false;
        }

        int Values(int column) => rows.DistinctBy(row => row[column]).Count();
        return (Values(0), Values(1)) is (1, LeastRows) or (LeastRows, 1);
    }

    private static double[] Numbers(string line) =>
        Array.ConvertAll(line.Split([' ', '\t', ',', ';', '\r'], StringSplitOptions.RemoveEmptyEntries), word =>
            double.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number : double.NaN
        );
}
