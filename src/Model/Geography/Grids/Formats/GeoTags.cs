using BitMiracle.LibTiff.Classic;
using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>What the GeoTIFF tags (OGC 19-008r4) and GDAL's two tags say.</summary>
internal sealed class GeoTags(TiffTags tags)
{
    private const int ModelTypeKey = 1024;
    private const int RasterTypeKey = 1025;
    private const int PixelIsPoint = 2;
    private const int GeographicSystemKey = 2048;
    private const int ProjectedSystemKey = 3072;
    private const int UserDefined = 32_767;
    private const int VerticalSystemKey = 4096;
    private const int VerticalUnitKey = 4099;

    private readonly Dictionary<int, double> keys = ReadKeys(tags);
    private readonly System.Xml.Linq.XElement? metadata = SideFiles.Xml(tags.Text(TiffTags.GdalMetadata));

    public double? NoData => SideFiles.Number(tags.Text(TiffTag.GDAL_NODATA));

    /// <summary>GDAL notes them in its own tag, but with a height system in the third axis of the model.</summary>
    public (double Scale, double Offset) Packing
    {
        get
        {
            var hasHeightSystem =
                keys.ContainsKey(VerticalSystemKey) || HeightUnits.OfSystemCode(Key(ProjectedSystemKey)) is not null;
            if (
                (Item("scale") ?? Item("offset")) is null
                && hasHeightSystem
                && tags.Doubles(TiffTag.GEOTIFF_MODELPIXELSCALETAG) is [_, _, not 0 and var scale, ..]
                && tags.Doubles(TiffTag.GEOTIFF_MODELTIEPOINTTAG) is [_, _, var stored, _, _, var height, ..]
            )
            {
                return (scale, height - (stored * scale));
            }

            return (SideFiles.Number(Item("scale")) ?? 1, SideFiles.Number(Item("offset")) ?? 0);
        }
    }

    public double? MetresPerHeightUnit =>
        HeightUnits.OfUnitCode(Key(VerticalUnitKey))
        ?? HeightUnits.Named(Item("unittype"))
        ?? HeightUnits.OfSystemCode(Key(VerticalSystemKey))
        ?? WktReader.MetresPerHeightUnit(EsriText)
        ?? HeightUnits.OfSystemCode(Key(ProjectedSystemKey));

    public string? SystemName =>
        (Key(ProjectedSystemKey) ?? Key(GeographicSystemKey)) is > 0 and < UserDefined and var code
            ? FormattableString.Invariant($"EPSG:{code}")
            : CoordinateSystem.NameInWkt(EsriText) ?? (keys.ContainsKey(ModelTypeKey) ? "one of its own" : null);

    /// <summary>ArcGIS cites the whole of its well-known text. Empty where another program wrote the file.</summary>
    private string EsriText =>
        tags.Text(TiffTag.GEOTIFF_GEOASCIIPARAMSTAG).Split("ESRI PE String = ") is [_, var text, ..] ? text : "";

    public CoordinateSystem? FindSystem() =>
        keys.Count == 0 ? null : CoordinateSystem.FromGeoKeys(keys) ?? CoordinateSystem.FromWkt(EsriText);

    public GridGeometry? Place(int width, int height)
    {
        var geometry = ByMatrix(width, height) ?? ByTiePoint(width, height);
        if (geometry is null || Key(RasterTypeKey) != PixelIsPoint)
        {
            return geometry;
        }

        return geometry with
        {
            Left = geometry.X(-0.5),
            Top = geometry.Y(-0.5),
        };
    }

    private GridGeometry? ByMatrix(int width, int height) =>
        tags.Doubles(TiffTag.GEOTIFF_MODELTRANSFORMATIONTAG)
            is [var across, var skewX, _, var left, var skewY, var down, _, var top, ..]
            ? SideFiles.NorthUp(new(left, top, across, -down, width, height), isRotated: skewX != 0 || skewY != 0)
            : null;

    private GridGeometry? ByTiePoint(int width, int height) =>
        tags.Doubles(TiffTag.GEOTIFF_MODELPIXELSCALETAG) is [var across, var down, ..]
        && tags.Doubles(TiffTag.GEOTIFF_MODELTIEPOINTTAG) is [var column, var row, _, var x, var y, ..]
            ? SideFiles.NorthUp(new(x - (column * across), y + (row * down), across, down, width, height))
            : null;

    /// <summary>
    /// After a header of four, each key is its id, the tag that holds it (0: itself), a count and a value.
    /// </summary>
    private static Dictionary<int, double> ReadKeys(TiffTags tags)
    {
        var doubles = tags.Doubles(TiffTag.GEOTIFF_GEODOUBLEPARAMSTAG);
        Dictionary<int, double> keys = [];
        foreach (var key in tags.Shorts(TiffTag.GEOTIFF_GEOKEYDIRECTORYTAG).Chunk(4).Skip(1))
        {
            if (key is [_, 0, _, var code])
            {
                keys[key[0]] = code;
            }
            else if (key is [_, (ushort)TiffTag.GEOTIFF_GEODOUBLEPARAMSTAG, _, var index] && index < doubles.Length)
            {
                keys[key[0]] = doubles[index];
            }
        }

        return keys;
    }

    private int? Key(int id) => keys.TryGetValue(id, out var value) && Math.Abs(value) < 1e6 ? (int)value : null;

    private string? Item(string role) =>
        metadata?.Elements("Item").FirstOrDefault(item => item.Attribute("role")?.Value == role)?.Value;
}
