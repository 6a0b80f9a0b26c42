using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;

namespace RiskPipeline.Compute.Methods.Embankments;

/// <summary>A flood's way through the barrels by HDS-5, for a check whose culvert and flows are known.</summary>
internal readonly struct FloodPassage
{
    private readonly CheckSheet sheet;
    private readonly Hds5Capacity model;

    public FloodPassage(CheckSheet sheet, Culvert culvert, Hds5Settings settings)
    {
        this.sheet = sheet;
        model = Hds5Capacity.Create(
            culvert.CoverM is null ? culvert with { CoverM = StandIns.CoverForChecksM } : culvert,
            settings,
            sheet.Notes
        );

        // A steeper barrel than the assumed one has a faster outlet and more head across it.
        sheet.Notes.MissUnless(!sheet.Notes.IsAssumed(CoreColumns.Slope), CoreColumns.Slope);
    }

    public FlowState At(double floodM3s, Blockage blockage)
    {
        var state = model.AtFlow(floodM3s + sheet.Crossing.InflowM3s!.Value, blockage);
        if (state.RoadFlowM3s > 0 && sheet.Crossing.Culvert!.CoverM is null)
        {
            sheet.Notes.Assume(CoreColumns.CoverM, StandIns.CoverForChecksM);
            sheet.Notes.Miss(CoreColumns.CoverM);
        }

        return state;
    }
}
