using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>A cell through which water may enter or leave a tile.</summary>
internal readonly record struct Door(Cell Cell, float HeightM, int Basin);

/// <summary>All that other tiles need to know of a routed tile: its basins that are open to them.</summary>
/// <param name="Basins">How many, with <see cref="Pass.OutsideBasin"/>.</param>
/// <param name="Doors">From north to south.</param>
/// <param name="Exits">The steps out of the tile. Each ends an open basin.</param>
/// <param name="Passes">Those between open basins that may be the lowest way out of one.</param>
[MemoryPackable]
internal sealed partial record TileBorder(int Basins, Door[] Doors, Step[] Exits, Pass[] Passes);

/// <summary>What the other tiles decide for one tile.</summary>
/// <param name="Spills">For <see cref="TileFlow.SpillOver"/>.</param>
/// <param name="Entries">The steps into the tile, once all tiles have spilled.</param>
[MemoryPackable]
internal sealed partial record TileOutflows(Step[] Spills, Step[] Entries);
