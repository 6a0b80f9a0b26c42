namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>A site and a culvert in it. Its tree is built once, and serves the loss and the measures.</summary>
internal sealed record LossModel(Stakes Stakes, Structure Structure)
{
    public EventTree Tree => field ??= new(Stakes, Structure);
}
