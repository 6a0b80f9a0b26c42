namespace RiskPipeline.Reporting.Wording;

/// <summary>What a sentence calls an input. Data columns keep the column's name.</summary>
public static class InputNames
{
    /// <summary>Where the column's label would mislead, or read badly in a sentence.</summary>
    private static readonly Dictionary<Column, Phrase> Special = new()
    {
        [CoreColumns.HeightM] = new("height or diameter", "høyde eller diameter"),
        [CoreColumns.ExposedTo] = new("exposure", "eksponering"),
        [CoreColumns.ManningN] = new("roughness", "ruhet"),
        [FloodColumns.RunoffLSKm2] = new("mean runoff", "middelavrenning"),
        [FloodColumns.IdfStation] = new("rainfall data", "nedbørdata"),
    };

    private static readonly Dictionary<Column, Phrase> All = Columns.All.ToDictionary(
        column => column,
        column => Special.TryGetValue(column, out var name) ? name : InputWords.Name(column)
    );

    public static string Of(Column column, Language language) => All[column].In(language);

    public static string Of(string columnName, Language language) =>
        Columns.ByName(columnName) is { } column ? Of(column, language) : columnName;

    /// <summary>Such as "cover, length and slope".</summary>
    public static string Of(IEnumerable<ushort> columnIds, Language language) =>
        Listings.InWords(columnIds.Select(id => All[Columns.ById(id)]), language);

    /// <summary>Such as "length 15 m, slope 0.005 m/m".</summary>
    public static string Of(IEnumerable<Assumption> assumed, Language language) =>
        string.Join(", ", assumed.Select(one => $"{Of(one.Column, language)} {ValueOf(one, language)}"));

    private static string ValueOf(Assumption assumed, Language language) =>
        assumed.Column.Kind == ColumnKind.Number
            ? $"{Figures.Brief(assumed.Number, language)} {InputWords.Unit(assumed.Column).In(language)}".TrimEnd()
            : InputWords.Value(assumed.Column, assumed.Column.Spell(assumed.Number)).In(language);
}
