namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>Flows at fixed return periods, straight in the logarithm of the return period between them.</summary>
internal static class FloodTable
{
    /// <summary>They include every usual criterion, where the table is therefore exact.</summary>
    // csharpier-ignore
    public static readonly double[] ReturnPeriodsYr =
    [
        1.001, 1.01, 1.05, 1.1, 1.25, 1.5, 2, 3, 5, 7, 10, 15, 20, 25, 35, 50, 70, 100, 140, 200, 300, 500, 700,
        1000, 2000, 5000, 1e4, 1e5, 1e6, 1e9, 1e12,
    ];

    private static readonly double[] Logs = Array.ConvertAll(ReturnPeriodsYr, years => Math.Log(years));

    public static double FloodM3s(double[] flowsM3s, double returnPeriodYr) =>
        Model.Interpolation.Linear(Logs, flowsM3s, Math.Log(returnPeriodYr));

    public static double ReturnPeriodYr(double[] flowsM3s, double floodM3s)
    {
        if (floodM3s <= flowsM3s[0])
        {
            return floodM3s > 0 ? 1 : 0;
        }

        return Math.Exp(Model.Interpolation.Linear(flowsM3s, Logs, floodM3s));
    }
}
