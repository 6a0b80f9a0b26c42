namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The ways of failing among which a route's target is split.</summary>
public enum RouteMechanism
{
    /// <summary>The barrels do not pass the flood.</summary>
    Capacity,
    CrestHeight,
    NonClosure,
    Piping,
    Structural,
}
