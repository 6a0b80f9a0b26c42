namespace RiskPipeline.Model.Results;

/// <summary>
/// What one culvert loses to the floods of one class, as means over the class. Single precision keeps a stored culvert
/// small.
/// </summary>
/// <param name="ClosureCost">What the closure costs those who travel. A route bears it once.</param>
/// <param name="DamageIfClosed">All other loss, from the floods that close the route.</param>
/// <param name="DamageIfOpen">The same, from those that do not.</param>
public readonly record struct ClassLoss(
    float ClosureChance,
    float ClosureCost,
    float DamageIfClosed,
    float DamageIfOpen
);
