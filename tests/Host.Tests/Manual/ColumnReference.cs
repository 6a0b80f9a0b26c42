using System.Globalization;
using System.Reflection;
using System.Text;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Host.Tests.Manual;

internal static class ColumnReference
{
    private const string Introduction = """
        # Input columns

        This page is generated from the code. Any table may hold these columns beside `id`, and each is also a flag of `assess`, such as `--cover-m`. A value outside the possible range is an error, and one outside the usual range gives a warning. The [method pages](../methods/README.md) say what is assumed where a column is absent.

        """;

    private static readonly (string Title, Type Holder)[] Groups =
    [
        .. typeof(Columns)
            .Assembly.GetExportedTypes()
            .Where(type =>
                type.Name.EndsWith("Columns", StringComparison.Ordinal)
                && type != typeof(Columns)
                && Declared(type).Any()
            )
            .OrderBy(type => Declared(type).Min(one => Columns.All.ToList().IndexOf(one.Column)))
            .Select(type => (type.Name[..^"Columns".Length], type)),
    ];

    public static string Page()
    {
        var page = new StringBuilder(Introduction);
        foreach (var (title, holder) in Groups)
        {
            page.Append(
                CultureInfo.InvariantCulture,
                $"\n## {title}\n\n{Summaries.Of(holder)}\n\n| Column | Meaning | Values | Usual |\n|---|---|---|---|\n"
            );
            foreach (var (column, field) in Declared(holder))
            {
                var meaning = $"{column.Label.English}. {Summaries.Of(field)}".TrimEnd();
                page.Append(
                    CultureInfo.InvariantCulture,
                    $"| `{column.Name}` | {meaning} | {Values(column)} | {Range(column.Usual)} |\n"
                );
            }
        }

        return page.ToString();
    }

    /// <summary>A column that has a field of its own takes that field's summary, and any other that of its list.</summary>
    private static IEnumerable<(Column Column, MemberInfo Field)> Declared(Type holder) =>
        (
            from field in holder.GetFields(BindingFlags.Public | BindingFlags.Static)
            from column in Held(field.GetValue(null))
            orderby field.FieldType != typeof(Column), field.Name == "All"
            select (Column: column, Field: (MemberInfo)field)
        )
            .DistinctBy(one => one.Column)
            .Where(one => IsListedBy(holder, one.Column));

    private static bool IsListedBy(Type holder, Column column) =>
        Held(holder.GetField("All")?.GetValue(null) ?? holder.GetProperty("All")?.GetValue(null)).Contains(column);

    private static IEnumerable<Column> Held(object? value) =>
        value switch
        {
            Column column => [column],
            System.Collections.IEnumerable items and not string => items.Cast<object>().SelectMany(Held),
            _ when value?.GetType().GetProperty("Column") is { } property => Held(property.GetValue(value)),
            _ => [],
        };

    private static string Values(Column column) =>
        column.Kind switch
        {
            ColumnKind.Number or ColumnKind.Whole => $"{Range(column.Possible)} {column.Unit}".TrimEnd(),
            ColumnKind.Choice => Words(column),
            ColumnKind.Choices => $"Any of {Words(column)}; or `none`",
            ColumnKind.Date => "A date",
            ColumnKind.Curve => "Pairs, such as `0:0 1.5:800`",
            _ => "Text",
        };

    private static string Words(Column column) => string.Join(", ", column.Words.Select(word => $"`{word}`"));

    private static string Range(Interval? range) =>
        range is var (low, high) ? $"{SettingReference.Number(low)} to {SettingReference.Number(high)}" : "";
}
