using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>Today's floods, and those of the two years that stand for the horizon.</summary>
internal sealed record Outlook(IFloodCurve Today, IFloodCurve Early, IFloodCurve Late, double LateShare)
{
    /// <summary>The yearly damage, averaged over the horizon with each year weighted by its discount factor.</summary>
    public Damage Mean(EventTree tree) =>
        LateShare == 0 ? tree.ExpectedDamage(Early) : Mixed(tree.ExpectedDamage(Early), tree.ExpectedDamage(Late));

    /// <summary>The same for the structure as it is, and with other chances of blockage.</summary>
    public (Damage Own, Damage WithOthers) Mean(EventTree tree, Blocker[] others)
    {
        var early = tree.ExpectedDamage(Early, others);
        if (LateShare == 0)
        {
            return early;
        }

        var late = tree.ExpectedDamage(Late, others);
        return (Mixed(early.Own, late.Own), Mixed(early.WithOthers, late.WithOthers));
    }

    /// <summary>With every flood larger by a factor.</summary>
    public Outlook Scaled(double factor) =>
        new(Today, new ScaledFloods(Early, factor), new ScaledFloods(Late, factor), LateShare);

    public Damage Mixed(in Damage early, in Damage late) =>
        default(Damage).Plus(1 - LateShare, early).Plus(LateShare, late);
}
