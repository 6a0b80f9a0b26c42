using RiskPipeline.Reporting.Files;

namespace RiskPipeline.Reporting.Workbooks;

internal static class Workbook
{
    public static void Write(Report report, string path) => File.WriteAllText(path, report.Inputs.Version);
}
