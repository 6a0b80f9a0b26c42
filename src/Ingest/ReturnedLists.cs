using System.IO.Compression;
using RiskPipeline.Ingest.Containers;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Ingest.Work;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Worklists;

namespace RiskPipeline.Ingest;

/// <summary>A work list that is filled in where it lies is the only record of that work, and no run reads it there.</summary>
public static class ReturnedLists
{
    /// <summary>Stops a run that would pass one over. A list whose rows are also among the sources is no loss.</summary>
    /// <exception cref="UnusableInputException">It names the file, and where to put it.</exception>
    public static void RefuseUnread(string reportFolder, IReadOnlyList<string> sources, InputSettings settings)
    {
        foreach (var name in new[] { WorklistForm.FileName, WorklistForm.PlanFileName })
        {
            var path = Path.GetFullPath(Path.Combine(reportFolder, name));
            var unread = FilledRows(path, settings);
            foreach (var file in unread.Count == 0 ? [] : Folders.Expand(sources))
            {
                var isOtherWorkbook =
                    file.Path != path && file.Path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);
                unread.ExceptWith(isOtherWorkbook ? FilledRows(file.Path, settings) : []);
            }

            if (unread.Count > 0)
            {
                throw Refusal(path, sources.FirstOrDefault(Directory.Exists));
            }
        }
    }

    public static bool IsFilledIn(string path, InputSettings settings) => FilledRows(path, settings).Count > 0;

    public static UnusableInputException Refusal(string path, string? inputFolder) =>
        new(
            $"{path} has been filled in, but the report folder is never read. Move it {(inputFolder is null ? "among the inputs" : $"to {inputFolder}")} "
                + "under a new name, such as week-23.xlsx, and run again. If its rows are there already, delete it."
        );

    private static HashSet<string> FilledRows(string path, InputSettings settings)
    {
        try
        {
            if (!File.Exists(path) || IsSealed(path))
            {
                return [];
            }

            var format = new WorklistFormat();
            var file = new InputFile(Path.GetFileName(path), path, settings, CancellationToken.None);
            return
            [
                .. Workbooks
                    .Tables(file, [])
                    .SelectMany(sheet =>
                        HeadedTable.Candidates(sheet).Where(table => format.Score(table, settings) > 0).Take(1)
                    )
                    .SelectMany(table => WorklistFormat.FilledRows(table, settings)),
            ];
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            // No work can be read from it. The report keeps a copy of an edited list that it replaces.
            return [];
        }
    }

    private static bool IsSealed(string path)
    {
        using var zip = new ZipArchive(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return zip.Comment == WorklistForm.Seal(zip.Entries.Sum(entry => entry.Length));
    }
}
