using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using RiskPipeline.Contracts;
using RiskPipeline.Storage;
using Tomlyn;
using Tomlyn.Model;

namespace RiskPipeline.Host.Settings;

/// <summary>Reads a TOML file into JSON nodes, with its paths made relative to the file itself.</summary>
internal static class SettingsFile
{
    public static JsonObject Read(string path)
    {
        JsonObject root;
        try
        {
            root = (JsonObject)
                Node(
                    TomlSerializer.Deserialize<TomlTable>(
                        File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true))
                    ) ?? []
                )!;
        }
        catch (TomlException error)
        {
            // The parser's own message quotes the line, which may hold a password.
            throw new UnusableInputException(
                $"{path}, line {error.Line}, column {error.Column}: this is not valid TOML. Texts need quotes, and a key may stand only once."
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
        JsonNode?[] inputs = [.. root["sources"] as JsonArray ?? [], .. root["grids"] as JsonArray ?? []];
        foreach (var input in inputs.OfType<JsonObject>())
        {
            Anchor(input, "path", folder, _ => true);
        }

        return root;
    }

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
