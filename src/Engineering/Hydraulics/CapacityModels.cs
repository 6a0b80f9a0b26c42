using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Culverts;
using RiskPipeline.Engineering.Hydraulics.Kalnes;

namespace RiskPipeline.Engineering.Hydraulics;

internal static class CapacityModels
{
    /// <summary>The method that the settings choose, for one culvert.</summary>
    public static ICapacityModel Create(Culvert culvert, MethodSettings settings, Notes notes) => KalnesCapacity.Create(culvert, notes);
}
