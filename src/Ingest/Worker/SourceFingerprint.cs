using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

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

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(
            JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    Product.Build,
                    day,
                    sources,
                    settings.Input.Attributes,
                    settings = DecidingSettings.OfReading(settings),
                },
                SettingsJson.Options
            )
        );
        try
        {
            foreach (var file in paths.SelectMany(path => Files(Path.GetFullPath(path!))))
            {
                cancellation.ThrowIfCancellationRequested();
                hash.AppendData(Encoding.UTF8.GetBytes(file));
                hash.AppendData(StampOf(file));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The reader will say what is wrong with the file.
            return null;
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>
    /// A terrain model may be hundreds of gigabytes, so a grid goes by its size and its time of writing.
    /// </summary>
    private static byte[] StampOf(string file)
    {
        if (Path.GetExtension(file).ToUpperInvariant() is ".TIF" or ".TIFF" or ".ASC")
        {
            var info = new FileInfo(file);
            var target = info.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? info;
            return [.. BitConverter.GetBytes(target.Length), .. BitConverter.GetBytes(target.LastWriteTimeUtc.Ticks)];
        }

        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 20);
        return SHA256.HashData(stream);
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
