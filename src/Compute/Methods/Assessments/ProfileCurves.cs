using RiskPipeline.Compute.Methods.Hydraulics;

namespace RiskPipeline.Compute.Methods.Assessments;

/// <summary>The curves of a <see cref="CulvertProfile"/>.</summary>
internal static class ProfileCurves
{
    private const int PerformanceSteps = 30;
    private static readonly double[] TailwatersPct = [100, 125, 150, 200, 300, 400];

    /// <summary>Kalnes (2018), the first analysis.</summary>
    public static BlockageStep[][] Blockage(Crossing crossing, IReadOnlyList<Scenario> scenarios)
    {
        if (crossing is not { Capacity: not null, Floods: { } floods })
        {
            return [];
        }

        return [.. scenarios.Zip(floods, (scenario, curve) => Steps(scenario.Name, curve).ToArray())];

        IEnumerable<BlockageStep> Steps(string scenario, IFloodCurve curve) =>
            from pct in Tenths()
            let capacities = Capacities.Of(crossing, new Blockage(pct / 100))
            let years = CoreMethod.ReturnPeriods(crossing, curve, capacities)
            select new BlockageStep(scenario, pct, capacities.FloodM3s, capacities.ExtremeM3s, years);
    }

    /// <summary>Kalnes (2018), the second analysis.</summary>
    public static DownstreamStep[] DownstreamFlood(Crossing crossing, MethodSettings settings)
    {
        if (
            crossing is not { Culvert: { } culvert, Today: { } today }
            || culvert.Barrels.Any(barrel => barrel.LengthM is null || barrel.Slope is null)
        )
        {
            return [];
        }

        return
        [
            .. from tailwaterPct in TailwatersPct
            let drowned = culvert with
            {
                TailwaterM = tailwaterPct / 100 * culvert.Tallest.HeightM,
            }
            let flooded = crossing with
            {
                Culvert = drowned,
                Capacity = CapacityModels.Create(drowned, settings, new Notes()),
            }
            from bed in Enum.GetValues<Bed>()
            from pct in Tenths()
            select new DownstreamStep(
                tailwaterPct,
                pct,
                bed,
                CoreMethod.ReturnPeriods(flooded, today, Capacities.Of(flooded, new Blockage(0, pct / 100, bed)))
            ),
        ];
    }

    /// <summary>Up to the road, or to twice the height where the cover is unknown.</summary>
    public static PerformancePoint[] Performance(Crossing crossing) =>
        crossing is { Capacity: { } model, Culvert: { } culvert }
            ?
            [
                .. from step in Enumerable.Range(0, PerformanceSteps + 1)
                let headwaterM = (culvert.CrestM ?? 2 * culvert.Tallest.HeightM) * step / PerformanceSteps
                select new PerformancePoint(
                    headwaterM,
                    model.FlowM3s(headwaterM, Blockages.Blockage.Clean),
                    crossing.Observed is { } observed ? model.FlowM3s(headwaterM, observed) : null
                ),
            ]
            : [];

    private static IEnumerable<double> Tenths() => Enumerable.Range(0, 11).Select(tenth => 10.0 * tenth);
}
