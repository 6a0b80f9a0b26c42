using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>What the GeoTIFF tags (OGC 19-008r4) and GDAL's two tags say.</summary>
internal sealed class GeoTags(TiffTags tags)
{
    private const int ModelTypeKey = 1024;
    private const int RasterTypeKey = 1025;
    private const int PixelIsPoint = 2;
    private const int VerticalSystemKey = 4096;
    private const int VerticalUnitKey = 4099;
    private const double FootM = 0.3048;
    private const double SurveyFootM = 1200.0 / 3937;

    private readonly Dictionary<int, double> keys = ReadKeys(tags);
    private readonly System.Xml.Linq.XElement? metadata = SideFiles.Xml(tags.Text(TiffTags.GdalMetadata));

    public double? NoData => SideFiles.Number(tags.Text(TiffTags.GdalNoData));

    public double Scale => SideFiles.Number(Item("scale")) ?? 1;

    public double Offset => SideFiles.Number(Item("offset")) ?? 0;

    /// <summary>By EPSG's code for the unit, its name in GDAL's notes, or EPSG's code for the height system.</summary>
    public double? MetresPerHeightUnit =>
        (Key(VerticalUnitKey), Item("unittype")?.ToUpperInvariant(), Key(VerticalSystemKey)) switch
        {
            (9001, _, _) => 1,
            (9002, _, _) => FootM,
            (9003, _, _) => SurveyFootM,
            (_, "M" or "METRE" or "METER" or "METRES" or "METERS", _) => 1,
            (_, "FT" or "FOOT" or "FEET", _) => FootM,
            (_, "US SURVEY FOOT" or "FTUS" or "US-FT" or "FOOT_US", _) => SurveyFootM,
            (_, "CM", _) => 0.01,
            (_, _, 5703) => 1,
            (_, _, 8228) => FootM,
            (_, _, 6360 or 5702) => SurveyFootM,
            _ => null,
        };

    public bool NamesSystem => keys.ContainsKey(ModelTypeKey);

    public CoordinateSystem? FindSystem() => keys.Count == 0 ? null : CoordinateSystem.FromGeoKeys(keys);

    public GridGeometry? Place(int width, int height)
    {
        GridGeometry geometry;
        if (
            tags.Doubles(TiffTags.Transformation)
            is [var across, var skewX, _, var left, var skewY, var down, _, var top, ..]
        )
        {
            geometry = new GridGeometry(left, top, across, -down, width, height);
            geometry = SideFiles.NorthUp(geometry, isRotated: skewX != 0 || skewY != 0);
        }
        else if (
            tags.Doubles(TiffTags.PixelScale) is [var cellWidth, var cellHeight, ..]
            && tags.Doubles(TiffTags.TiePoints) is [var column, var row, _, var x, var y, ..]
        )
        {
            geometry = SideFiles.NorthUp(
                new GridGeometry(x - (column * cellWidth), y + (row * cellHeight), cellWidth, cellHeight, width, height)
            );
        }
        else
        {
            return null;
        }

        return Key(RasterTypeKey) == PixelIsPoint
            ? geometry with
            {
                Left = geometry.X(-0.5),
                Top = geometry.Y(-0.5),
            }
            : geometry;
    }

    /// <summary>
    /// After a header of four, each key is its id, the tag that holds it (0: itself), a count and a value.
    /// </summary>
    private static Dictionary<int, double> ReadKeys(TiffTags tags)
    {
        var doubles = tags.Doubles(TiffTags.GeoDoubles);
        Dictionary<int, double> keys = [];
        foreach (var key in tags.Shorts(TiffTags.GeoKeys).Chunk(4).Skip(1))
        {
            if (key is [_, 0, _, var code])
            {
                keys[key[0]] = code;
            }
            else if (key is [_, (ushort)TiffTags.GeoDoubles, _, var index] && index < doubles.Length)
            {
                keys[key[0]] = doubles[index];
            }
        }

        return keys;
    }

    private double? Key(int id) => keys.TryGetValue(id, out var value) ? value : null;

    private string? Item(string role) =>
        metadata?.Elements("Item").FirstOrDefault(item => item.Attribute("role")?.Value == role)?.Value;
}
