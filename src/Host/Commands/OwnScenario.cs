using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Host.Commands;

/// <summary>The flags that add one more scenario, the last, which is designed for.</summary>
internal static class OwnScenario
{
    public static readonly Flag<double?> ClimatePct = new(
        "--climate-pct",
        "%",
        "Judge by floods this much larger by climate, in place of the design scenario"
    );
    public static readonly Flag<double?> LandCoverPct = new(
        "--land-cover-pct",
        "%",
        "The same for land cover. The two add"
    );

    public static bool IsIn(Call call) => call.Has(ClimatePct) || call.Has(LandCoverPct);

    /// <summary>The settings of the methods, with the scenario if it is given.</summary>
    public static MethodSettings MethodOf(Call call)
    {
        var own = new Scenario
        {
            Name = "custom",
            ClimatePct = call.Get(ClimatePct) ?? 0,
            LandCoverPct = call.Get(LandCoverPct) ?? 0,
        };
        if (own.Problems().FirstOrDefault() is { } problem)
        {
            throw new UnusableInputException(problem);
        }

        return IsIn(call) ? call.Settings.Method.DesignedFor(own) : call.Settings.Method;
    }
}
