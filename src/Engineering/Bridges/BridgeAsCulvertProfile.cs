using RiskPipeline.Engineering.Bridges;
using RiskPipeline.Engineering.Inputs;

// A profile's curves lie in the layer above the bridges.
namespace RiskPipeline.Engineering.Assessments;

internal static class BridgeAsCulvertProfile
{
    /// <summary>A bridge in the form that sheets and <c>assess</c> take. It has none of a barrel's curves.</summary>
    public static CulvertProfile Profile(this BridgeAssessor assessor, CulvertRecord record)
    {
        var (assessment, bridge, loss) = assessor.InDetail(record);
        return new CulvertProfile
        {
            Record = record,
            Culvert = null,
            Observed = null,
            Assessment = assessment,
            BlockageCurves = [],
            DownstreamFlood = [],
            Performance = [],
            FaultTree = null,
            Loss = loss,
            Bridge = bridge,
        };
    }
}
