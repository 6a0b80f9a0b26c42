namespace RiskPipeline.Ingest.Files;

/// <param name="IsNamed">The user named this very file, so it must be usable.</param>
internal sealed record FoundFile(string Name, string Path, bool IsNamed);

/// <summary>Finds the files of the sources, in an order that does not depend on how they were given.</summary>
internal static class Folders
{
    private static readonly string[] Outputs =
    [
        "priorities.csv",
        "scenarios.csv",
        "findings.csv",
        "routes.csv",
        "measures.csv",
        "plan.csv",
        "checks.csv",
        "requirements.csv",
        "survey.csv",
        "catchments.csv",
        "catchments.gpkg",
        "detours.csv",
        "unrecorded_crossings.csv",
        "worklist.xlsx",
        "run.json",
        "report.html",
        "plan.html",
        "plan.xlsx",
        "storm.html",
        "storm.xlsx",
        "priorities.xlsx",
        "priorities.gpkg",
        "priorities.geojson",
    ];

    public static List<FoundFile> Expand(IEnumerable<string> paths)
    {
        var files = paths
            .SelectMany(Expand)
            .OrderByDescending(file => file.IsNamed)
            .ThenBy(file => file.Name, StringComparer.Ordinal)
            .DistinctBy(file => file.Path);
        var named = files.GroupBy(file => file.Name).SelectMany(TellApart);
        return [.. named.OrderBy(file => file.Name, StringComparer.Ordinal)];
    }

    /// <summary>Files that systems and editors keep for themselves.</summary>
    public static bool IsHidden(string name) =>
        name is ['.', ..] or ['~', '$', ..] or "__MACOSX" or "Thumbs.db" or "desktop.ini";

    private static List<FoundFile> Expand(string path)
    {
        if (File.Exists(path))
        {
            return [new FoundFile(Path.GetFileName(path), Path.GetFullPath(path), IsNamed: true)];
        }

        if (!Directory.Exists(path))
        {
            throw new UnusableInputException($"{path}: there is no such file or folder.");
        }

        // A file geodatabase is a folder, but its user thinks of it as one file.
        var folder = new DirectoryInfo(path);
        return folder.Name.EndsWith(".gdb", StringComparison.OrdinalIgnoreCase)
            ? Scan(folder, $"{folder.Name}/", []).ConvertAll(file => file with { IsNamed = true })
            : Scan(folder, "", []);
    }

    /// <summary>
    /// The folder that a link leads to. Windows refuses to resolve a drive's root, and can garble a link to a share.
    /// </summary>
    private static DirectoryInfo Resolve(DirectoryInfo folder)
    {
        try
        {
            var isLink = folder.Attributes.HasFlag(FileAttributes.ReparsePoint);
            return isLink && folder.ResolveLinkTarget(returnFinalTarget: true) is DirectoryInfo { Exists: true } target
                ? target
                : folder;
        }
        catch (IOException)
        {
            return folder;
        }
    }

    private static List<FoundFile> Scan(DirectoryInfo folder, string prefix, HashSet<string> visited)
    {
        try
        {
            folder = Resolve(folder);
            var items = visited.Add(Path.TrimEndingDirectorySeparator(folder.FullName))
                ? folder.GetFileSystemInfos()
                : [];
            var holdsOutput = items.Any(item => item.Name is "run.json" or "riskpipeline.db");
            bool IsOwn(string name) =>
                name.StartsWith("riskpipeline.db", StringComparison.Ordinal) || (holdsOutput && Outputs.Contains(name));
            List<FoundFile> FilesOf(FileSystemInfo item) =>
                item is DirectoryInfo inner
                    ? Scan(inner, $"{prefix}{item.Name}/", visited)
                    : [new FoundFile(prefix + item.Name, item.FullName, IsNamed: false)];
            var inputs = items.Where(item => !IsHidden(item.Name) && !IsOwn(item.Name));
            return [.. inputs.OrderBy(item => item.Name, StringComparer.Ordinal).SelectMany(FilesOf)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UnusableInputException($"{folder.Name}: the folder cannot be read. {error.Message}", error);
        }
    }

    /// <summary>Files of one name from different folders take as much of their paths as tells them apart.</summary>
    private static IEnumerable<FoundFile> TellApart(IEnumerable<FoundFile> namesakes)
    {
        var files = namesakes.ToList();
        var depth = files[0].Name.Split('/').Length;
        while (files.DistinctBy(file => file.Name).Count() < files.Count)
        {
            depth++;
            files = files.ConvertAll(file => file with { Name = EndOf(file.Path, depth) });
        }

        return files;
    }

    private static string EndOf(string path, int depth) =>
        string.Join('/', path.Split(Path.DirectorySeparatorChar).TakeLast(depth)).TrimStart('/');
}
