using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Files;

public static class ReportFolder
{
    public const string RunFile = "run.json";

    internal const string Page = "report.html";

    internal static IEnumerable<string> Names => ReportFile.All.Select(file => file.Name).Append(RunFile);

    /// <summary>
    /// The files that a complete run's report has, in any format. Only the summary tells of bridges, and
    /// <see cref="ReportFile.IsIn"/> is asked before there is one.
    /// </summary>
    public static IEnumerable<string> NamesOf(IStoredRun run) =>
        ReportFile
            .Of(run)
            .Select(file => file.Name)
            .Where(name => name != "bridges.csv" || run.Summary.Bridges + run.Summary.CodedCulverts > 0);

    public static ReportFormat FormatOf(string name) =>
        Enum.Parse<ReportFormat>(Path.GetExtension(name)[1..], ignoreCase: true);

    /// <summary>Whether the report there is this run's.</summary>
    public static bool Holds(string folder, Run run) => IsOfSameRun(folder, RunJson.Of(run).ToJsonString());

    /// <summary>The report files there that cannot be replaced just now, as when Excel has one open.</summary>
    public static IEnumerable<string> LockedFiles(string folder) =>
        Names.Select(name => Path.Combine(folder, name)).Where(IsLocked);

    internal static bool IsOfSameRun(string folder, string runJson)
    {
        var path = Path.Combine(folder, RunFile);
        return File.Exists(path) && IdentityOf(File.ReadAllText(path)) is { } there && there == IdentityOf(runJson);
    }

    /// <summary>Another store has its own run of the same number, but not from the same millisecond.</summary>
    private static (string Id, DateTimeOffset? RequestedAt)? IdentityOf(string runJson)
    {
        try
        {
            var json = JsonNode.Parse(runJson);
            return json?["run_id"]?.GetValue<string>() is { } id
                ? (id, json["timings"]?["requested_at"]?.GetValue<DateTimeOffset>())
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    private static bool IsLocked(string path)
    {
        if (!File.Exists(path))
        {
            return Directory.Exists(path);
        }

        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }
}
