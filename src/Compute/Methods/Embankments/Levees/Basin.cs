using RiskPipeline.Compute.Methods.Embankments.Ponds;
using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Embankments.Levees;

/// <summary>
/// The land behind a levee, filling through a submerged barrel: dV/dt = μa·√(2g·ΔH) (Rijkswaterstaat 2018, §10.5).
/// Levels are measured from the inner level before the high water, which also starts from there.
/// </summary>
internal sealed class Basin
{
    /// <summary>No high water reaches this, so the search for a level may stop here.</summary>
    private const double MostPeakM = 1000;

    private readonly (double RiseM, double VolumeM3)[] stages;
    private readonly WaveStep[] wave;

    public Basin(StoragePond pond, double allowedRiseM, Wave highWater)
    {
        stages =
        [
            .. pond.BreaksM(0, allowedRiseM)
                .Prepend(0)
                .Append(allowedRiseM)
                .Select(riseM => (riseM, pond.VolumeM3(0, riseM))),
        ];
        wave = highWater.Steps();
    }

    /// <summary>The head that drives a flow through a submerged opening.</summary>
    /// <param name="openingM2">The flow area times the discharge coefficient.</param>
    public static double HeadM(double flowM3s, double openingM2) => Math.Pow(flowM3s / openingM2, 2) / (2 * GravityMS2);

    /// <summary>The peak of the high water that just uses up the harmless rise.</summary>
    public double PeakThatFillsM(double openingM2)
    {
        var (low, high) = (new Sample(0, 0), At(stages[^1].RiseM));
        if (high.Y >= 0)
        {
            return high.X;
        }

        while (high.Y < 0 && high.X < MostPeakM)
        {
            (low, high) = (high, At(Math.Min(3 * high.X, MostPeakM)));
        }

        return high.Y < 0 ? MostPeakM : Roots.Find(openingM2, SurplusM3, low, high, 1e-5);

        Sample At(double peakM) => new(peakM, SurplusM3(openingM2, peakM));
    }

    /// <summary>
    /// The volume that enters, less what the basin may hold. Each step is implicit, so the inner level never passes the
    /// outer.
    /// </summary>
    private double SurplusM3(double openingM2, double peakM)
    {
        var (riseM, volumeM3, below) = (0.0, 0.0, 0);
        foreach (var (seconds, share) in wave)
        {
            var outerM = share * peakM;
            if (outerM <= riseM)
            {
                continue;
            }

            var conveyance = seconds * openingM2 * Math.Sqrt(2 * GravityMS2);
            while (
                below < stages.Length - 1
                && stages[below + 1] is var next
                && next.RiseM < outerM
                && volumeM3 + (conveyance * Math.Sqrt(outerM - next.RiseM)) >= next.VolumeM3
            )
            {
                below++;
            }

            var low = stages[below];
            if (below == stages.Length - 1)
            {
                (riseM, volumeM3) = (low.RiseM, volumeM3 + (conveyance * Math.Sqrt(Math.Max(outerM - low.RiseM, 0))));
                continue;
            }

            // Between two stages the area is constant, and the step is a quadratic in √ΔH.
            var areaM2 = (stages[below + 1].VolumeM3 - low.VolumeM3) / (stages[below + 1].RiseM - low.RiseM);
            var roomM3 = Math.Max(low.VolumeM3 + (areaM2 * (outerM - low.RiseM)) - volumeM3, 0);
            var rootHead = 2 * roomM3 / (conveyance + Math.Sqrt((conveyance * conveyance) + (4 * areaM2 * roomM3)));
            (riseM, volumeM3) = (outerM - (rootHead * rootHead), volumeM3 + (conveyance * rootHead));
        }

        return volumeM3 - stages[^1].VolumeM3;
    }
}
