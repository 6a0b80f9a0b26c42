namespace RiskPipeline.Compute.Methods.Blockages;

/// <summary>
/// A mechanism that acts with some chance during a flood, and then blocks a share that is uniform up to its reach.
/// </summary>
internal readonly record struct Blocker(double Chance, double Reach, Mechanisms Mechanism = Mechanisms.None);
