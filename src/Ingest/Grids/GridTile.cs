using RiskPipeline.Ingest.Files;
using RiskPipeline.Model.Geography.Grids;

namespace RiskPipeline.Ingest.Grids;

internal sealed record GridTile(FoundFile File, GridHeader Header)
{
    public const int SampleSide = 48;

    private const int SamplesAcross = 5;

    public string Name => File.Name;

    /// <exception cref="UnusableInputException">The file is damaged or cut off.</exception>
    public static GridTile Read(FoundFile file) => new(file, Guard(file.Name, () => GridFiles.ReadHeader(file.Path)));

    public static bool IsGrid(FoundFile file) => HasContent(file, GridFiles.IsGrid);

    public static bool HasContent(FoundFile file, Func<string, bool> test)
    {
        try
        {
            // A pipe has no length, and reading its head would take that from the table readers.
            return new FileInfo(file.Path).Length > 0 && test(file.Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            // The reader of tables says what is wrong with the file.
            return false;
        }
    }

    /// <summary>Turns a failure to read into a message that names the file, and not its path.</summary>
    public static T Guard<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException error)
        {
            var isNamed = error.Message.StartsWith(name, StringComparison.Ordinal);
            var message = isNamed ? error.Message : $"{name} cannot be read: {error.Message}.";
            throw new UnusableInputException(message, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UnusableInputException($"{name} cannot be read: it is gone, locked or not permitted.", error);
        }
    }

    public UnusableInputException Refusal(string cause) => new($"{Name}: {cause}.");

    /// <summary>Small squares spread over a window, corners included.</summary>
    public static List<CellWindow> SampleWindows(CellWindow whole)
    {
        IEnumerable<int> Starts(int first, int cells) =>
            Enumerable
                .Range(0, SamplesAcross)
                .Select(step => first + (int)((long)Math.Max(0, cells - SampleSide) * step / (SamplesAcross - 1)))
                .Distinct();
        var windows =
            from row in Starts(whole.Row, whole.Height)
            from column in Starts(whole.Column, whole.Width)
            select new CellWindow(column, row, SampleSide, SampleSide);
        return [.. windows];
    }

    /// <summary>
    /// The cells of the file's sample windows, with NaN for no data. Each is read when it is reached.
    /// </summary>
    public IEnumerable<float> Sample()
    {
        var geometry = Header.Geometry!;
        var mosaic = new Mosaic(MosaicLayout.Of(CoordinateSystem.Wgs84.ToString(), [new(Name, File.Path, geometry)]));
        return SampleWindows(geometry.Whole).SelectMany(window => Guard(Name, () => mosaic.Read(window)));
    }
}
