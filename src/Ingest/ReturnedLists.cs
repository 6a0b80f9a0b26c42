using System.IO.Compression;
using RiskPipeline.Ingest.Containers;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Tables;
using RiskPipeline.Ingest.Work;
using RiskPipeline.Model.Worklists;

namespace RiskPipeline.Ingest;

/// <summary>A work list filled in where it lies is the only record of that work, and no run reads it there.</summary>
public static class ReturnedLists
{
    /// <summary>Stops a run that would pass one over. One whose rows are also among the sources is no loss.</summary>
    /// <exception cref="UnusableInputException">It names the file, and where to put it.</exception>
    public static void RefuseUnread(string reportFolder, IReadOnlyList<string> sources, InputSettings settings)
    {
        var storms = Path.Combine(reportFolder, WorklistForm.StormsFolder);
        var ofStorms = Directory.Exists(storms) ? Directory.GetDirectories(storms) : [];
        string[] names = [WorklistForm.FileName, WorklistForm.PlanFileName, WorklistForm.StormFileName];
        var own = names.Select(name => Path.Combine(reportFolder, name));
        var lists = own.Concat(ofStorms.Select(folder => Path.Combine(folder, WorklistForm.StormFileName)));
        foreach (var path in lists.Select(Path.GetFullPath))
        {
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

    /// <summary>
    /// Before a list is written anew. A run stops for one whose rows it lacks, so one that is older than the run has
    /// been read, and only a copy is kept.
    /// </summary>
    /// <returns>A warning that names the copy, or null.</returns>
    public static string? SetAside(string path, Run run, InputSettings settings)
    {
        if (!IsFilledIn(path, settings))
        {
            return null;
        }

        var writtenAt = File.GetLastWriteTimeUtc(path);
        if (writtenAt > run.RequestedAt)
        {
            throw Refusal(path, null);
        }

        var copy = FormattableString.Invariant(
            $"{Path.ChangeExtension(path, null)}-edited-{writtenAt:yyyyMMdd-HHmmss}.xlsx"
        );
        File.Copy(path, copy, overwrite: true);
        return $"{path} had been filled in, and is kept as {copy}.";
    }

    private static UnusableInputException Refusal(string path, string? inputFolder) =>
        new(
            $"{path} has been filled in, but the report folder is never read. Move it "
                + (inputFolder is null ? "among the inputs " : $"to {inputFolder} ")
                + "under a new name, such as week-23.xlsx, and run again. If its rows are there already, delete it."
        );

    private static HashSet<string> FilledRows(string path, InputSettings settings)
    {
        if (!IsEditedWorkbook(path))
        {
            return [];
        }

        try
        {
            var format = new WorklistFormat();
            var file = new InputFile(Path.GetFileName(path), path, settings, CancellationToken.None);
            var rows =
                from sheet in Workbooks.Tables(file)
                from table in HeadedTable.Candidates(sheet).Where(table => format.Score(table) > 0).Take(1)
                from row in WorklistFormat.FilledRows(table)
                select row;
            return [.. rows];
        }
        catch (InvalidDataException)
        {
            // It may hold work, so it counts as a row that no other list has. Among the inputs, a run names its fault.
            return [path];
        }
    }

    private static bool IsEditedWorkbook(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var zip = new ZipArchive(stream);
            return zip.Comment != WorklistForm.Seal(zip.Entries.Sum(entry => entry.Length));
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            // No work can be read from it. The report keeps a copy of an edited list that it replaces.
            return false;
        }
    }
}
