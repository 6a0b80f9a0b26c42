using RiskPipeline.Host.Terminal;
using RiskPipeline.Ingest;

namespace RiskPipeline.Host.Commands;

/// <summary>The files that <c>plan</c> and <c>storm</c> write beside a report.</summary>
internal static class OwnFiles
{
    public static string? CsvPath(string? path)
    {
        var isUsable =
            path is null
            || (
                path != "" && !Directory.Exists(path) && Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
            );
        return isUsable
            ? path
            : throw new UnusableInputException($"--csv must name a file in a folder that exists, not '{path}'.");
    }

    /// <summary>Sees to it that no crew's entries are overwritten.</summary>
    public static void SetAside(string name, PipelineSettings settings, Run run)
    {
        if (ReturnedLists.SetAside(Path.Combine(settings.OutFolder, name), run, settings.Input) is { } warning)
        {
            StandardError.Warn(warning);
        }
    }
}
