using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RiskPipeline.Storage;
using Tomlyn;
using Tomlyn.Model;

namespace RiskPipeline.Host.Settings;

/// <summary>Reads a TOML file into JSON nodes, with its paths made relative to the file itself.</summary>
internal static partial class SettingsFile
{
    private const string BackslashAdvice =
        @"Put a Windows path in single quotes, as in 'C:\data\culverts', or write it with / in place of \.";

    public static JsonObject Read(string path)
    {
        JsonObject root;
        var text = "";
        try
        {
            text = File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true));
            RefuseUnquotedPaths(path, text);
            root = (JsonObject)Node(TomlSerializer.Deserialize<TomlTable>(text) ?? [])!;
        }
        catch (TomlException error)
        {
            // The parser's own message quotes the line, which may hold a password.
            var line = text.Split('\n').ElementAtOrDefault(error.Line.GetValueOrDefault() - 1) ?? "";
            var advice = line.Contains('\\') ? BackslashAdvice : "Texts need quotes, and a key may stand only once.";
            throw new UnusableInputException(
                $"{path}, line {error.Line}, column {error.Column}: this is not valid TOML. {advice}"
            );
        }
        catch (DecoderFallbackException)
        {
            throw new UnusableInputException(
                $"{path} is not in UTF-8, which TOML requires. Save it again with that encoding."
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UnusableInputException($"The settings file cannot be read: {error.Message}");
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        Anchor(root, "out", folder, _ => true);
        Anchor(root, "store", folder, Store.IsFile);
        JsonNode?[] inputs =
        [
            .. root["sources"] as JsonArray ?? [],
            .. root["grids"] as JsonArray ?? [],
            .. (root["floods"] as JsonObject)?["equations"] as JsonArray ?? [],
        ];
        foreach (var input in inputs.OfType<JsonObject>())
        {
            Anchor(input, "path", folder, _ => true);
        }

        return root;
    }

    /// <summary>"C:\temp\new" is valid TOML, but holds a tab and a line break.</summary>
    private static void RefuseUnquotedPaths(string path, string text)
    {
        if (PathWithEscape().Match(text) is { Success: true } match)
        {
            var line = text.AsSpan(0, match.Index).Count('\n') + 1;
            throw new UnusableInputException(
                $"{path}, line {line}: between double quotes, a backslash changes the letter after it. {BackslashAdvice}"
            );
        }
    }

    [GeneratedRegex(
        @"^[^#\n']*\b(?:path|out|store)\s*=\s*""(?:[^""\\\n]|\\\\)*\\[bfnrte]",
        RegexOptions.Multiline | RegexOptions.NonBacktracking
    )]
    private static partial Regex PathWithEscape();

    private static void Anchor(JsonObject group, string key, string folder, Func<string, bool> isPath)
    {
        if (group[key] is JsonValue value && value.TryGetValue<string>(out var text) && isPath(text))
        {
            group[key] = Path.Combine(folder, text);
        }
    }

    private static JsonNode? Node(object? value) =>
        value switch
        {
            TomlTable table => new JsonObject(table.Select(item => KeyValuePair.Create(item.Key, Node(item.Value)))),
            TomlTableArray tables => new JsonArray([.. tables.Select(Node)]),
            TomlArray items => new JsonArray([.. items.Select(Node)]),
            bool flag => flag,
            long whole => whole,
            double number when double.IsFinite(number) => number,
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}
