using System.Security.Cryptography;

namespace RiskPipeline.Ingest.Worker;

internal static class SourceFingerprint
{
    /// <summary>
    /// A hash of all that decides a snapshot: the files' names and contents, how they are read, the program's build,
    /// and the day, by which dates are judged. Null where that cannot be known without reading them, as for a pull.
    /// </summary>
    public static string? Of(
        IReadOnlyList<SourceSettings> sources,
        PipelineSettings settings,
        DateOnly day,
        CancellationToken cancellation
    )
    {
        List<string?> paths = [.. sources.Select(source => source.Path), .. settings.Grids.Select(grid => grid.Path)];
        if (sources.Count == 0 || !paths.TrueForAll(Path.Exists))
        {
            return null;
        }

        try
        {
            var files = paths.SelectMany(path => Files(Path.GetFullPath(path!)));
            var stamps = files.Select(file => $"{file} {StampOf(file, cancellation)}");
            var reading = DecidingSettings.OfReading(settings);
            return RunContents.KeyOf(day, sources, settings.Input.Attributes, reading, stamps.ToList());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The reader will say what is wrong with the file.
            return null;
        }
    }

    /// <summary>
    /// A terrain model may be hundreds of gigabytes, so a grid goes by its size and its time of writing.
    /// </summary>
    private static string StampOf(string file, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Path.GetExtension(file).ToUpperInvariant() is ".TIF" or ".TIFF" or ".ASC")
        {
            var info = new FileInfo(file);
            var target = info.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? info;
            return $"{target.Length} {target.LastWriteTimeUtc.Ticks}";
        }

        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 20);
        return Convert.ToHexString(SHA256.HashData(stream));
    }

    // A named file counts with its namesakes, as a shapefile's table lies beside it.
    private static IEnumerable<string> Files(string path) =>
        (
            Directory.Exists(path)
                ? Directory.GetFiles(path, "*", SearchOption.AllDirectories)
                : Directory
                    .GetFiles(Path.GetDirectoryName(path)!, Path.GetFileNameWithoutExtension(path) + ".*")
                    .Union([path])
        )
            .Where(file =>
                !Path.GetFileName(file).TrimStart('.').StartsWith("riskpipeline.db", StringComparison.Ordinal)
            )
            .Order(StringComparer.Ordinal);
}
