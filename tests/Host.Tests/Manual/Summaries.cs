using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Host.Tests.Manual;

/// <summary>The documentation comments of the model, as plain sentences.</summary>
internal static partial class Summaries
{
    private static readonly Dictionary<string, XElement> ByName = XDocument
        .Load(Path.ChangeExtension(typeof(Column).Assembly.Location, ".xml"))
        .Descendants("member")
        .ToDictionary(member => member.Attribute("name")!.Value[2..]);

    public static string Of(Type type) => Text(ByName.GetValueOrDefault(type.FullName!)?.Element("summary"));

    public static string Of(MemberInfo member) =>
        Text(ByName.GetValueOrDefault($"{member.DeclaringType!.FullName}.{member.Name}")?.Element("summary"));

    private static string Text(XElement? summary) =>
        Spaces()
            .Replace(string.Concat(summary?.Nodes().Select(Part) ?? []), " ")
            .Trim()
            .Replace("|", "\\|", StringComparison.Ordinal);

    private static string Part(XNode node) =>
        node switch
        {
            XText text => text.Value.Replace("Null", "The default", StringComparison.Ordinal),
            XElement { Name.LocalName: "c" } code => $"`{code.Value}`",
            XElement see when see.Attribute("cref") is { } target =>
                $"`{JsonNamingPolicy.SnakeCaseLower.ConvertName(target.Value.Split('.')[^1])}`",
            _ => "",
        };

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
