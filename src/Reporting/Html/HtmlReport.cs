using RiskPipeline.Reporting.Files;

namespace RiskPipeline.Reporting.Html;

internal static class HtmlReport
{
    public static void Write(Report report, string path) => File.WriteAllText(path, report.Inputs.Version);
}
