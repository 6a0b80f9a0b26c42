using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>
/// A culvert's way through its fill: the inlet drains straight to the outlet, under all that lies between.
/// </summary>
/// <param name="Ditch">The cells beside the inlet that drain into it, so that no ditch water runs past.</param>
[MemoryPackable]
internal sealed partial record Link(Cell Inlet, Cell Outlet, Cell[] Ditch)
{
    public float InletM { get; init; }

    public float OutletM { get; init; }

    /// <summary>The highest ground over the barrel.</summary>
    public double RoadM { get; init; }

    /// <summary>From toe to toe. Null where the lower toe cannot be told from the hillside.</summary>
    public double? LengthM { get; init; }

    /// <summary>Along the road.</summary>
    public double MovedM { get; init; }

    /// <summary>The same barrel with the water running the other way.</summary>
    public Link Turned() =>
        this with
        {
            Inlet = Outlet,
            Outlet = Inlet,
            InletM = OutletM,
            OutletM = InletM,
            Ditch = [],
        };
}
