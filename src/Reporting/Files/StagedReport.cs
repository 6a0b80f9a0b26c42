using RiskPipeline.Contracts.Settings;
using RiskPipeline.Engineering;
using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Files;

/// <summary>
/// A report's files, written out of sight and then moved into place. Until then, and if that fails, the previous report
/// stays.
/// </summary>
internal sealed class StagedReport : IDisposable
{
    public const string RunFile = "run.json";

    private const string Prefix = ".staging-";

    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromHours(12);

    private readonly string staging;

    /// <param name="root">On the same volume as the report's final folder, so that a move is a rename.</param>
    public StagedReport(string root)
    {
        var folder = Directory.CreateDirectory(root);
        foreach (
            var leftover in folder
                .EnumerateDirectories(Prefix + "*")
                .Where(leftover => DateTime.UtcNow - leftover.LastWriteTimeUtc > AbandonedAfter)
        )
        {
            leftover.Delete(recursive: true);
        }

        staging = folder.CreateSubdirectory(Prefix + Guid.NewGuid().ToString("N")).FullName;
    }

    public IEnumerable<ReportJob> Jobs(Depth depth, IReadOnlyList<ReportFormat> formats) =>
        from file in ReportFormats.At(depth)
        where formats.Contains(file.Format)
        select new ReportJob(file.SharesPass, report => file.Write(report, Path.Combine(staging, file.Name)));

    /// <summary>
    /// Replaces the previous report, with those of its files that this one lacks: they would pass for part of this run.
    /// </summary>
    public void Publish(string folder, string runJson)
    {
        File.WriteAllText(Path.Combine(staging, RunFile), runJson + "\n");
        Directory.CreateDirectory(folder);
        var hasReport = File.Exists(Path.Combine(folder, RunFile));
        List<(string From, string To)> moves = [];
        foreach (var name in ReportFormats.At(Depth.Full).Select(file => file.Name).Append(RunFile))
        {
            var (staged, final) = (Path.Combine(staging, name), Path.Combine(folder, name));

            // Without a report there, a namesake such as survey.csv is someone's own file.
            if (File.Exists(final) && (hasReport || File.Exists(staged)))
            {
                moves.Add((final, staged + ".previous"));
            }

            if (File.Exists(staged))
            {
                moves.Add((staged, final));
            }
        }

        MoveAllOrNone(moves);
    }

    public void Dispose() => Directory.Delete(staging, recursive: true);

    // A move fails where, for one, a spreadsheet on Windows has the old file open.
    private static void MoveAllOrNone(List<(string From, string To)> moves)
    {
        var done = new Stack<(string From, string To)>();
        try
        {
            foreach (var move in moves)
            {
                File.Move(move.From, move.To);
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
}
