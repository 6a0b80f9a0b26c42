using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace RiskPipeline.Model;

/// <summary>The program's identity, and the sources of its traces and metrics.</summary>
public static class Product
{
    public const string Name = "RiskPipeline";

    public static string Version { get; } = typeof(Product).Assembly.GetName().Version?.ToString(3) ?? "0.0.0";

    public static ActivitySource Traces { get; } = new(Name, Version);

    public static Meter Metrics { get; } = new(Name, Version);
}
