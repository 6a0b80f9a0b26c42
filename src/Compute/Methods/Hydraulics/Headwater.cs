using RiskPipeline.Compute.Methods.Hydraulics.Hds5;

namespace RiskPipeline.Compute.Methods.Hydraulics;

public static class Headwater
{
    /// <summary>
    /// A culvert's state at a flow, by HDS-5. Null where it is fully blocked and has no cover, so that the water has no
    /// known way.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The flow is negative or not finite.</exception>
    public static FlowState? At(Culvert culvert, Blockage blockage, double flowM3s, Hds5Settings settings)
    {
        if (!(double.IsFinite(flowM3s) && flowM3s >= 0))
        {
            throw new ArgumentOutOfRangeException(
                nameof(flowM3s),
                flowM3s,
                "The flow must be finite and not negative."
            );
        }

        if (culvert.CoverM is null && Hds5Capacity.IsClosed(blockage))
        {
            return null;
        }

        var notes = new Notes();
        var state = Hds5Capacity.Create(culvert, settings, notes).AtFlow(flowM3s, blockage);
        return state with { Assumed = notes.Assumed };
    }
}
