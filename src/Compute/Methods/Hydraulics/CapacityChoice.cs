using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Compute.Methods.Hydraulics;

/// <summary>What <see cref="CapacityMethod.Auto"/> stands for. Neither method returns it.</summary>
public static class CapacityChoice
{
    /// <summary>The method behind the priority, probabilities, losses and measures.</summary>
    public static CapacityMethod DecidingMethod(this MethodSettings settings) =>
        settings is { CapacityMethod: CapacityMethod.Auto, Depth: Depth.Full }
            ? CapacityMethod.Hds5
            : settings.CoreMethod();

    /// <summary>The method behind the core columns, such as <c>return_period_flood_yr</c>.</summary>
    public static CapacityMethod CoreMethod(this MethodSettings settings) =>
        settings.CapacityMethod == CapacityMethod.Auto ? CapacityMethod.Kalnes : settings.CapacityMethod;
}
