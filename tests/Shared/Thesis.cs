using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Testing;

/// <summary>The settings of Kalnes (2018), for the thesis's figures and for examples that were worked by hand with them.</summary>
internal static class Thesis
{
    /// <summary>The defaults, with the thesis's allowance for the climate.</summary>
    public static MethodSettings Climate { get; } = new() { Scenarios = [new() { Name = "climate", ClimatePct = 20 }] };

    public static MethodSettings Screening { get; } =
        Climate with
        {
            Depth = Depth.Screening,
            CapacityMethod = CapacityMethod.Kalnes,
        };
}
