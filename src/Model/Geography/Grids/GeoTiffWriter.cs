using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using RiskPipeline.Model.Geography.Grids.Formats;

namespace RiskPipeline.Model.Geography.Grids;

/// <summary>Writes a float32 GeoTIFF, tiled, with Deflate and the floating-point predictor.</summary>
public static class GeoTiffWriter
{
    private const int Side = 256;
    private const float NoData = -32767;

    /// <param name="cells">Row by row, with NaN for no data.</param>
    public static void Write(string path, GridGeometry geometry, int epsg, ReadOnlySpan<float> cells)
    {
        TiffTags.Silence();
        using var stream = File.Create(path);
        using var tiff = Tiff.ClientOpen(path, "w", stream, new TiffStream());
        WriteLayout(tiff, geometry);
        WritePlace(tiff, geometry, epsg);
        foreach (var (index, tile) in geometry.Whole.Blocks((Side, Side)).Index())
        {
            var bytes = BytesOf(tile, cells, geometry.Whole);
            if (tiff.WriteEncodedTile(index, bytes, bytes.Length) < 0)
            {
                throw new IOException($"{Path.GetFileName(path)} could not be written.");
            }
        }
    }

    private static void WriteLayout(Tiff tiff, GridGeometry geometry)
    {
        tiff.SetField(TiffTag.IMAGEWIDTH, geometry.Width);
        tiff.SetField(TiffTag.IMAGELENGTH, geometry.Height);
        tiff.SetField(TiffTag.TILEWIDTH, Side);
        tiff.SetField(TiffTag.TILELENGTH, Side);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, 1);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.COMPRESSION, Compression.ADOBE_DEFLATE);
        tiff.SetField(TiffTag.PREDICTOR, Predictor.FLOATINGPOINT);
    }

    private static void WritePlace(Tiff tiff, GridGeometry geometry, int epsg)
    {
        void Declare(TiffTag tag, TiffType type, bool hasCount) =>
            tiff.MergeFieldInfo([new TiffFieldInfo(tag, -1, -1, type, FieldBit.Custom, true, hasCount, $"{tag}")], 1);
        void Set(TiffTag tag, TiffType type, Array values)
        {
            Declare(tag, type, hasCount: true);
            tiff.SetField(tag, values.Length, values);
        }

        var isGeographic = Systems.CoordinateSystem.FromEpsg(epsg) is { IsGeographic: true };
        int[] header = [1, 1, 0, 3];
        int[] model = [1024, 0, 1, isGeographic ? 2 : 1];
        int[] pixelIsArea = [1025, 0, 1, 1];
        int[] system = [isGeographic ? 2048 : 3072, 0, 1, epsg];
        int[] keys = [.. header, .. model, .. pixelIsArea, .. system];
        Set(TiffTag.GEOTIFF_MODELPIXELSCALETAG, TiffType.DOUBLE, new[] { geometry.CellWidth, geometry.CellHeight, 0 });
        Set(TiffTag.GEOTIFF_MODELTIEPOINTTAG, TiffType.DOUBLE, new[] { 0, 0, 0, geometry.Left, geometry.Top, 0 });
        Set(TiffTag.GEOTIFF_GEOKEYDIRECTORYTAG, TiffType.SHORT, Array.ConvertAll(keys, key => unchecked((short)key)));
        Declare(TiffTag.GDAL_NODATA, TiffType.ASCII, hasCount: false);
        tiff.SetField(TiffTag.GDAL_NODATA, FormattableString.Invariant($"{NoData}"));
    }

    private static byte[] BytesOf(CellWindow tile, ReadOnlySpan<float> cells, CellWindow whole)
    {
        var values = new float[Side * Side];
        Array.Fill(values, NoData);
        var part = tile.Intersect(whole);
        for (var row = part.Row; row < part.EndRow; row++)
        {
            cells
                .Slice(whole.IndexOf(part.Column, row), part.Width)
                .CopyTo(values.AsSpan(tile.IndexOf(part.Column, row)));
        }

        values.Replace(float.NaN, NoData);
        return MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
    }
}
