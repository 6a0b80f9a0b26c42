using System.Runtime.InteropServices;
using System.Text;
using BitMiracle.LibTiff.Classic;

namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>The tags of one image of a TIFF file, read by LibTiff.</summary>
internal sealed class TiffTags : IDisposable
{
    public const TiffTag GdalMetadata = (TiffTag)42112;

    private const int MostImages = 100;
    private const string Damaged = "its TIFF directory is damaged or missing, so the file may be cut off";

    private readonly FileStream stream;
    private readonly Tiff tiff;

    public TiffTags(string path, short image)
    {
        Silence();
        stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        try
        {
            // "c" leaves the strips as the file has them.
            tiff = Tiff.ClientOpen(path, "rc", stream, new TiffStream()) ?? throw new InvalidDataException(Damaged);
            if (image > 0 && !tiff.SetDirectory(image))
            {
                throw new InvalidDataException(Damaged);
            }
        }
        catch (Exception error) when (error is not IOException)
        {
            // On a damaged directory LibTiff throws whatever its arrays and casts happen to throw.
            stream.Dispose();
            throw new InvalidDataException(Damaged, error);
        }
    }

    public long FileBytes => stream.Length;

    public bool IsTiled => tiff.IsTiled();

    public bool IsBigEndian => tiff.IsBigEndian();

    /// <summary>LibTiff prints a warning for each GeoTIFF tag, unless the process gives it another handler.</summary>
    public static void Silence() => Tiff.SetErrorHandler(SilentHandler.Instance);

    /// <summary>A tag that LibTiff does not know, as the predictor of ZSTD, comes as a count and an array.</summary>
    public int Whole(TiffTag tag, int absent) =>
        tiff.GetField(tag) switch
        {
            [var value] => value.ToInt(),
            [_, var values] when tag == TiffTag.EXTRASAMPLES => values.ToByteArray()?.FirstOrDefault() ?? absent,
            [_, _] when Shorts(tag) is [var value, ..] => value,
            _ => absent,
        };

    /// <summary>
    /// The number of the image that masks the first, if any. It moves on through the file, so it is asked last.
    /// </summary>
    public short? FindMask()
    {
        try
        {
            while (tiff.CurrentDirectory() < MostImages && tiff.ReadDirectory())
            {
                if (Whole(TiffTag.SUBFILETYPE, 0) == (int)FileType.MASK)
                {
                    return tiff.CurrentDirectory();
                }
            }

            return tiff.LastDirectory() ? null : throw new InvalidDataException(Damaged);
        }
        catch (Exception error) when (error is not IOException)
        {
            throw new InvalidDataException(Damaged, error);
        }
    }

    public long[] Longs(TiffTag tag) => tiff.GetField(tag)?[0].TolongArray() ?? [];

    public double[] Doubles(TiffTag tag) => [.. MemoryMarshal.Cast<byte, double>(Bytes(tag))];

    public ushort[] Shorts(TiffTag tag) => [.. MemoryMarshal.Cast<byte, ushort>(Bytes(tag))];

    public string Text(TiffTag tag) => Encoding.Latin1.GetString(Bytes(tag)).TrimEnd('\0');

    public void Dispose()
    {
        tiff.Dispose();
        stream.Dispose();
    }

    private ReadOnlySpan<byte> Bytes(TiffTag tag) => tiff.GetField(tag) is [_, var values] ? values.GetBytes() : [];

    private sealed class SilentHandler : TiffErrorHandler
    {
        public static readonly SilentHandler Instance = new();

        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
