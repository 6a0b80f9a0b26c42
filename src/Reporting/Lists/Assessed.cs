using RiskPipeline.Compute.Methods.Routes;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Reporting.Lists;

internal static class Assessed
{
    public static bool IsAssessed(this Assessment culvert) => Trust.HasReturnPeriod(culvert);
}
