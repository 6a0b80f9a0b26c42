using MemoryPack;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>
/// All of a culvert that its detour may depend on. Its bytes are hashed, so no number is nullable: that would have
/// padding, which holds anything.
/// </summary>
/// <param name="Lat">NaN where it has no position.</param>
/// <param name="LengthM">Zero where it is not known.</param>
/// <param name="Sequence">NVDB's link sequence, or zero.</param>
/// <param name="Position">Along that sequence, from 0 to 1.</param>
[MemoryPackable]
internal sealed partial record RoadSite(
    string Id,
    double Lat,
    double Lon,
    string? Route,
    bool IsRail,
    bool HasTraffic,
    double LengthM,
    long Sequence,
    double Position
)
{
    [MemoryPackIgnore]
    public RoadVertex? Place => double.IsNaN(Lat + Lon) ? null : RoadVertex.At(Lat, Lon);

    public static RoadSite Of(CulvertRecord culvert) =>
        new(
            culvert.Id,
            culvert.Number(CoreColumns.Lat) ?? double.NaN,
            culvert.Number(CoreColumns.Lon) ?? double.NaN,
            culvert.Text(CoreColumns.Route),
            culvert.Choice<Network>(CoreColumns.Network) == Network.Rail,
            culvert.Has(CoreColumns.Aadt),
            culvert.Number(CoreColumns.LengthM) ?? 0,
            culvert.Has(RoadColumns.LinkPosition) ? (long)(culvert.Number(RoadColumns.LinkSequence) ?? 0) : 0,
            culvert.Number(RoadColumns.LinkPosition) ?? 0
        );
}
