using System.Globalization;
using static System.FormattableString;

namespace RiskPipeline.Model.Inputs;

/// <summary>What was predicted for a culvert in one storm, and what a crew then found.</summary>
/// <param name="WashoutChance">Null where the culvert was unknown.</param>
public sealed record StormOutcome(DateOnly Day, double? WashoutChance, FloodEvent Found)
{
    private const string Unknown = "unknown";

    /// <summary>As a work list carries it to the crew and back.</summary>
    public static string SpellPrediction(DateOnly day, double? washoutChance) =>
        Invariant($"{day:O} {(washoutChance is { } chance ? Invariant($"{chance:0.####}") : Unknown)}");

    /// <summary>Null for anything that the program cannot have written.</summary>
    public static StormOutcome? Parse(string? text)
    {
        if (
            text?.Split(' ') is not [var dayText, var chanceText, var eventText]
            || !DateOnly.TryParseExact(dayText, "O", out var day)
            || HistoryColumns.Event.IndexOf(eventText) is not { } found
        )
        {
            return null;
        }

        if (double.TryParse(chanceText, CultureInfo.InvariantCulture, out var chance) && chance is >= 0 and <= 1)
        {
            return new(day, chance, (FloodEvent)found);
        }

        return chanceText == Unknown ? new(day, null, (FloodEvent)found) : null;
    }

    public string Spell() => $"{SpellPrediction(Day, WashoutChance)} {HistoryColumns.Event.Spell((int)Found)}";
}
