using RiskPipeline.Ingest.Containers;
using RiskPipeline.Ingest.Files;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Recognition;

/// <summary>Formats that owners have but that are not read, each with the export to make instead.</summary>
internal static class ForeignFormats
{
    public static readonly Phrase Geodatabase = new(
        "it is an Esri geodatabase, which is not read. Export the layer as GeoPackage or GeoJSON from ArcGIS or QGIS",
        "dette er en Esri-geodatabase, som ikke kan leses. Eksporter laget som "
            + "GeoPackage eller GeoJSON fra ArcGIS eller QGIS"
    );

    private const int TarMarkAt = 257;

    private static readonly Phrase Access = new(
        "it is an Access database or a personal geodatabase, which is not read. "
            + "Export the table as Excel or CSV, or the layer as GeoPackage",
        "filen er en Access-database eller en personlig geodatabase, som ikke kan leses. "
            + "Eksporter tabellen som Excel eller CSV, eller laget som GeoPackage"
    );

    private static readonly Phrase Snbi = new(
        "it is a bridge inventory in the form of SNBI, which is not read. Use FHWA's delimited NBI file, "
            + "or export the bridges as CSV and map their headings",
        "filen er et bruregister i formatet SNBI, som ikke kan leses. Bruk NBI-filen fra FHWA, "
            + "eller eksporter bruene som CSV og lag en kolonnekobling"
    );

    private static readonly Phrase Sosi = new(
        "it is a SOSI file, which is not read. Export the culverts from Vegkart as "
            + "CSV, or convert the file to GML, GeoPackage or a shapefile",
        "filen er en SOSI-fil, som ikke kan leses. Eksporter stikkrennene fra Vegkart som "
            + "CSV, eller konverter filen til GML, GeoPackage eller shapefil"
    );

    private static readonly Phrase Hy8 = new(
        "it is an HY-8 project, which is not read. Put the crossings in a CSV or Excel table, "
            + "with columns such as id, shape, width (ft), height (ft), cover (ft) and Q100 (cfs)",
        "filen er et HY-8-prosjekt, som ikke kan leses. Legg krysningene i en CSV- eller "
            + "Excel-tabell, med kolonner som id, form, bredde (ft), høyde (ft), overdekning (ft) og "
            + "Q100 (cfs)"
    );

    public static Phrase Layer(string format) =>
        Say(
            $"it is {format}, which is not read. Export the layer as GeoPackage or GeoJSON from QGIS or ArcGIS",
            $"filen er {format}, som ikke kan leses. Eksporter laget som GeoPackage eller GeoJSON fra QGIS eller ArcGIS"
        );

    /// <summary>The name of the file geodatabase that a file is part of, or null. Such a one is a folder.</summary>
    public static string? GeodatabaseOf(string name)
    {
        var end = name.IndexOf(".gdb/", StringComparison.OrdinalIgnoreCase);
        if (end >= 0)
        {
            return name[..(end + ".gdb".Length)];
        }

        return name.EndsWith(".gdbtable", StringComparison.OrdinalIgnoreCase) ? name : null;
    }

    /// <summary>Why the file is not read, or null if it is in none of these formats.</summary>
    public static Phrase? Refusal(InputFile file)
    {
        var head = file.Head.AsSpan();
        var mark = head[Math.Min(4, head.Length)..];
        var text = file.HeadText ?? "";
        var firstLine = text.Split('\n', 50).FirstOrDefault(line => !line.StartsWith('!')) ?? "";
        return head switch
        {
            _ when mark.StartsWith("Standard Jet DB"u8) || mark.StartsWith("Standard ACE DB"u8) => Access,
            _ when GeoPackages.IsSqlite(file) => IsEsriDatabase(head) ? Geodatabase : null,
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] => Packed("bzip2"),
            [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0, ..] => Packed("xz"),
            [0x37, 0x7A, 0xBC, 0xAF, ..] => Packed("7z"),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => Packed("Zstandard"),
            _ when head.StartsWith("Rar!\u001A"u8) => Packed("RAR"),
            _ when head.Length > TarMarkAt && head[TarMarkAt..].StartsWith("ustar"u8) => Packed("tar"),
            _ when head.StartsWith("PAR1"u8) && text.Length == 0 => Layer("GeoParquet"),
            _ when head.StartsWith("fgb\u0003"u8) => Layer("FlatGeobuf"),
            _ when head.StartsWith("AC10"u8) && text.Length == 0 => Layer("DWG"),
            _ when text is ['<', ..] && text.Contains("<kml", StringComparison.Ordinal) => Layer("KML"),
            _ when text is ['<', ..] && text.Contains("<gpx", StringComparison.Ordinal) => Layer("GPX"),
            _ when text.StartsWith("!table", StringComparison.OrdinalIgnoreCase) => Layer("MapInfo TAB"),
            _ when text is ['[' or '{', ..] && text.Contains("\"BID01\"", StringComparison.OrdinalIgnoreCase) => Snbi,
            _ when firstLine.StartsWith(".HODE", StringComparison.OrdinalIgnoreCase) => Sosi,
            _ when firstLine.StartsWith("HY8PROJECTFILE", StringComparison.OrdinalIgnoreCase) => Hy8,
            _ => null,
        };
    }

    private static Phrase Packed(string packing) =>
        Say(
            $"it is a {packing} archive, which is not read. Unpack it, or make a zip file",
            $"filen er et {packing}-arkiv, som ikke kan leses. Pakk det ut, eller lag en zip-fil"
        );

    private static bool IsEsriDatabase(ReadOnlySpan<byte> head) =>
        head.IndexOf("GDB_"u8) >= 0 && head.IndexOf("gpkg_contents"u8) < 0;
}
