using System.Globalization;
using RiskPipeline.Compute.Terrain.Catchments;

namespace RiskPipeline.Compute.Terrain.Records;

/// <summary>Turns heights above the ground at an inlet into those of the culvert that lies there.</summary>
internal static class BarrelLevels
{
    /// <summary>A shallower pond is within the grid's noise.</summary>
    private const double LeastPondM = 0.1;

    public static Catchment Apply(Surveyed surveyed, CulvertRecord record)
    {
        var catchment = surveyed.Catchment;
        if (surveyed.FillM is not { } fillM)
        {
            return catchment;
        }

        var heightM = HeightM(record);
        var coverM = fillM - heightM;
        catchment = catchment with { CoverM = coverM >= 0 ? Math.Round(coverM.Value, 2) : null };
        if (catchment.SpillLevelM is not { } pondM)
        {
            return catchment;
        }

        // The road's level is what a grid sees best. A recorded cover says how far the invert lies below the ground.
        var sunkM = (record.Number(CoreColumns.CoverM) - coverM) ?? 0;
        return catchment with
        {
            SpillLevelM = Math.Round(Math.Max(pondM + sunkM, heightM ?? 0), 3),
            PondCurve = pondM >= LeastPondM ? Curve(surveyed.PondVolumesM3, pondM, sunkM) : null,
        };
    }

    /// <summary>Of the tallest barrel.</summary>
    public static double? HeightM(CulvertRecord record) =>
        record
            .OtherBarrels.Prepend(record)
            .Max(barrel => barrel.Number(CoreColumns.HeightM) ?? barrel.Number(CoreColumns.DiameterM));

    private static string? Curve(double[] volumesM3, double pondM, double sunkM)
    {
        var pairs = volumesM3
            .Select((volumeM3, stage) => (StageM: sunkM + (pondM * stage / (volumesM3.Length - 1)), VolumeM3: volumeM3))
            .Where(pair => pair.StageM >= 0)
            .Select(pair => string.Create(CultureInfo.InvariantCulture, $"{pair.StageM:0.###}:{pair.VolumeM3:0.#}"))
            .ToList();
        return pairs.Count >= 2 ? string.Join(' ', pairs) : null;
    }
}
