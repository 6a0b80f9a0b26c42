using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Storage.Legacy;

/// <summary>
/// A run stores the settings that it was given, and some of them meant something else before release 2.0. Spelt out,
/// they let its report say what was computed.
/// </summary>
internal static class FormerDefaults
{
    private static readonly Scenario[] Scenarios =
    [
        new() { Name = Scenario.ClimateName, ClimatePct = 20 },
        new()
        {
            Name = Scenario.BothName,
            ClimatePct = 20,
            LandCoverPct = 50,
        },
    ];

    public static RunInputs SpeltOut(RunInputs inputs)
    {
        if (!inputs.Version.StartsWith("1.", StringComparison.Ordinal))
        {
            return inputs;
        }

        var method = inputs.Method;
        var isAutoScreening = method is { CapacityMethod: CapacityMethod.Auto, Depth: Depth.Screening };
        return inputs with
        {
            Method = method with
            {
                CapacityMethod = isAutoScreening ? CapacityMethod.Kalnes : method.CapacityMethod,
                Scenarios = [.. method.Scenarios.UnionBy(Scenarios, scenario => scenario.Name)],
            },
        };
    }
}
