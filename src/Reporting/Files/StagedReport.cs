using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Files;

/// <summary>
/// A report's files, written out of sight and then moved into place. Until then, and if that fails, the previous report
/// stays.
/// </summary>
internal sealed class StagedReport : IDisposable
{
    private const string Prefix = ".staging-";

    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromHours(12);

    // Files are written in the moments before run.json, and some file systems round their times.
    private static readonly TimeSpan EditedAfter = TimeSpan.FromSeconds(5);

    // SQLite would apply a GeoPackage's old log to the new file of the same name.
    private static readonly string[] LogEndings = ["-wal", "-shm", "-journal"];

    private readonly string staging;
    private (string Path, DateTime WrittenAt)? earlyPage;

    /// <param name="root">On the same volume as the report's final folder, so that a move is a rename.</param>
    public StagedReport(string root)
    {
        var folder = Directory.CreateDirectory(root);
        var leftovers = folder.EnumerateDirectories(Prefix + "*");
        foreach (var leftover in leftovers.Where(one => DateTime.UtcNow - one.LastWriteTimeUtc > AbandonedAfter))
        {
            leftover.Delete(recursive: true);
        }

        staging = folder.CreateSubdirectory(Prefix + Guid.NewGuid().ToString("N")).FullName;
    }

    private string EarlierPage => Path.Combine(staging, $"{ReportFolder.Page}.earlier");

    public ReportJob[] Jobs(IStoredRun run, IEnumerable<ReportFormat> formats) =>
        [
            .. from file in ReportFile.Of(run)
            where formats.Contains(ReportFolder.FormatOf(file.Name))
            select new ReportJob(file.SharesPass, report => file.Write(report, Path.Combine(staging, file.Name))),
        ];

    /// <summary>
    /// Puts the page in place before the rest is written. Unless the rest follows to the same folder, the earlier page
    /// comes back.
    /// </summary>
    public void PublishPage(string folder)
    {
        var page = Path.Combine(staging, ReportFolder.Page);
        if (!File.Exists(page) || ReportFolder.LockedFiles(folder).Any())
        {
            return;
        }

        var final = Path.Combine(Directory.CreateDirectory(folder).FullName, ReportFolder.Page);
        File.Copy(page, $"{page}.early");
        try
        {
            MoveAllOrNone([
                .. File.Exists(final) ? [new Move(final, EarlierPage, final)] : Array.Empty<Move>(),
                new($"{page}.early", final, final),
            ]);
            earlyPage = (final, File.GetLastWriteTimeUtc(final));
        }
        catch (LockedFileException)
        {
            // The page waits for the rest, which finds a folder for it.
        }
    }

    /// <summary>
    /// Replaces the previous report. Those of its files that this one lacks go too, since they would pass for part of
    /// this run, unless they are of this very run.
    /// </summary>
    /// <exception cref="LockedFileException">
    /// The previous report stays, and this one can be published elsewhere.
    /// </exception>
    public void Publish(string folder, string runJson)
    {
        File.WriteAllText(Path.Combine(staging, ReportFolder.RunFile), runJson + "\n");
        Directory.CreateDirectory(folder);

        // Without a report there, a namesake such as survey.csv is someone's own file.
        var hasReport = File.Exists(Path.Combine(folder, ReportFolder.RunFile));
        var holdsOtherRun = hasReport && !ReportFolder.IsOfSameRun(folder, runJson);
        KeepEditedWorklist(folder, hasReport);
        List<Move> moves = [];
        foreach (var name in ReportFolder.Names)
        {
            var staged = Path.Combine(staging, name);
            var final = Path.Combine(folder, name);
            if (holdsOtherRun || File.Exists(staged))
            {
                var old = LogEndings.Prepend("").Where(ending => File.Exists(final + ending));
                moves.AddRange(old.Select(ending => new Move(final + ending, $"{staged}{ending}.previous", final)));
            }

            if (File.Exists(staged))
            {
                moves.Add(new Move(staged, final, final));
            }
        }

        MoveAllOrNone(moves);
        if (earlyPage?.Path == Path.GetFullPath(Path.Combine(folder, ReportFolder.Page)))
        {
            earlyPage = null;
        }
    }

    public void Dispose()
    {
        // A later run's page may have taken its place.
        if (earlyPage is var (page, writtenAt) && File.GetLastWriteTimeUtc(page) == writtenAt)
        {
            File.Delete(page);
            MoveAllOrNone(File.Exists(EarlierPage) ? [new(EarlierPage, page, page)] : []);
        }

        Directory.Delete(staging, recursive: true);
    }

    /// <summary>A work list that was filled in where it lay is the only record of that work.</summary>
    private static void KeepEditedWorklist(string folder, bool hasReport)
    {
        var worklist = new FileInfo(Path.Combine(folder, WorklistForm.FileName));
        var written = File.GetLastWriteTimeUtc(Path.Combine(folder, ReportFolder.RunFile));
        if (worklist.Exists && (!hasReport || worklist.LastWriteTimeUtc > written + EditedAfter))
        {
            var name = FormattableString.Invariant($"worklist-edited-{worklist.LastWriteTimeUtc:yyyyMMdd-HHmmss}.xlsx");
            Naming(worklist.FullName, () => worklist.CopyTo(Path.Combine(folder, name), overwrite: true));
        }
    }

    private static void Naming(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new LockedFileException(path, error);
        }
    }

    private static void MoveAllOrNone(List<Move> moves)
    {
        var done = new Stack<Move>();
        try
        {
            foreach (var move in moves)
            {
                Naming(move.Subject, () => File.Move(move.From, move.To));
                done.Push(move);
            }
        }
        catch
        {
            foreach (var move in done)
            {
                File.Move(move.To, move.From);
            }

            throw;
        }
    }

    /// <param name="Subject">The file as its user knows it.</param>
    private sealed record Move(string From, string To, string Subject);
}
