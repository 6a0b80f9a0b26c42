using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace RiskPipeline.Model;

/// <summary>The program's identity, and the sources of its traces and metrics.</summary>
public static class Product
{
    public const string Name = "RiskPipeline";

    public static string Version { get; } = typeof(Product).Assembly.GetName().Version?.ToString(3) ?? "0.0.0";

    /// <summary>
    /// The version with a hash of the source, which Host.csproj stamps on the program. What one build has computed
    /// serves no other. Module ids would also tell two builds of the same source apart, such as one for Windows and
    /// one for Linux, and these must be able to share a run.
    /// </summary>
    public static string Build { get; } = $"{Version}+{AppContext.GetData("RiskPipeline.SourceHash")}";

    public static ActivitySource Traces { get; } = new(Name, Version);

    public static Meter Metrics { get; } = new(Name, Version);
}
