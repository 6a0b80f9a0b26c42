using MemoryPack;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>All of a culvert that its detour may depend on. Nothing else of its record reaches the network.</summary>
/// <param name="Sequence">NVDB's link sequence, or zero.</param>
/// <param name="Position">Along that sequence, from 0 to 1.</param>
[MemoryPackable]
internal sealed partial record RoadSite(
    string Id,
    RoadVertex? Place,
    string? Route,
    bool IsRail,
    bool HasTraffic,
    double? LengthM,
    long Sequence,
    double Position
)
{
    public static RoadSite Of(CulvertRecord culvert) =>
        new(
            culvert.Id,
            culvert.Number(CoreColumns.Lat) is { } lat && culvert.Number(CoreColumns.Lon) is { } lon
                ? RoadVertex.At(lat, lon)
                : null,
            culvert.Text(CoreColumns.Route),
            culvert.Choice<Network>(CoreColumns.Network) == Network.Rail,
            culvert.Has(CoreColumns.Aadt),
            culvert.Number(CoreColumns.LengthM),
            culvert.Has(RoadColumns.LinkPosition) ? (long)(culvert.Number(RoadColumns.LinkSequence) ?? 0) : 0,
            culvert.Number(RoadColumns.LinkPosition) ?? 0
        );
}
