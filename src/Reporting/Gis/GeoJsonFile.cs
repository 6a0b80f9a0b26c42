using RiskPipeline.Reporting.Files;

namespace RiskPipeline.Reporting.Gis;

internal static class GeoJsonFile
{
    public static void Write(Report report, string path) => File.WriteAllText(path, report.Inputs.Version);
}
