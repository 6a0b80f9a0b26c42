using RiskPipeline.Compute.Methods.Hydraulics;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>A culvert that passes a fixed share of what another does, as after it is lined.</summary>
internal sealed class ScaledCapacity(ICapacityModel model, double factor) : ICapacityModel
{
    public double CapacityM3s(Situation situation, Blockage blockage) =>
        factor * model.CapacityM3s(situation, blockage);

    public double FlowM3s(double headwaterM, Blockage blockage) => factor * model.FlowM3s(headwaterM, blockage);
}

/// <summary>A culvert with a further barrel beside it. The culvert's own model, and its tables, serve again.</summary>
/// <param name="headwaterM">The level that the culvert sets for both in a situation.</param>
internal sealed class RelievedCapacity(
    ICapacityModel culvert,
    ICapacityModel relief,
    Func<Situation, Blockage, double> headwaterM
) : ICapacityModel
{
    public double CapacityM3s(Situation situation, Blockage blockage) =>
        culvert.CapacityM3s(situation, blockage) + relief.FlowM3s(headwaterM(situation, blockage), blockage);

    public double FlowM3s(double headwaterM, Blockage blockage) =>
        culvert.FlowM3s(headwaterM, blockage) + relief.FlowM3s(headwaterM, blockage);
}
