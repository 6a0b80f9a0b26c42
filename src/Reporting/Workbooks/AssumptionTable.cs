using System.Text.Json;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Workbooks.AssumptionRow>;

namespace RiskPipeline.Reporting.Workbooks;

/// <param name="Value">Or the lowest, where there is a <paramref name="Highest"/>.</param>
internal sealed record AssumptionRow(
    string Kind,
    string Name,
    TableCell Value,
    string Note,
    double? Highest = null,
    long? Culverts = null
);

/// <summary>
/// The last sheet: which run this is, the values that stood in for missing inputs, and every setting.
/// </summary>
internal sealed class AssumptionTable
{
    private static readonly Phrase Default = new("Default", "Standardverdi");
    private static readonly Phrase Chosen = new("Set for this run", "Valgt for denne kjøringen");
    private static readonly Phrase Placeholder = new("Placeholder: set your own", "Eksempelverdi: sett din egen");

    private readonly Seen[] assumed = new Seen[Columns.IdLimit];

    /// <summary>To be read once every row of the list has been counted.</summary>
    public ITable Table =>
        new Table<AssumptionRow>(
            "assumptions",
            new("Assumptions", "Forutsetninger"),
            report =>
                [.. About(report), .. Assumed(report.Language), .. Settings(report.Inputs.Method, report.Language)],
            [
                Text("kind", row => row.Kind),
                Text("name", row => row.Name),
                Number("value", "", row => row.Value, digits: 10),
                Number("highest", "", row => row.Highest),
                Whole("culverts", row => row.Culverts),
                Text("note", row => row.Note),
            ]
        );

    /// <summary>Notes a row's assumptions, and passes it on.</summary>
    public ListRow Count(ListRow row)
    {
        foreach (var (column, number) in row.Culvert.Assumed)
        {
            var (culverts, lowest, highest) = assumed[column].Culverts == 0 ? new(0, number, number) : assumed[column];
            assumed[column] = new(culverts + 1, Math.Min(lowest, number), Math.Max(highest, number));
        }

        return row;
    }

    private static IEnumerable<AssumptionRow> About(Report report) =>
        [
            new("run", "run_id", report.Run.Id, "", Culverts: report.Run.Culverts),
            new("run", "version", report.Inputs.Version, ""),
            .. from source in report.Inputs.Sources
            select new AssumptionRow("source", source.Name, source.Format, $"SHA-256 {source.Sha256}"),
        ];

    private static IEnumerable<AssumptionRow> Settings(MethodSettings method, Language language)
    {
        static IEnumerable<(string Key, JsonElement Value)> All(MethodSettings settings) =>
            Leaves("", JsonSerializer.SerializeToElement(settings, SettingsJson.Options));
        var defaults = All(new()).ToDictionary();
        var placeholders = method.Placeholders();
        return from setting in All(method with { Scenarios = method.AllScenarios() })
            let isDefault = defaults.TryGetValue(setting.Key, out var usual)
                && JsonElement.DeepEquals(usual, setting.Value)
            let isPlaceholder = placeholders.Any(key => IsWithin(setting.Key, key))
            let ownNote = isDefault ? Default : Chosen
            let note = (isPlaceholder ? Placeholder : ownNote).In(language)
            let isScenario = IsWithin(setting.Key, "scenarios")
            select new AssumptionRow("setting", setting.Key, CellOf(setting.Value), isScenario ? "" : note);
    }

    private static bool IsWithin(string key, string table) =>
        $"{key}.".StartsWith($"{table}.", StringComparison.Ordinal);

    private static IEnumerable<(string Key, JsonElement Value)> Leaves(string key, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => [],
            JsonValueKind.Object => value
                .EnumerateObject()
                .SelectMany(member => Leaves(key == "" ? member.Name : $"{key}.{member.Name}", member.Value)),
            JsonValueKind.Array when value.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Object) => value
                .EnumerateArray()
                .SelectMany((item, index) => Leaves($"{key}.{index + 1}", item)),
            _ => [(key, value)],
        };

    private static TableCell CellOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Number => value.GetDouble(),
            JsonValueKind.String => value.GetString(),
            _ => value.GetRawText(),
        };

    private IEnumerable<AssumptionRow> Assumed(Language language) =>
        from column in Columns.All
        let seen = assumed[column.Id]
        where seen.Culverts > 0
        orderby seen.Culverts descending
        let isNumber = column.Kind is ColumnKind.Number or ColumnKind.Whole
        let varies = seen.Lowest < seen.Highest
        let word = varies ? new Phrase("varies", "varierer").In(language) : column.Spell(seen.Lowest)
        select new AssumptionRow(
            "assumed",
            column.Name,
            isNumber ? seen.Lowest : (TableCell)word,
            column.Label.In(language) + (column.Unit == "" ? "" : $" ({column.Unit})"),
            isNumber && varies ? seen.Highest : null,
            seen.Culverts
        );

    private readonly record struct Seen(long Culverts, double Lowest, double Highest);
}
