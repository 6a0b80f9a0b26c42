using RiskPipeline.Compute.Methods.Hydraulics.Hds5;

namespace RiskPipeline.Compute.Methods.Hydraulics;

public static class Headwater
{
    /// <summary>
    /// A culvert's state at a flow, by HDS-5. Null where it is fully blocked and has no cover, so that the water has no
    /// known way.
    /// </summary>
    public static FlowState? At(Culvert culvert, Blockage blockage, double flowM3s, Hds5Settings settings)
    {
        if (culvert.CoverM is null && Hds5Capacity.IsClosed(blockage))
        {
            return null;
        }

        var notes = new Notes();
        var state = Hds5Capacity.Create(culvert, settings, notes).AtFlow(flowM3s, blockage);
        return state with { Assumed = notes.Assumed };
    }
}
