namespace RiskPipeline.Reporting.Wording;

/// <summary>Lists in one cell, which are the same in every language, and lists in a sentence.</summary>
internal static class Listings
{
    public const string Separator = "; ";

    private static readonly RepeatedTexts<ushort> ColumnNames = new(ids =>
        string.Join(Separator, Array.ConvertAll(ids, id => Columns.ById(id).Name))
    );
    private static readonly RepeatedTexts<Assumption> Assumptions = new(all =>
        string.Join(Separator, Array.ConvertAll(all, one => one.ToString()))
    );
    private static readonly RepeatedTexts<ModeGrade> Grades = new(all =>
        string.Join(Separator, Array.ConvertAll(all, one => $"{Words.Of(one.Mode)}={one.Grade}"))
    );

    public static string Of(ushort[] columnIds) => ColumnNames.Of(columnIds);

    public static string Of(Assumption[] assumed) => Assumptions.Of(assumed);

    public static string Of(ModeGrade[] grades) => Grades.Of(grades);

    /// <summary>Such as "a, b and c".</summary>
    public static string InWords(IEnumerable<Phrase> names, Language language) =>
        names.Select(name => name.In(language)).ToArray() switch
        {
            [] => "",
            [var only] => only,
            [.. var first, var last] => $"{string.Join(", ", first)} {(language == Language.Nb ? "og" : "and")} {last}",
        };
}
