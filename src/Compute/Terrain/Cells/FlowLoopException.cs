namespace RiskPipeline.Compute.Terrain.Cells;

/// <summary>Directions lead round in a circle. Only a ready-made grid of directions can do so.</summary>
internal sealed class FlowLoopException(Cell cell) : Exception($"The flow directions form a loop at {cell}.")
{
    public Cell Cell { get; } = cell;
}
