using System.Collections.Frozen;
using System.Text.Json;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Reporting.Wording;

/// <summary>The fixed words of data files, which are the same in every language.</summary>
public static class Words
{
    public static string Of(Priority priority) =>
        priority switch
        {
            Priority.ActNow => "1",
            Priority.ActSoon => "2",
            Priority.Plan => "3",
            _ => Of<Priority>(priority),
        };

    /// <summary>The member's name in snake case, such as <c>outlet_scour</c>.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => Spelt<T>.Names[value];

    public static string? Of<T>(T? value)
        where T : struct, Enum => value is { } known ? Of(known) : null;

    /// <summary>Such as "2 × pipe 1.2 m, concrete, headwall".</summary>
    public static string Of(Model.Results.Proposal section) =>
        (section.Barrels > 1 ? $"{section.Barrels} × " : "")
        + $"{Of(section.Shape)} "
        + (section.Shape == Shape.Pipe ? "" : $"{Figures.Plain(section.WidthM)} × ")
        + $"{Figures.Plain(section.HeightM)} m, {Of(section.Material)}, {Of(section.Inlet)}"
        + (section.RaiseRoadM > 0 ? $", road raised {Figures.Rounded(section.RaiseRoadM)} m" : "")
        + (section.MissesVelocityLimit ? ", outside the velocity limits" : "");

    private static class Spelt<T>
        where T : struct, Enum
    {
        public static readonly FrozenDictionary<T, string> Names = Enum.GetValues<T>()
            .Distinct()
            .ToFrozenDictionary(value => value, value => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()));
    }
}
