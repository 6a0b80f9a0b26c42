using System.Text;
using System.Text.Json;

namespace RiskPipeline.Ingest.Files;

/// <summary>
/// Reads a JSON file of any size a piece at a time. It may hold several documents, one after another.
/// </summary>
internal sealed class JsonPieces(Stream stream, string? list, InputSettings settings)
{
    /// <summary>The name of a piece with no value, which comes before each root that holds the list.</summary>
    public const string NextRoot = "{";

    private JsonReaderState state = new(
        new JsonReaderOptions
        {
            MaxDepth = settings.MaxNesting,
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
        }
    );
    private byte[] buffer = new byte[1 << 16];
    private int next;
    private int filled;
    private bool isAtEnd;
    private string property = "";

    /// <summary>The items of the list or of a root array, or each root where no list is named.</summary>
    public static IEnumerable<JsonElement> Items(InputFile file, string? list) =>
        Read(file, list).Where(piece => piece.Property == list || piece.Property == "").Select(piece => piece.Value);

    /// <summary>
    /// The items of the root's property <paramref name="list"/> one by one, and its other properties whole, each with
    /// its property's name. The items of a root array, and the root itself where no list is named, have an empty name.
    /// A piece lasts until the next is read.
    /// </summary>
    public static IEnumerable<(string Property, JsonElement Value)> Read(InputFile file, string? list)
    {
        var encoding = file.Encoding;
        using var raw = file.Open();
        raw.Position = file.Head.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
        using var stream =
            encoding is UTF8Encoding ? raw : Encoding.CreateTranscodingStream(raw, encoding, Encoding.UTF8);
        var pieces = new JsonPieces(stream, list, file.Settings);
        while (pieces.Next() is { } document)
        {
            using (document)
            {
                yield return (pieces.property, document.RootElement);
            }
        }
    }

    private JsonDocument? Next()
    {
        try
        {
            while (true)
            {
                if (TryNext() is var document && (document is not null || isAtEnd))
                {
                    return document;
                }

                Refill();
            }
        }
        catch (JsonException error)
        {
            throw error.Message.Contains("maximum configured depth", StringComparison.Ordinal)
                ? Limits.TooDeep(settings.MaxNesting)
                : new InvalidDataException($"its JSON is broken or cut off in line {error.LineNumber + 1}", error);
        }
    }

    private JsonDocument? TryNext()
    {
        var start = next;
        var reader = new Utf8JsonReader(buffer.AsSpan(start, filled - start), isAtEnd, state);
        JsonDocument? document = null;
        while (document is null && reader.Read())
        {
            switch (reader.TokenType, reader.CurrentDepth)
            {
                case (JsonTokenType.PropertyName, _):
                    property = Encoding.UTF8.GetString(reader.ValueSpan);
                    break;
                case (JsonTokenType.EndObject, _):
                    property = "";
                    break;
                case (JsonTokenType.StartObject, 0) when list is not null:
                    property = NextRoot;
                    document = JsonDocument.Parse("null");
                    break;
                case (JsonTokenType.EndArray, _) or (JsonTokenType.StartArray, 0):
                case (JsonTokenType.StartArray, 1) when property == list:
                    break;
                default:
                    if (!JsonDocument.TryParseValue(ref reader, out document))
                    {
                        return null;
                    }

                    break;
            }

            next = start + (int)reader.BytesConsumed;
            state = reader.CurrentState;
        }

        return document;
    }

    private void Refill()
    {
        var rest = buffer.AsSpan(next, filled - next);
        if (rest.Length == buffer.Length)
        {
            buffer =
                rest.Length <= 4L * settings.MaxFieldChars
                    ? new byte[2 * buffer.Length]
                    : throw new InvalidDataException(
                        $"one of its records is far longer than {settings.MaxFieldChars} characters (input.max_field_chars)"
                    );
        }

        rest.CopyTo(buffer);
        next = 0;
        filled =
            rest.Length
            + stream.ReadAtLeast(buffer.AsSpan(rest.Length), buffer.Length - rest.Length, throwOnEndOfStream: false);
        isAtEnd = filled < buffer.Length;
    }
}
