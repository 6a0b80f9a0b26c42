using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Floods;

/// <summary>How much larger one catchment's floods become.</summary>
internal readonly record struct FloodChange(double ClimatePct, double LandCoverPct)
{
    /// <summary>The two percentages add; they do not multiply (Kalnes 2018).</summary>
    public double Factor => 1 + ((ClimatePct + LandCoverPct) / 100);
}

/// <summary>A future to test every culvert against.</summary>
public sealed record Scenario
{
    public const string PresentName = "present";

    /// <summary>The four that every run has, unless the settings redefine one of the last three.</summary>
    public static IReadOnlyList<Scenario> Standard { get; } =
    [
        new() { Name = PresentName },
        new() { Name = "climate", ClimatePct = 20 },
        new() { Name = "land-cover", LandCoverPct = 50 },
        new() { Name = "both", ClimatePct = 20, LandCoverPct = 50 },
    ];

    public required string Name { get; init; }

    public double ClimatePct { get; init; }

    public double LandCoverPct { get; init; }

    /// <summary>What is wrong with this scenario, if anything.</summary>
    public IEnumerable<string> Problems()
    {
        if (string.IsNullOrWhiteSpace(Name) || Name.Length > 60 || Name.Any(char.IsControl))
        {
            yield return "a scenario needs a name of 1 to 60 characters";
        }
        else if (Name == PresentName)
        {
            yield return "the scenario 'present' is today and cannot be redefined";
        }

        if (!(ClimatePct is >= -90 and <= 1000 && LandCoverPct is >= -90 and <= 1000 && ClimatePct + LandCoverPct >= -90))
        {
            yield return $"scenario '{Name}': each change must lie between -90 and 1000 %, and their sum must not be under -90 %";
        }
    }

    /// <summary>The change at one culvert.</summary>
    internal FloodChange At(CulvertRecord record) => new(ClimatePct, LandCoverPct);
}
