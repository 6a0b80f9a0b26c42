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
        entry.Text is { } text ? Verbatim(text) : Value(entry.Column, entry.Spell());

    /// <param name="spelt">The value as the native table spells it.</param>
    public static Phrase Value(Column column, string spelt) =>
        column.Kind switch
        {
            ColumnKind.Number => Quantity(column, spelt),
            ColumnKind.Choice or ColumnKind.Choices => Chosen(column, spelt),
            _ => Verbatim(spelt),
        };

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
