using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using RiskPipeline.Contracts;
using RiskPipeline.Contracts.Settings;

namespace RiskPipeline.Ingest.Worker;

internal static class SourceFingerprint
{
    /// <summary>
    /// A hash of all that decides a snapshot: the files' names and contents, how they are read, and the program's
    /// version. Null where that cannot be known without reading them, as for a pull.
    /// </summary>
    public static string? Of(
        IReadOnlyList<SourceSettings> sources,
        PipelineSettings settings,
        CancellationToken cancellation
    )
    {
        if (sources.Count == 0 || sources.Any(source => !Path.Exists(source.Path)))
        {
            return null;
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(
            JsonSerializer.SerializeToUtf8Bytes(
                new { Product.Version, settings = WithoutOperation(settings) with { Sources = sources } },
                SettingsJson.Options
            )
        );
        try
        {
            foreach (var file in sources.SelectMany(source => Files(Path.GetFullPath(source.Path!))))
            {
                cancellation.ThrowIfCancellationRequested();
                using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 20);
                hash.AppendData(Encoding.UTF8.GetBytes(file));
                hash.AppendData(SHA256.HashData(stream));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The reader will say what is wrong with the file.
            return null;
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>Leaves out what cannot change a snapshot, so that a new section of the settings counts unasked.</summary>
    private static PipelineSettings WithoutOperation(PipelineSettings settings) =>
        settings with
        {
            Broker = null,
            Store = null,
            Out = null,
            Formats = [],
            Language = default,
            Schedule = new(),
            Workers = new(),
            Retention = new(),
            Report = new(),
            Serve = new(),
        };

    // A named file counts with its namesakes, as a shapefile's table lies beside it.
    private static IEnumerable<string> Files(string path) =>
        (
            Directory.Exists(path)
                ? Directory.GetFiles(path, "*", SearchOption.AllDirectories)
                : Directory
                    .GetFiles(Path.GetDirectoryName(path)!, Path.GetFileNameWithoutExtension(path) + ".*")
                    .Union([path])
        )
            .Where(file => !Path.GetFileName(file).StartsWith("riskpipeline.db", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);
}
