using System.Text.Json;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Containers;

/// <summary>GeoJSON features, or a plain list of objects, as a table.</summary>
internal static class GeoJson
{
    private const int MostProperties = 2000;

    /// <param name="list">The root's property that holds the features, or null where each root is one.</param>
    public static RawTable Table(InputFile file, string? list, InputSettings settings)
    {
        // Features need not have the same properties, so the header takes a pass of its own.
        OrderedDictionary<string, int> columns = new() { [RawTable.GeometryHeader] = 0 };
        var (epsg, hasFeatureIds) = ((int?)null, false);
        foreach (var (property, value) in JsonPieces.Read(file, list, settings))
        {
            epsg = property == "crs" ? Positions.EpsgOf(value.Get("properties").Get("name").Text()) : epsg;
            if (property == (list ?? "") || property.Length == 0)
            {
                hasFeatureIds |= value.Get("id").ValueKind != JsonValueKind.Undefined;
                foreach (var name in PropertiesOf(value).Select(cell => Corrupt.Guard(() => cell.Name)))
                {
                    columns.TryAdd(
                        name,
                        columns.Count < MostProperties
                            ? columns.Count
                            : throw new InvalidDataException($"it has more than {MostProperties} properties")
                    );
                }
            }
        }

        var idColumn =
            hasFeatureIds
            && Native.TablePlan.IdIndexOf([.. columns.Keys], []) < 0
            && columns.TryAdd("id", columns.Count)
                ? columns.Count - 1
                : -1;
        return new RawTable(file.Name, "GeoJSON", () => new TypedRows(Read(), settings.MaxFieldChars))
        {
            Epsg = epsg,
            IsLayer = true,
            HasFeatureIds = idColumn >= 0,
        };

        IEnumerable<(int, object?[])> Read()
        {
            yield return (0, [.. columns.Keys]);
            foreach (
                var (index, (_, feature)) in JsonPieces
                    .Read(file, list, settings)
                    .Where(piece => piece.Property == list || piece.Property.Length == 0)
                    .Index()
            )
            {
                var values = new object?[columns.Count];

                // The mark keeps a feature with nothing in it from passing for an empty row.
                values[0] = Geometries.Outline(feature.Get("geometry")) ?? "-";
                foreach (var cell in PropertiesOf(feature))
                {
                    values[columns[cell.Name]] = ValueOf(cell.Value);
                }

                if (idColumn >= 0)
                {
                    values[idColumn] = ValueOf(feature.Get("id"));
                }

                yield return (index + 1, values);
            }
        }
    }

    private static IEnumerable<JsonProperty> PropertiesOf(JsonElement feature) =>
        (
            feature.Get("type").Text() == "Feature" || feature.Get("properties").ValueKind == JsonValueKind.Object
                ? feature.Get("properties")
                : feature
        ).Properties();

    // A whole number stays text, since an id may have more digits than a double.
    private static object ValueOf(JsonElement value) =>
        value.Text() is var text && text.Contains('.') && value.Number() is { } number ? number : text;
}
