namespace RiskPipeline.Compute.Methods.Embankments.Ponds;

/// <summary>
/// What a pond holds, counted from where it stands before the flood, and what leaves it at that level.
/// </summary>
internal readonly record struct PoolStage(double LevelM, double VolumeM3, double OutflowM3s);

/// <param name="SurplusM3s">
/// The most by which a step's water exceeded what the top stage holds and passes. Negative if it never did.
/// </param>
internal readonly record struct PondedFlood(
    double PeakLevelM,
    double PeakOutflowM3s,
    double OutflowM3,
    double SpilledM3,
    double LeftM3,
    double SurplusM3s
);

/// <summary>
/// Level-pool routing, dS/dt = I − O(S), by implicit Euler steps. The usual trapezoidal step oscillates once the pond
/// empties faster than a step lasts. This one cannot overshoot, and with no storage at all it gives outflow = inflow.
/// </summary>
/// <param name="stages">
/// Rising in level, never falling in volume or outflow, and linear in between. What the last cannot take spills.
/// </param>
/// <param name="baseFlowM3s">Flows in throughout, beneath the wave.</param>
internal sealed class LevelPool(PoolStage[] stages, WaveStep[] wave, double baseFlowM3s)
{
    /// <param name="untilPeak">Stops once the pond starts to fall. The volumes then cover only that part.</param>
    public PondedFlood Route(double peakM3s, bool untilPeak = false)
    {
        var top = stages[^1];
        var below = 0;
        var now = stages[0];
        var highest = stages[0];
        var outflowM3 = 0.0;
        var spilledM3 = 0.0;
        var surplusM3s = double.MinValue;
        foreach (var (seconds, share) in wave)
        {
            var inflowM3s = baseFlowM3s + (share * peakM3s);
            if (untilPeak && inflowM3s < now.OutflowM3s * (1 - 1e-9))
            {
                break;
            }

            var waterM3 = now.VolumeM3 + (seconds * inflowM3s);
            var overM3 = waterM3 - TakenM3(top, seconds);
            now = overM3 >= 0 ? top : StageThatTakes(waterM3, seconds, ref below);
            outflowM3 += seconds * now.OutflowM3s;
            spilledM3 += Math.Max(overM3, 0);
            surplusM3s = Math.Max(surplusM3s, overM3 / seconds);
            highest = now.LevelM > highest.LevelM ? now : highest;
        }

        return new PondedFlood(highest.LevelM, highest.OutflowM3s, outflowM3, spilledM3, now.VolumeM3, surplusM3s);
    }

    /// <summary>
    /// The peak of the wave that just fills the pond to its last stage. Zero where the base flow alone does.
    /// </summary>
    public double PeakThatFillsM3s()
    {
        var spareM3s = stages[^1].OutflowM3s - baseFlowM3s;
        if (spareM3s <= 0)
        {
            return 0;
        }

        // A wave of this peak brings more water than the pond can hold and pass in the whole time.
        var mostM3s = 2.1 * (spareM3s + (stages[^1].VolumeM3 / wave.Sum(step => step.Seconds)));
        return Roots.Find(
            this,
            static (pool, peakM3s) => pool.Route(peakM3s, untilPeak: true).SurplusM3s,
            0.99 * spareM3s,
            mostM3s,
            1e-5 * spareM3s
        );
    }

    private static double TakenM3(PoolStage stage, double seconds) => stage.VolumeM3 + (seconds * stage.OutflowM3s);

    /// <summary>Searches from the last step's place in the table, since the level moves little in a step.</summary>
    private PoolStage StageThatTakes(double waterM3, double seconds, ref int below)
    {
        if (waterM3 <= TakenM3(stages[0], seconds))
        {
            return stages[0];
        }

        while (TakenM3(stages[below], seconds) >= waterM3)
        {
            below--;
        }

        while (TakenM3(stages[below + 1], seconds) < waterM3)
        {
            below++;
        }

        var low = stages[below];
        var high = stages[below + 1];
        var share = (waterM3 - TakenM3(low, seconds)) / (TakenM3(high, seconds) - TakenM3(low, seconds));
        return new PoolStage(
            double.Lerp(low.LevelM, high.LevelM, share),
            double.Lerp(low.VolumeM3, high.VolumeM3, share),
            double.Lerp(low.OutflowM3s, high.OutflowM3s, share)
        );
    }
}
