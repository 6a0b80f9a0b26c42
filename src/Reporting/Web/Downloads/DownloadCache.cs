using RiskPipeline.Model.Phrasing;
using RiskPipeline.Reporting.Files;

namespace RiskPipeline.Reporting.Web.Downloads;

/// <summary>
/// Writes a run's files from the store when they are first asked for, one format at a time, and keeps the latest in a
/// temporary folder.
/// </summary>
internal sealed class DownloadCache(Store store, PipelineSettings settings) : IAsyncDisposable
{
    private readonly Lazy<DirectoryInfo> root = new(() => Directory.CreateTempSubdirectory("riskpipeline-downloads-"));
    private readonly SemaphoreSlim writing = new(1);
    private readonly CancellationTokenSource stopping = new();

    // The most recently used is last.
    private readonly List<Written> kept = [];

    /// <summary>Null where the run has no such file. An open file stays readable though the cache drops it.</summary>
    /// <param name="http">
    /// Its end ends the wait for a turn. Writing goes on, so a client that timed out finds its file at the next try.
    /// </param>
    public async Task<FileStream?> OpenAsync(Run run, string name, HttpContext http)
    {
        var format = ReportFolder.FormatOf(name);
        var ofReader = ReadersLanguage.SettingsFor(http) with { Formats = [format] };
        var wanted = new Wanted(run, format, ofReader.Language);
        if (TryOpen(wanted, name, out var file))
        {
            return file;
        }

        await writing.WaitAsync(http.RequestAborted);
        try
        {
            if (!TryOpen(wanted, name, out file))
            {
                var folder = new DirectoryInfo(Path.Combine(root.Value.FullName, Guid.NewGuid().ToString("N")));
                await new ReportWriter(store, ofReader).WriteAsync(run, folder.FullName, stopping.Token);
                Keep(new Written(wanted, folder, folder.EnumerateFiles().Sum(written => written.Length)));
                TryOpen(wanted, name, out file);
            }

            return file;
        }
        finally
        {
            writing.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await writing.WaitAsync();
        if (root.IsValueCreated && Directory.Exists(root.Value.FullName))
        {
            root.Value.Delete(recursive: true);
        }

        writing.Dispose();
        stopping.Dispose();
    }

    private bool TryOpen(Wanted wanted, string name, out FileStream? file)
    {
        lock (kept)
        {
            // Systems clear old temporary files, also under a server that is running.
            kept.RemoveAll(written => !File.Exists(Path.Combine(written.Folder.FullName, ReportFolder.RunFile)));
            file = null;
            if (kept.Find(written => written.Wanted == wanted) is not { } found)
            {
                return false;
            }

            kept.Remove(found);
            kept.Add(found);
            file = found
                .Folder.EnumerateFiles()
                .FirstOrDefault(written => written.Name == name)
                ?.Open(FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
            return true;
        }
    }

    private void Keep(Written newest)
    {
        lock (kept)
        {
            var roomBytes = (settings.Serve.DownloadCacheMb * 1_000_000L) - newest.Bytes;
            while (kept.Count > 0 && kept.Sum(written => written.Bytes) > roomBytes)
            {
                var oldest = kept[0];
                kept.RemoveAt(0);
                oldest.Folder.Delete(recursive: true);
            }

            kept.Add(newest);
        }
    }

    private sealed record Wanted(Run Run, ReportFormat Format, Language Language);

    private sealed record Written(Wanted Wanted, DirectoryInfo Folder, long Bytes);
}
