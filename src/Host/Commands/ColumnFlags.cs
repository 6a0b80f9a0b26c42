using RiskPipeline.Ingest;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Host.Commands;

/// <summary>
/// Input columns as flags: <c>height_m</c> is <c>--height-m</c>, and is read by the same rules as a cell.
/// </summary>
internal sealed class ColumnFlags
{
    private readonly List<(Column Column, Option Option)> flags = [];

    /// <param name="isListed">Which of them the help shows.</param>
    public ColumnFlags(Command command, IEnumerable<Column> columns, Func<Column, bool> isListed)
    {
        foreach (var column in columns)
        {
            var takesMany = column.Kind is ColumnKind.Choices or ColumnKind.Curve;
            Option option = takesMany
                ? new Option<string[]>(NameOf(column.Name)) { AllowMultipleArgumentsPerToken = true }
                : new Option<string>(NameOf(column.Name));
            option.Description =
                column.Words.Count == 0
                    ? column.Label.English
                    : $"{column.Label.English}: {string.Join(", ", column.Words)}";
            var placeholder = takesMany ? "words" : "value";
            option.HelpName = column.Unit == "" ? placeholder : column.Unit;
            option.Hidden = !isListed(column);
            command.Options.Add(option);
            flags.Add((column, option));
        }
    }

    /// <summary>The culvert that the given flags describe. Warnings go to standard error.</summary>
    /// <exception cref="UnusableInputException">A value is impossible or unreadable.</exception>
    public CulvertRecord Read(ParseResult parsed, string id)
    {
        List<Finding> findings = [];
        var cells =
            from flag in flags
            let tokens = parsed.GetResult(flag.Option)?.Tokens ?? []
            where tokens.Count > 0
            select KeyValuePair.Create(flag.Column.Name, string.Join(' ', tokens.Select(token => token.Value)));
        var record = Inventory.FromCells(id, [.. cells], findings);
        var bySeverity = findings.ToLookup(
            finding => finding.Severity == Severity.Warning,
            finding => finding.Column is { } name ? $"{NameOf(name)}: {finding.Message}" : finding.Message
        );
        foreach (var warning in bySeverity[true])
        {
            Console.Error.WriteLine($"warning: {warning}");
        }

        return bySeverity[false].Any()
            ? throw new UnusableInputException(string.Join("\nerror: ", bySeverity[false]))
            : record;
    }

    public static string NameOf(string column) => "--" + column.Replace('_', '-');
}
