using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>The first two mirror the words of the <c>road_surface</c> column.</summary>
internal enum DamagedSurface
{
    Paved,
    Unpaved,
    Track,
}

/// <summary>
/// Depth-damage curves, back-calculated from Tables 14-11 and 14-27 of Aranguren Rojas (2019). Ballast counts as
/// unpaved.
/// </summary>
internal static class DepthDamage
{
    private static readonly double[] DepthsM = [0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1.0, 1.2, 1.4];
    private static readonly double[] Unpaved = [0, 0, 0.034, 0.096, 0.156, 0.268, 0.394, 0.506, 0.585, 0.657];
    private static readonly double[] Paved = [0, 0.021, 0.042, 0.086, 0.131, 0.222, 0.330, 0.428, 0.495, 0.553];

    /// <summary>The share of the wetted surface's value that is lost.</summary>
    public static double Share(DamagedSurface surface, double depthM) =>
        Interpolation.Linear(DepthsM, surface == DamagedSurface.Paved ? Paved : Unpaved, depthM);
}
