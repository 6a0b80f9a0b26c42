using System.Text.Json;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Containers;

/// <summary>The features of GeoJSON or ArcGIS JSON, or a plain list of objects, as a table.</summary>
internal sealed class GeoJson(InputFile file, string? list)
{
    private static readonly Phrase MorePages = new(
        "the server had more features than it sent (exceededTransferLimit): "
            + "make sure that the other pages are read too",
        "tjeneren hadde flere objekter enn den sendte "
            + "(exceededTransferLimit): pass på at de andre sidene også blir lest"
    );

    private readonly OrderedDictionary<string, int> columns = new() { [RawTable.GeometryHeader] = 0 };
    private readonly ArcGisJson arcGis = new();
    private int idColumn = -1;

    /// <param name="list">The root's property that holds the features, or null where each root is one.</param>
    public static RawTable Table(InputFile file, string? list) => new GeoJson(file, list).Survey();

    private static IEnumerable<JsonProperty> PropertiesOf(JsonElement feature)
    {
        if (feature.Get("type").Text() == "Feature" || feature.Get("properties").ValueKind == JsonValueKind.Object)
        {
            return feature.Get("properties").Properties();
        }

        return (ArcGisJson.IsFeature(feature) ? feature.Get("attributes") : feature).Properties();
    }

    // A whole number stays text, since an id may have more digits than a double.
    private static object ValueOf(JsonElement value) =>
        value.Text() is var text && text.Contains('.') && value.Number() is { } number ? number : text;

    private static DeclaredSystem? SystemOf(JsonElement crs) =>
        DeclaredSystem.FromLabel(crs.Get("properties").Get("name").Text())
        ?? DeclaredSystem.FromLabel(crs.Get("properties").Get("code").Text())
        ?? DeclaredSystem.FromLabel(crs.Get("properties").Get("href").Text());

    /// <summary>Features need not have the same properties, so the header takes a pass of its own.</summary>
    private RawTable Survey()
    {
        DeclaredSystem? system = null;
        var hasFeatureIds = false;
        var isArcGis = false;
        foreach (var (property, value) in JsonPieces.Read(file, list))
        {
            arcGis.Note(property, value);
            system = property == "crs" ? SystemOf(value) : system;
            if (property == list || property.Length == 0)
            {
                hasFeatureIds |= value.Get("id").ValueKind != JsonValueKind.Undefined;
                isArcGis |= ArcGisJson.IsFeature(value);
                AddColumns(value);
            }
        }

        var lacksId = hasFeatureIds && !columns.Keys.Any(IdColumn.IsUsual);
        if (lacksId && columns.TryAdd("id", columns.Count))
        {
            idColumn = columns.Count - 1;
        }

        var container = isArcGis ? "ArcGIS JSON" : "GeoJSON";
        return new(file.Name, container, file.Settings, Read())
        {
            System = system ?? arcGis.System,
            IsLayer = true,
            HasFeatureIds = idColumn >= 0,
            Warning = arcGis.HasMorePages ? MorePages : null,
        };
    }

    private void AddColumns(JsonElement feature)
    {
        foreach (var cell in PropertiesOf(feature))
        {
            columns.TryAdd(Corrupt.Guard(() => cell.Name), columns.Count);
            if (columns.Count > Limits.MostColumns)
            {
                throw new InvalidDataException($"it has more than {Limits.MostColumns} properties");
            }
        }
    }

    private IEnumerable<(int, object?[])> Read()
    {
        yield return (0, [.. columns.Keys]);
        foreach (var (index, feature) in JsonPieces.Items(file, list).Index())
        {
            var values = new object?[columns.Count];

            // The mark keeps a feature with nothing in it from passing for an empty row.
            values[0] = Geometries.FromGeoJson(feature.Get("geometry")) ?? arcGis.GeometryOf(feature) ?? (object)"-";
            foreach (var cell in PropertiesOf(feature))
            {
                values[columns[cell.Name]] = arcGis.Decode(cell) ?? ValueOf(cell.Value);
            }

            if (idColumn >= 0)
            {
                values[idColumn] = ValueOf(feature.Get("id"));
            }

            yield return (index + 1, values);
        }
    }
}
