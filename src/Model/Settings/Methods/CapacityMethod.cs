namespace RiskPipeline.Model.Settings.Methods;

public enum CapacityMethod
{
    Kalnes,
    Hds5,

    /// <summary>HDS-5 decides at full depth, and Kalnes at screening depth. The core columns hold Kalnes's figures.</summary>
    Auto,
}
