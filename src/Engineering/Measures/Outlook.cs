using RiskPipeline.Engineering.Floods;
using RiskPipeline.Engineering.Losses;

namespace RiskPipeline.Engineering.Measures;

/// <summary>The floods of the two years that stand for the horizon.</summary>
internal sealed record Outlook(IFloodCurve Early, IFloodCurve Late, double LateShare)
{
    /// <summary>The yearly damage, averaged over the horizon with each year weighted by its discount factor.</summary>
    public Damage Mean(EventTree tree) =>
        LateShare == 0
            ? tree.ExpectedDamage(Early)
            : default(Damage)
                .Plus(1 - LateShare, tree.ExpectedDamage(Early))
                .Plus(LateShare, tree.ExpectedDamage(Late));

    /// <summary>With every flood larger by a factor.</summary>
    public Outlook Scaled(double factor) =>
        new(new ScaledFloods(Early, factor), new ScaledFloods(Late, factor), LateShare);

    private sealed class ScaledFloods(IFloodCurve floods, double factor) : IFloodCurve
    {
        public FloodMethod Method => floods.Method;

        public double FloodM3s(double returnPeriodYr) => factor * floods.FloodM3s(returnPeriodYr);

        public double ReturnPeriodYr(double floodM3s) => floods.ReturnPeriodYr(floodM3s / factor);

        public IFloodCurve After(FloodChange change) => new ScaledFloods(floods.After(change), factor);
    }
}
