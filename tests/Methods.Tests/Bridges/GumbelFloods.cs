using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Bridges;

internal sealed class GumbelFloods(double modeM3s, double scaleM3s) : IFloodCurve
{
    public FloodMethod Method => FloodMethod.Quantiles;

    public double FloodM3s(double returnPeriodYr) =>
        Math.Max(0, modeM3s - (scaleM3s * Math.Log(-Math.Log(1 - (1 / returnPeriodYr)))));

    public double ReturnPeriodYr(double floodM3s) =>
        1 / Math.Max(1e-30, 1 - Math.Exp(-Math.Exp((modeM3s - floodM3s) / scaleM3s)));

    public IFloodCurve After(FloodChange change) => new GumbelFloods(modeM3s * change.Factor, scaleM3s * change.Factor);
}
