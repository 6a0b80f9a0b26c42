using System.Globalization;
using RiskPipeline.Model.Phrasing;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Model.Inputs;

/// <summary>An input's name, unit and value as a sentence has them. Data files keep the codes.</summary>
public static class InputWords
{
    /// <summary>The label, fit for the middle of a sentence.</summary>
    public static Phrase Name(Column column) =>
        new(InSentence(column.Label.English), InSentence(column.Label.Norwegian));

    public static Phrase Unit(Column column) =>
        column.Unit switch
        {
            "yr" => new("years", "år"),
            "veh/day" => new("vehicles a day", "kjøretøy per døgn"),
            "h" => new("h", "t"),
            var symbol => Verbatim(symbol),
        };

    /// <summary>Such as "0.6 m" and "0,6 m". A text, or an unreadable cell, stays as its owner wrote it.</summary>
    public static Phrase Value(Entry entry) =>
        entry switch
        {
            { Text: { } text } when entry.Column == HistoryColumns.Conflicts => Join(
                Verbatim("; "),
                [.. Conflict.Parse(text).Select(Rivals)]
            ),
            { Text: { } text } when entry.Column == HistoryColumns.History => Join(
                Verbatim("; "),
                [.. Happening.Parse(text).Select(Happened)]
            ),
            { Text: { } text } => Verbatim(text),
            { Number: 0 } when entry.Column == CoreColumns.DetourKm => new("no way round", "ingen omkjøring"),
            { Number: 0 } when entry.Column == RoadColumns.CutOffKm => new(
                "only the closed stretch",
                "bare den stengte strekningen"
            ),
            _ => Value(entry.Column, entry.Spell()),
        };

    /// <param name="spelt">The value as the native table spells it.</param>
    public static Phrase Value(Column column, string spelt) =>
        column.Kind switch
        {
            ColumnKind.Number => Quantity(column, spelt),
            ColumnKind.Choice or ColumnKind.Choices => Chosen(column, spelt),
            _ => Verbatim(spelt),
        };

    private static Phrase Rivals(Conflict conflict)
    {
        var values = Join(
            new Phrase(" or ", " eller "),
            [.. conflict.Values.Select(value => Value(new Entry(conflict.Column, value)))]
        );
        return Join(Verbatim(": "), [conflict.Column.Label, values]);
    }

    private static Phrase Happened(Happening one)
    {
        var what = Value(one.AsEntry());
        return one.Day is { } day
            ? Join(Verbatim(" "), [what, Verbatim(WorkColumns.WorkDate.Spell(day.DayNumber))])
            : what;
    }

    private static Phrase Quantity(Column column, string spelt)
    {
        if (!double.TryParse(spelt, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            return Verbatim(spelt);
        }

        var number = new Phrase(spelt, spelt.Replace('.', ','));
        return column.Unit.Length == 0 ? number : Join(Verbatim(" "), [number, Unit(column)]);
    }

    private static Phrase Chosen(Column column, string spelt)
    {
        var words = spelt.Split(' ');
        var areKnown = words.All(word => word == "none" || column.Words.Contains(word));
        return areKnown ? Listed([.. words.Select(word => ChoiceNames.Of(column, word))]) : Verbatim(spelt);
    }

    /// <summary>An abbreviation such as ÅDT, and the name of Lane, Bligh or Manning, keep their capital.</summary>
    private static string InSentence(string label)
    {
        var isAbbreviation = label.Length > 1 && char.IsUpper(label[1]);
        var isName = Array.Exists(["Lane", "Bligh", "Manning"], name =>
            label.StartsWith(name, StringComparison.Ordinal)
        );
        return isAbbreviation || isName ? label : char.ToLowerInvariant(label[0]) + label[1..];
    }
}
