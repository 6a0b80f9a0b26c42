namespace RiskPipeline.Compute.Methods.Hydraulics;

internal static class Physics
{
    public const double GravityMS2 = 9.81;
}
