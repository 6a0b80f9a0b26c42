namespace RiskPipeline.Compute.Methods.Bridges.Flow;

/// <summary>
/// Headwater against flow at one bridge. A flood passes through every smaller flow as it rises, so its headwater is the
/// highest of them all, and never falls as the flow rises.
/// </summary>
internal static class BridgeRating
{
    /// <summary>The ratio between the flows at which the headwater is solved.</summary>
    private const double FlowRatio = 1.01;

    /// <summary>These reach down to an eighth of the flow, which is far below the start of any dip.</summary>
    private const int SmallerFlows = 210;

    private const int StageSteps = 40;

    public static Passage Pass(this Bridge bridge, double flowM3s) => new(bridge, bridge.River.Carrying(flowM3s));

    public static double HeadwaterM(this Bridge bridge, double flowM3s)
    {
        if (flowM3s <= 0)
        {
            return 0;
        }

        var position = Math.Log(flowM3s, FlowRatio);
        var below = Math.Floor(position);
        var lowM = 0.0;
        for (var i = 0; i < SmallerFlows; i++)
        {
            lowM = Math.Max(lowM, bridge.Pass(Math.Pow(FlowRatio, below - i)).HeadwaterM);
        }

        var highM = Math.Max(lowM, bridge.Pass(Math.Pow(FlowRatio, below + 1)).HeadwaterM);
        return lowM + ((highM - lowM) * (position - below));
    }

    /// <summary>The least flow that lifts the headwater above a level.</summary>
    public static double FlowM3s(this Bridge bridge, double levelM)
    {
        // The river alone reaches the level at this flow, and a bridge only raises the water.
        var naturalM3s = bridge.River.FlowM3s(Math.Max(levelM, 0));
        if (naturalM3s <= 0)
        {
            return 0;
        }

        var low = new Sample(0, -levelM);
        for (var step = 1; step <= StageSteps; step++)
        {
            var flowM3s = naturalM3s * step / StageSteps;
            var high = new Sample(flowM3s, Excess((bridge, levelM), flowM3s));
            if (high.Y > 0)
            {
                return Roots.Find((bridge, levelM), Excess, low, high, 1e-7 * naturalM3s);
            }

            low = high;
        }

        return naturalM3s;
    }

    private static double Excess((Bridge Bridge, double LevelM) stage, double flowM3s) =>
        stage.Bridge.Pass(flowM3s).HeadwaterM - stage.LevelM;
}
