using RiskPipeline.Host.Terminal;
using RiskPipeline.Ingest;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Host.Commands;

/// <summary>An input column as a flag: <c>height_m</c> is <c>--height-m</c>, and is read as a cell is.</summary>
internal sealed class ColumnFlag : Option<string>
{
    private readonly Column column;

    public ColumnFlag(Column column)
        : base(NameOf(column.Name))
    {
        this.column = column;
        var takesMany = column.Kind is ColumnKind.Choices or ColumnKind.Curve;
        Arity = takesMany ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne;
        AllowMultipleArgumentsPerToken = takesMany;
        CustomParser = given => string.Join(' ', given.Tokens.Select(token => token.Value));
        var label = column.Label.English;
        Description = column.Words.Count == 0 ? label : $"{label}: {string.Join(", ", column.Words)}";
        var placeholder = takesMany ? "words" : "value";
        HelpName = column.Unit == "" ? placeholder : column.Unit;
    }

    /// <summary>The culvert that the given flags describe. Warnings go to standard error.</summary>
    /// <exception cref="UnusableInputException">A value is impossible or unreadable.</exception>
    public static CulvertRecord Read(Call call, string id)
    {
        List<Finding> findings = [];
        var cells = call.Given<ColumnFlag>().Select(flag => KeyValuePair.Create(flag.column.Name, call.Get(flag)!));
        var record = Inventory.FromCells(id, [.. cells], findings);
        var bySeverity = findings.ToLookup(
            finding => finding.Severity == Severity.Warning,
            finding => finding.Column is { } name ? $"{NameOf(name)}: {finding.Message}" : finding.Message
        );
        foreach (var warning in bySeverity[true])
        {
            StandardError.Warn(warning);
        }

        return bySeverity[false].Any()
            ? throw new UnusableInputException(string.Join("\nerror: ", bySeverity[false]))
            : record;
    }

    public static string NameOf(string column) => "--" + column.Replace('_', '-');
}
