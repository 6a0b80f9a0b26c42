using RiskPipeline.Compute.Terrain.Catchments;
using RiskPipeline.Compute.Terrain.Fills;

namespace RiskPipeline.Compute.Terrain.Records;

/// <summary>Holds the fill that the terrain shows against the record, and against the rest of the grid.</summary>
internal static class PositionChecks
{
    /// <summary>A laser takes water and bushes for the ditch's floor, and so reads a fill this much too low.</summary>
    private const double HiddenDepthM = 0.3;

    /// <summary>For the error of a road's line.</summary>
    private const double LineErrorM = 5;

    private const int LeastCulvertsToJudge = 10;
    private const double LeastShareOfFills = 1.0 / 3;

    /// <summary>Of the culverts on fine cells.</summary>
    public static bool AreFewFills(int fills, int culverts) =>
        culverts >= LeastCulvertsToJudge && fills < LeastShareOfFills * culverts;

    public static PositionDoubt? Doubt(Surveyed surveyed, CulvertRecord record, Reach reach)
    {
        if (surveyed.Catchment.Doubt is not null || !surveyed.NeedsFill)
        {
            return surveyed.Catchment.Doubt;
        }

        if (surveyed.FillM + HiddenDepthM < BarrelLevels.HeightM(record))
        {
            return PositionDoubt.NoFill;
        }

        // A road network need not hold the railways.
        var isRail = record.Choice<Network>(CoreColumns.Network) == Network.Rail;
        var hasNoRoad = !isRail && record.Choice<DetourStatus>(RoadColumns.DetourStatus) == DetourStatus.NoRoad;
        var isRoadTooFar = record.Number(TerrainColumns.RoadDistanceM) > reach.SnapM + Reach.HalfRoadM + LineErrorM;
        return hasNoRoad || isRoadTooFar ? PositionDoubt.OffRoad : null;
    }

    /// <summary>Without all that only fine cells can give.</summary>
    public static Surveyed AsCoarse(Surveyed surveyed) =>
        surveyed with
        {
            FillM = null,
            Catchment = surveyed.Catchment with
            {
                AreaHighKm2 = UnseenDitches.Widen(surveyed.Catchment.AreaKm2, surveyed.Catchment.AreaHighKm2),
                LengthM = null,
                Slope = null,
                SpillLevelM = null,
                PondVolumeM3 = null,
                OverflowPath = null,
                OverflowsTo = null,
                OverflowWayM = null,
                Overflow = [],
            },
        };
}
