using RiskPipeline.Compute.Methods.Routes;

namespace RiskPipeline.Reporting.Lists;

internal static class Assessed
{
    public static bool IsAssessed(this Assessment culvert) => Trust.HasReturnPeriod(culvert);
}
