using System.Collections.Frozen;
using System.Text.Json;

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

    private static class Spelt<T>
        where T : struct, Enum
    {
        public static readonly FrozenDictionary<T, string> Names = Enum.GetValues<T>()
            .Distinct()
            .ToFrozenDictionary(value => value, value => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()));
    }
}
