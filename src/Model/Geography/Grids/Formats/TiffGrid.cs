using System.Buffers;
using BitMiracle.LibTiff.Classic;

namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>
/// A GeoTIFF. LibTiff reads its directory. The blocks are decoded here, because LibTiff.NET has no ZSTD, gives wrong
/// values for omitted blocks, and needs a handle for each thread.
/// </summary>
internal sealed class TiffGrid : IBlockSource
{
    /// <summary>A compressed block can only be decoded whole. This many cells take 256 MB.</summary>
    private const long MostBlockCells = 64 << 20;

    private readonly string path;
    private readonly int compression;
    private readonly TiffSamples samples;
    private readonly bool isTiled;
    private readonly int height;
    private readonly int blocksAcross;
    private readonly (long Offset, long Bytes)[] blocks;

    public TiffGrid(string path)
    {
        this.path = path;
        using var tags = new TiffTags(path);
        var geo = new GeoTags(tags);
        var width = tags.Whole(TiffTag.IMAGEWIDTH, 0);
        height = tags.Whole(TiffTag.IMAGELENGTH, 0);
        GridHeader.CheckSize(width, height);
        var header = new GridHeader("GeoTIFF", geo.Place(width, height) ?? SideFiles.Place(path, width, height))
        {
            Bands = tags.Whole(TiffTag.SAMPLESPERPIXEL, 1),
            BitsPerCell = tags.Whole(TiffTag.BITSPERSAMPLE, 1),
            HasColourTable = tags.Whole(TiffTag.PHOTOMETRIC, 0) == (int)Photometric.PALETTE,
            System = geo.FindSystem(),
            NamesSystem = geo.NamesSystem,
            NoData = geo.NoData,
            MetresPerHeightUnit = geo.MetresPerHeightUnit,
        };
        header = SideFiles.Complete(header, path);
        compression = tags.Whole(TiffTag.COMPRESSION, TiffCodecs.None);
        samples = new TiffSamples((SampleFormat)tags.Whole(TiffTag.SAMPLEFORMAT, 1), header.BitsPerCell)
        {
            Predictor = TiffCodecs.TakesPredictor(compression)
                ? (Predictor)tags.Whole(TiffTag.PREDICTOR, 1)
                : Predictor.NONE,
            IsBigEndian = tags.IsBigEndian,
            NoData = header.NoData,
            Scale = geo.Scale,
            Offset = geo.Offset,
        };

        isTiled = tags.IsTiled;
        var stripRows = tags.Whole(TiffTag.ROWSPERSTRIP, height);
        BlockSize = isTiled
            ? (tags.Whole(TiffTag.TILEWIDTH, 0), tags.Whole(TiffTag.TILELENGTH, 0))
            : (width, stripRows > 0 ? Math.Min(stripRows, height) : height);
        blocks = ListBlocks(tags, width);
        blocksAcross = (width + BlockSize.Width - 1) / BlockSize.Width;
        if (!isTiled && compression == TiffCodecs.None && blocks is [var whole])
        {
            var rowBytes = samples.RowBytes(width);
            blocks =
            [
                .. Enumerable.Range(0, height).Select(row => (whole.Offset + ((long)row * rowBytes), (long)rowBytes)),
            ];
            BlockSize = (width, 1);
        }

        Header = header with { Problem = WhyUnreadable(header) };
    }

    public GridHeader Header { get; }

    public (int Width, int Height) BlockSize { get; }

    public static bool Opens(ReadOnlySpan<byte> head) =>
        head is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..];

    public void ReadBlock(int across, int down, Span<float> cells)
    {
        var (offset, bytes) = blocks[(down * blocksAcross) + across];

        // LibTiff invents sizes for uncompressed blocks whose sizes differ, so only the offset shows those omitted.
        var isOmitted = bytes == 0 || offset == 0;
        if (isOmitted)
        {
            cells.Fill(float.NaN);
            return;
        }

        // The last strip may be short, whereas tiles are always padded.
        var rows = isTiled ? BlockSize.Height : Math.Min(BlockSize.Height, height - (down * BlockSize.Height));
        var plainBytes = rows * samples.RowBytes(BlockSize.Width);
        var packed = ArrayPool<byte>.Shared.Rent((int)bytes);
        var plain = ArrayPool<byte>.Shared.Rent(plainBytes);
        using (var file = File.OpenHandle(path, share: FileShare.ReadWrite))
        {
            var read = RandomAccess.Read(file, packed.AsSpan(0, (int)bytes), offset);
            if (!TiffCodecs.TryDecode(compression, new(packed, 0, read), plain.AsSpan(0, plainBytes)))
            {
                throw new InvalidDataException(
                    FormattableString.Invariant(
                        $"it is damaged at row {down * BlockSize.Height}, column {across * BlockSize.Width}"
                    )
                );
            }
        }

        samples.ToCells(plain.AsSpan(0, plainBytes), BlockSize.Width, cells);
        ArrayPool<byte>.Shared.Return(plain);
        ArrayPool<byte>.Shared.Return(packed);
    }

    private (long Offset, long Bytes)[] ListBlocks(TiffTags tags, int width)
    {
        var offsets = tags.Longs(isTiled ? TiffTag.TILEOFFSETS : TiffTag.STRIPOFFSETS);
        var sizes = tags.Longs(isTiled ? TiffTag.TILEBYTECOUNTS : TiffTag.STRIPBYTECOUNTS);
        var listed = offsets.Zip(sizes).ToArray<(long Offset, long Bytes)>();
        var needed = Math.Ceiling((double)width / BlockSize.Width) * Math.Ceiling((double)height / BlockSize.Height);
        var fileBytes = tags.FileBytes;
        if (
            BlockSize.Width < 1
            || BlockSize.Height < 1
            || listed.Length < needed
            || listed.Any(block => block.Offset < 0 || block.Bytes < 0)
        )
        {
            throw new InvalidDataException("its list of blocks is damaged");
        }

        var neededBytes = listed.Max(block => (double)block.Offset + block.Bytes);
        return neededBytes <= fileBytes
            ? listed
            : throw new InvalidDataException(
                FormattableString.Invariant($"it is cut off: it has {fileBytes:N0} of {neededBytes:N0} bytes")
            );
    }

    private string? WhyUnreadable(GridHeader header)
    {
        if (header.Bands != 1)
        {
            return $"it has {header.Bands} bands, and a grid must have one";
        }

        var hasHugeBlocks =
            (long)BlockSize.Width * BlockSize.Height > MostBlockCells
            || blocks.Any(block => block.Bytes > Array.MaxLength / 2);
        if (hasHugeBlocks)
        {
            return "its blocks are too large to read in parts. Save it tiled, as gdal_translate -co TILED=YES does";
        }

        return TiffCodecs.WhyUnsupported(compression) ?? samples.WhyUnsupported();
    }
}
