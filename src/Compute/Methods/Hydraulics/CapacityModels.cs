using RiskPipeline.Compute.Methods.Hydraulics.Hds5;
using RiskPipeline.Compute.Methods.Hydraulics.Kalnes;

namespace RiskPipeline.Compute.Methods.Hydraulics;

internal static class CapacityModels
{
    /// <summary>The method that decides, for one culvert.</summary>
    public static ICapacityModel Create(Culvert culvert, MethodSettings settings, Notes notes)
    {
        if (settings.DecidingMethod() == CapacityMethod.Kalnes)
        {
            return KalnesCapacity.Create(culvert, notes);
        }

        // Under a submerged outlet the fall decides the capacity, and an assumed one must not pass the culvert.
        foreach (var barrel in culvert.Barrels)
        {
            notes.MissUnless(culvert.TailwaterM < barrel.HeightM || barrel.LengthM.HasValue, CoreColumns.LengthM);
            notes.MissUnless(culvert.TailwaterM < barrel.HeightM || barrel.Slope.HasValue, CoreColumns.Slope);
        }

        return Hds5Capacity.Create(culvert, settings.Hds5, notes).Tabulated();
    }
}
