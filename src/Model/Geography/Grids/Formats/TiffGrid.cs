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
    private readonly int band;
    private readonly bool hasAlpha;
    private readonly short? maskImage;
    private readonly int blocksAcross;
    private readonly (long Offset, long Bytes)[] blocks;

    public TiffGrid(string path, short image = 0, int band = 0)
    {
        this.path = path;
        this.band = band;
        using var tags = new TiffTags(path, image);
        var geo = new GeoTags(tags);
        var width = tags.Whole(TiffTag.IMAGEWIDTH, 0);
        var height = tags.Whole(TiffTag.IMAGELENGTH, 0);
        GridHeader.CheckSize(width, height);
        Whole = new CellWindow(0, 0, width, height);
        var bands = tags.Whole(TiffTag.SAMPLESPERPIXEL, 1);
        hasAlpha = bands == 2 && tags.Whole(TiffTag.EXTRASAMPLES, 0) != (int)ExtraSample.UNSPECIFIED;
        var place = SideFiles.NotedPlace(path, width, height) ?? geo.Place(width, height);
        var header = new GridHeader("GeoTIFF", place ?? SideFiles.WorldPlace(path, width, height))
        {
            Bands = hasAlpha ? 1 : bands,
            BitsPerCell = tags.Whole(TiffTag.BITSPERSAMPLE, 1),
            HasColourTable = tags.Whole(TiffTag.PHOTOMETRIC, 0) == (int)Photometric.PALETTE,
            System = geo.FindSystem(),
            SystemName = geo.SystemName,
            NoData = geo.NoData,
            Scale = geo.Packing.Scale,
            Offset = geo.Packing.Offset,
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
            Interleaved = hasAlpha && tags.Whole(TiffTag.PLANARCONFIG, 1) == (int)PlanarConfig.CONTIG ? 2 : 1,
        };

        isTiled = tags.IsTiled;
        var stripRows = tags.Whole(TiffTag.ROWSPERSTRIP, height);
        BlockSize = isTiled
            ? (tags.Whole(TiffTag.TILEWIDTH, 0), tags.Whole(TiffTag.TILELENGTH, 0))
            : (width, stripRows > 0 ? Math.Min(stripRows, height) : height);
        blocks = ListBlocks(tags);
        blocksAcross = (width + BlockSize.Width - 1) / BlockSize.Width;
        if (!isTiled && compression == TiffCodecs.None && blocks is [var whole])
        {
            var rowBytes = samples.RowBytes(width * samples.Interleaved);
            blocks =
            [
                .. Enumerable.Range(0, height).Select(row => (whole.Offset + ((long)row * rowBytes), (long)rowBytes)),
            ];
            BlockSize = (width, 1);
        }

        Header = header with { Problem = WhyUnreadable(header) };
        maskImage = image == 0 ? tags.FindMask() : null;
    }

    public GridHeader Header { get; }

    public (int Width, int Height) BlockSize { get; }

    public CellWindow Whole { get; }

    public static bool Opens(ReadOnlySpan<byte> head) =>
        head is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..];

    /// <summary>The mask or alpha band that the file itself holds.</summary>
    public TiffGrid? OwnMask()
    {
        if (maskImage is { } image)
        {
            return new TiffGrid(path, image);
        }

        return hasAlpha ? new TiffGrid(path, band: 1) : null;
    }

    public void ReadBlock(CellWindow block, Span<float> cells)
    {
        var (offset, bytes) = blocks[(block.Row / block.Height * blocksAcross) + (block.Column / block.Width)];

        // LibTiff invents sizes for uncompressed blocks whose sizes differ, so only the offset shows those omitted.
        var isOmitted = bytes == 0 || offset == 0;
        if (isOmitted)
        {
            cells.Fill(float.NaN);
            return;
        }

        // The last strip may be short, whereas tiles are always padded.
        var rows = isTiled ? block.Height : block.Intersect(Whole).Height;
        var plainBytes = rows * samples.RowBytes(BlockSize.Width * samples.Interleaved);
        var packed = ArrayPool<byte>.Shared.Rent((int)bytes);
        var plain = ArrayPool<byte>.Shared.Rent(plainBytes);
        using (var file = File.OpenHandle(path, share: FileShare.ReadWrite))
        {
            var read = RandomAccess.Read(file, packed.AsSpan(0, (int)bytes), offset);
            if (!TiffCodecs.TryDecode(compression, new(packed, 0, read), plain.AsSpan(0, plainBytes)))
            {
                throw new InvalidDataException($"it is damaged at row {block.Row}, column {block.Column}");
            }
        }

        var mixed = samples.Interleaved == 1 ? cells : new float[samples.Interleaved * cells.Length];
        samples.ToCells(plain.AsSpan(0, plainBytes), BlockSize.Width * samples.Interleaved, mixed);
        for (var index = 0; samples.Interleaved > 1 && index < cells.Length; index++)
        {
            cells[index] = mixed[(index * samples.Interleaved) + band];
        }

        ArrayPool<byte>.Shared.Return(plain);
        ArrayPool<byte>.Shared.Return(packed);
    }

    private (long Offset, long Bytes)[] ListBlocks(TiffTags tags)
    {
        var offsets = tags.Longs(isTiled ? TiffTag.TILEOFFSETS : TiffTag.STRIPOFFSETS);
        var sizes = tags.Longs(isTiled ? TiffTag.TILEBYTECOUNTS : TiffTag.STRIPBYTECOUNTS);
        var listed = offsets.Zip(sizes).ToArray<(long Offset, long Bytes)>();
        var needed =
            Math.Ceiling((double)Whole.Width / BlockSize.Width) * Math.Ceiling((double)Whole.Height / BlockSize.Height);

        // Bands that do not take turns follow one another.
        var before = samples.Interleaved == 1 ? band * needed : 0;
        var fileBytes = tags.FileBytes;
        if (
            BlockSize.Width < 1
            || BlockSize.Height < 1
            || listed.Length < before + needed
            || listed.Any(block => block.Offset < 0 || block.Bytes < 0)
        )
        {
            throw new InvalidDataException("its list of blocks is damaged");
        }

        var neededBytes = listed.Max(block => (double)block.Offset + block.Bytes);
        return neededBytes <= fileBytes
            ? listed[(int)before..(int)(before + needed)]
            : throw new InvalidDataException(
                FormattableString.Invariant($"it is cut off: it has {fileBytes:N0} of {neededBytes:N0} bytes")
            );
    }

    private string? WhyUnreadable(GridHeader header)
    {
        if (header.Bands != 1)
        {
            return $"it has {header.Bands} bands, and a grid must have one. Pick it, as gdal_translate -b 1 does";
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
