using RiskPipeline.Compute.Methods.Assessments;

namespace RiskPipeline.Reporting.Lists;

public static class StoredProfile
{
    /// <summary>
    /// The curves are recomputed from the snapshot, but the verdict and figures are the stored ones, whichever version
    /// made them.
    /// </summary>
    public static CulvertProfile Of(Assessor assessor, CulvertRecord record, Assessment stored)
    {
        try
        {
            return assessor.Profile(record) with { Assessment = stored };
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The curves reach states that the run never computed. One that fails there still has its inputs and
            // results to show.
            return new() { Record = record, Assessment = stored with { Error = stored.Error ?? error.Message } };
        }
    }
}
