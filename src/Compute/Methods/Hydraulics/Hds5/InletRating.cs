namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>Inlet control in one opening: head above the deposit against the flow through one barrel.</summary>
internal readonly struct InletRating
{
    private readonly BarrelSection section;
    private readonly InletEquations equations;
    private readonly double unitFlowM3s;
    private readonly double transitionDepthM;
    private readonly double transitionLowRatio;

    public InletRating(in BarrelSection section, InletType type, double slope)
    {
        this.section = section;
        equations = new InletEquations(type, slope);
        unitFlowM3s = InletEquations.UnitFlowM3s(section.FullAreaM2, section.RiseM);
        transitionDepthM = section.CriticalDepthM(InletEquations.UnsubmergedUpTo * unitFlowM3s);
        transitionLowRatio = UnsubmergedRatio(transitionDepthM);
    }

    public double HeadM(double flowM3s)
    {
        var intensity = flowM3s / unitFlowM3s;
        var ratio =
            intensity > InletEquations.UnsubmergedUpTo
                ? equations.SubmergedRatio(intensity, transitionLowRatio)
                : UnsubmergedRatio(section.CriticalDepthM(flowM3s));
        return section.RiseM * ratio;
    }

    /// <summary>For a head above zero.</summary>
    public double FlowM3s(double headM)
    {
        var ratio = headM / section.RiseM;
        if (ratio >= transitionLowRatio)
        {
            return unitFlowM3s * equations.SubmergedIntensity(ratio, transitionLowRatio);
        }

        // The critical depth gives both flow and head outright, so it is the unknown.
        var criticalDepthM = Roots.Find(
            (rating: this, ratio),
            static (s, depthM) => Residual.Of(s.rating.UnsubmergedRatio(depthM), s.ratio, 1e-9),
            new Sample(0, -ratio),
            new Sample(transitionDepthM, transitionLowRatio - ratio),
            1e-10 * section.RiseM
        );
        return section.CriticalAt(criticalDepthM).FlowM3s;
    }

    private double UnsubmergedRatio(double criticalDepthM)
    {
        var (flowM3s, energyM) = section.CriticalAt(criticalDepthM);
        return equations.UnsubmergedRatio(energyM / section.RiseM, equations.Fitted(flowM3s / unitFlowM3s));
    }
}
