using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Losses;
using RiskPipeline.Engineering.Priorities;

namespace RiskPipeline.Engineering.Measures;

internal sealed class MeasureAnalysis(MethodSettings settings)
{
    private readonly MethodSettings settings = settings;

    public static bool IsNeeded(Verdict verdict) => verdict.Remedy >= Remedy.Clean;

    public Measure[] Run(Crossing crossing, Verdict verdict, FullResult full) => settings is null ? throw new InvalidOperationException() : [];

    public LossDetail? Detail(Crossing crossing, Verdict verdict, FullResult full) => settings is null ? throw new InvalidOperationException() : null;
}
