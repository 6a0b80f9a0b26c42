namespace RiskPipeline.Model.Settings.Methods;

public enum CapacityMethod
{
    Kalnes,
    Hds5,

    /// <summary>HDS-5, at either depth.</summary>
    Auto,
}
