using System.Globalization;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>
/// An ESRI ASCII grid. One pass notes where each band of rows begins, so that it can be read in parts.
/// </summary>
internal sealed class AsciiGrid : IBlockSource
{
    private const int BandCells = 1 << 18;

    private static readonly string[] Keys =
    [
        "NCOLS",
        "NROWS",
        "XLLCORNER",
        "YLLCORNER",
        "XLLCENTER",
        "YLLCENTER",
        "CELLSIZE",
        "DX",
        "DY",
        "NODATA_VALUE",
    ];

    private readonly string path;
    private readonly List<long> bandOffsets = [];

    public AsciiGrid(string path)
    {
        this.path = path;
        using var words = new WordReader(path, 0);
        Dictionary<string, double> fields = [];
        var word = words.Next();
        while (KeyOf(word) is { } key)
        {
            fields[key] = Parse(words.Next()) ?? throw new InvalidDataException($"its {key} is not a number");
            word = words.Next();
        }

        var geometry = Place(fields);
        BlockSize = (geometry.Width, Math.Clamp(BandCells / geometry.Width, 1, geometry.Height));
        var cells = 0L;
        for (; !word.IsEmpty; word = words.Next())
        {
            if (cells++ % (BlockSize.Width * BlockSize.Height) == 0)
            {
                bandOffsets.Add(words.WordOffset);
            }
        }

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
        var words = Encoding
            .UTF8.GetString(head)
            .TrimStart('\uFEFF')
            .ToUpperInvariant()
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return words is [var first, ..] && Keys.Contains(first) && words.Contains("NCOLS") && words.Contains("NROWS");
    }

    public void ReadBlock(CellWindow block, Span<float> cells)
    {
        using var words = new WordReader(path, bandOffsets[block.Row / block.Height]);
        var count = block.Intersect(Header.Geometry!.Whole).Cells;
        for (var index = 0; index < count; index++)
        {
            if (Parse(words.Next()) is not { } value)
            {
                var (row, column) = Math.DivRem(index, BlockSize.Width);
                throw new InvalidDataException(
                    $"the cell in row {block.Row + row + 1}, column {column + 1} is not a number"
                );
            }

            cells[index] = (float)value;
        }

        cells.Replace((float)(Header.NoData ?? double.NaN), float.NaN);
    }

    private static string? KeyOf(ReadOnlySpan<byte> word) =>
        Encoding.UTF8.GetString(word).TrimStart('\uFEFF').ToUpperInvariant() is var text && Keys.Contains(text)
            ? text
            : null;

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

    /// <summary>The words of a file between white space, from an offset onward.</summary>
    private sealed class WordReader(string path, long bufferOffset) : IDisposable
    {
        private readonly SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite);
        private readonly byte[] buffer = new byte[1 << 16];
        private int position;
        private int filled;

        /// <summary>Where in the file the last word began.</summary>
        public long WordOffset { get; private set; }

        /// <summary>Empty at the end of the file. It is valid until the next call.</summary>
        public Span<byte> Next()
        {
            while (true)
            {
                while (position < filled && buffer[position] <= ' ')
                {
                    position++;
                }

                var end = position;
                while (end < filled && buffer[end] > ' ')
                {
                    end++;
                }

                var length = end - position;
                if (end < filled || !TryRefill())
                {
                    WordOffset = bufferOffset + position;
                    position += length;
                    return buffer.AsSpan(position - length, length);
                }
            }
        }

        public void Dispose() => file.Dispose();

        /// <summary>Moves what is unread to the front, and reads on behind it.</summary>
        private bool TryRefill()
        {
            buffer.AsSpan(position..filled).CopyTo(buffer);
            bufferOffset += position;
            filled -= position;
            position = 0;
            var read = RandomAccess.Read(file, buffer.AsSpan(filled), bufferOffset + filled);
            filled += read;
            return read > 0;
        }
    }
}
