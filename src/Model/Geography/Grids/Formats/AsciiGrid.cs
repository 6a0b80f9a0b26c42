using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>
/// An ESRI ASCII grid. One pass notes where each band of rows begins, so that it can be read in parts.
/// </summary>
internal sealed partial class AsciiGrid : IBlockSource
{
    private const int BandCells = 1 << 18;

    private readonly string path;

    /// <summary>The last is the end of the file.</summary>
    private readonly List<long> bandOffsets = [];

    public AsciiGrid(string path)
    {
        this.path = path;
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var buffer = new byte[1 << 16];
        var header = HeaderLines().Match(Encoding.Latin1.GetString(buffer, 0, file.Read(buffer)));
        Dictionary<string, double> fields = [];
        foreach (var (name, number) in header.Groups["key"].Captures.Zip(header.Groups["value"].Captures))
        {
            var key = name.Value.ToUpperInvariant();
            fields[key] = Parse(buffer.AsSpan(number.Index, number.Length))
                ?? throw new InvalidDataException($"its {key} is not a number");
        }

        var geometry = Place(fields);
        BlockSize = (geometry.Width, Math.Clamp(BandCells / geometry.Width, 1, geometry.Height));
        file.Position = header.Length;
        var cells = FindBands(file, buffer);
        if (cells != geometry.Whole.Cells)
        {
            var fault = cells < geometry.Whole.Cells ? "it is cut off" : "its header is wrong";
            throw new InvalidDataException(
                FormattableString.Invariant($"{fault}: it declares {geometry.Whole.Cells:N0} cells and has {cells:N0}")
            );
        }

        var noData = fields.TryGetValue("NODATA_VALUE", out var value) ? value : (double?)null;
        Header = SideFiles.Complete(new GridHeader("ESRI ASCII", geometry) { NoData = noData }, path);
    }

    public GridHeader Header { get; }

    public (int Width, int Height) BlockSize { get; }

    public static bool Opens(ReadOnlySpan<byte> head)
    {
        var text = Encoding.Latin1.GetString(head);
        bool Has(string key) => text.Contains(key, StringComparison.OrdinalIgnoreCase);
        return HeaderLines().IsMatch(text) && Has("NCOLS") && Has("NROWS");
    }

    public void ReadBlock(CellWindow block, Span<float> cells)
    {
        var band = block.Row / block.Height;
        var buffer = ArrayPool<byte>.Shared.Rent((int)(bandOffsets[band + 1] - bandOffsets[band]));
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        var text = buffer.AsSpan(0, RandomAccess.Read(file, buffer, bandOffsets[band]));
        var count = block.Intersect(Header.Geometry!.Whole).Cells;
        for (var index = 0; index < count; index++)
        {
            if (Parse(NextWord(ref text)) is not { } value)
            {
                var (row, column) = Math.DivRem(index, BlockSize.Width);
                throw new InvalidDataException(
                    $"the cell in row {block.Row + row + 1}, column {column + 1} is not a number"
                );
            }

            cells[index] = (float)value;
        }

        ArrayPool<byte>.Shared.Return(buffer);
        cells.Replace((float)(Header.NoData ?? double.NaN), float.NaN);
    }

    private static Span<byte> NextWord(ref Span<byte> text)
    {
        text = text[Math.Max(0, text.IndexOfAnyExceptInRange((byte)0, (byte)' '))..];
        var word = text.IndexOfAnyInRange((byte)0, (byte)' ') is >= 0 and var length ? text[..length] : text;
        text = text[word.Length..];
        return word;
    }

    /// <summary>ArcGIS writes a decimal comma where Windows has one.</summary>
    private static double? Parse(Span<byte> word)
    {
        word.Replace((byte)',', (byte)'.');
        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
    }

    private static GridGeometry Place(Dictionary<string, double> fields)
    {
        double Field(string key, string other) =>
            fields.TryGetValue(key, out var value) || fields.TryGetValue(other, out value)
                ? value
                : throw new InvalidDataException($"its header has no {key}");
        long Count(string key) =>
            Field(key, key) is var count && double.IsInteger(count) && Math.Abs(count) < 1e15
                ? (long)count
                : throw new InvalidDataException($"its {key} is not a whole number");

        var width = Count("NCOLS");
        var height = Count("NROWS");
        GridHeader.CheckSize(width, height);
        var cellWidth = Field("CELLSIZE", "DX");
        var cellHeight = Field("CELLSIZE", "DY");
        var left = Field("XLLCORNER", "XLLCENTER") - (fields.ContainsKey("XLLCORNER") ? 0 : cellWidth / 2);
        var bottom = Field("YLLCORNER", "YLLCENTER") - (fields.ContainsKey("YLLCORNER") ? 0 : cellHeight / 2);
        return SideFiles.NorthUp(
            new GridGeometry(left, bottom + (height * cellHeight), cellWidth, cellHeight, (int)width, (int)height)
        );
    }

    /// <returns>How many words the rest of the file has.</returns>
    private long FindBands(FileStream file, byte[] buffer)
    {
        var words = 0L;
        var isInWord = false;
        while (file.Read(buffer) is > 0 and var read)
        {
            for (var at = 0; at < read; at++)
            {
                var beginsWord = !isInWord && buffer[at] > ' ';
                isInWord = buffer[at] > ' ';
                if (beginsWord && words++ % (BlockSize.Width * BlockSize.Height) == 0)
                {
                    bandOffsets.Add(file.Position - read + at);
                }
            }
        }

        bandOffsets.Add(file.Position);
        return words;
    }

    /// <summary>In Latin-1, where a character is a byte, and after any byte order mark.</summary>
    [GeneratedRegex(
        @"^(\xEF\xBB\xBF)?(\s*(?<key>NCOLS|NROWS|[XY]LL(CORNER|CENTER)|CELLSIZE|D[XY]|NODATA_VALUE)\s+(?<value>\S*))+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex HeaderLines();
}
