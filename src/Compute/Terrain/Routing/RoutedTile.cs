using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>A tile's drainage, but for the basins that are open to other tiles.</summary>
/// <param name="EdgeCells">The indices of the cells that border on no data.</param>
/// <param name="Gauges">
/// The cells at which water is to be counted, for this tile's culverts and for its neighbours'.
/// </param>
[MemoryPackable]
internal sealed partial record TileDrainage(PackedFlow Flow, int[] EdgeCells, Cell[] Gauges);

/// <summary>The culverts and the breached ponds that lie in a tile.</summary>
[MemoryPackable]
internal sealed partial record TileCrossings(PlacedSite[] Sites, Breach[] Breaches);

/// <summary>Each part is stored alone, since the later steps need different ones.</summary>
internal sealed record RoutedTile(TileDrainage Drainage, TileBorder Border, TileCrossings Crossings);
