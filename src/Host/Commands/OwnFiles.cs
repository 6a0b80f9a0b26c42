using RiskPipeline.Host.Terminal;
using RiskPipeline.Ingest;

namespace RiskPipeline.Host.Commands;

/// <summary>The files that <c>plan</c> and <c>storm</c> write beside a report.</summary>
internal static class OwnFiles
{
    public static readonly Option[] Flags = [SettingFlag.Out, SettingFlag.Store, SettingFlag.Language];

    public static string? CsvPath(string? path)
    {
        if (path is null)
        {
            return null;
        }

        return path != "" && !Directory.Exists(path) && Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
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
