namespace RiskPipeline.Compute.Methods.Hydraulics;

internal static class AcceptableBlockage
{
    private const double ToleranceShare = 1e-8;

    /// <summary>
    /// The inlet blockage at which a clean culvert just passes a flow (Kalnes 2018, the third analysis).
    /// Zero where the clean culvert already fails, and null where its capacity or the flow is unknown.
    /// </summary>
    public static double? Pct(ICapacityModel? model, Situation situation, double? cleanM3s, double? requiredM3s)
    {
        if (model is null || cleanM3s is not { } cleanCapacityM3s || requiredM3s is not { } flowM3s)
        {
            return null;
        }

        if (cleanCapacityM3s <= flowM3s)
        {
            return 0;
        }

        // Capacity falls roughly with the square of the open height, so its square root is nearly a straight line.
        var target = Math.Sqrt(flowM3s);
        return 100
            * Roots.Find(
                (model, situation, target),
                static (s, share) =>
                    Residual.Of(
                        Math.Sqrt(s.model.CapacityM3s(s.situation, new Blockage(share))),
                        s.target,
                        ToleranceShare
                    ),
                new Sample(0, Math.Sqrt(cleanCapacityM3s) - target),
                new Sample(1, -target),
                ToleranceShare
            );
    }
}
