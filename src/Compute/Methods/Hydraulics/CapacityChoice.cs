namespace RiskPipeline.Compute.Methods.Hydraulics;

public static class CapacityChoice
{
    /// <summary>The method behind every figure, which is never <see cref="CapacityMethod.Auto"/>.</summary>
    public static CapacityMethod DecidingMethod(this MethodSettings settings) =>
        settings.CapacityMethod == CapacityMethod.Auto ? CapacityMethod.Hds5 : settings.CapacityMethod;
}
