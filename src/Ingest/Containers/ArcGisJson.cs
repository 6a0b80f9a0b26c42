using System.Text.Json;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Containers;

/// <summary>What the reply of an ArcGIS query, or its "Features To JSON", says beside the features.</summary>
internal sealed class ArcGisJson
{
    private readonly HashSet<string> dates = [];
    private readonly Dictionary<(string Field, string Code), string> codes = [];
    private bool hasHeights;
    private bool hasMeasures;

    public DeclaredSystem? System { get; private set; }

    /// <summary>Whether the last page says that the server had more features.</summary>
    public bool HasMorePages { get; private set; }

    public static bool IsFeature(JsonElement feature) => feature.Get("attributes").ValueKind == JsonValueKind.Object;

    public void Note(string property, JsonElement value)
    {
        switch (property)
        {
            case JsonPieces.NextRoot:
                HasMorePages = false;
                break;
            case "spatialReference":
                System = SystemOf(value);
                break;
            case "fields":
                foreach (var field in value.Items())
                {
                    NoteField(field);
                }

                break;
            case "hasZ":
                hasHeights = value.ValueKind == JsonValueKind.True;
                break;
            case "hasM":
                hasMeasures = value.ValueKind == JsonValueKind.True;
                break;
            case "exceededTransferLimit":
                HasMorePages = value.ValueKind == JsonValueKind.True;
                break;
            case "properties":
                HasMorePages |= value.Get("exceededTransferLimit").ValueKind == JsonValueKind.True;
                break;
            case "features":
                System ??= SystemOf(value.Get("geometry").Get("spatialReference"));
                break;
        }
    }

    public Figure? GeometryOf(JsonElement feature) =>
        Geometries.FromArcGis(feature.Get("geometry"), hasHeights || !hasMeasures);

    /// <summary>
    /// A date, which is held as milliseconds from 1970, or the name of a coded value. Otherwise null.
    /// </summary>
    public object? Decode(JsonProperty cell)
    {
        if (dates.Contains(cell.Name) && cell.Value.Number() is > -1e13 and < 1e14 and var milliseconds)
        {
            return DateTime.UnixEpoch.AddMilliseconds(milliseconds);
        }

        return codes.Count == 0 ? null : codes.GetValueOrDefault((cell.Name, cell.Value.Text()));
    }

    private static DeclaredSystem? SystemOf(JsonElement reference) =>
        DeclaredSystem.FromLabel(reference.Get("latestWkid").Text())
        ?? DeclaredSystem.FromLabel(reference.Get("wkid").Text())
        ?? DeclaredSystem.FromWkt(reference.Get("wkt").Text());

    private void NoteField(JsonElement field)
    {
        var name = field.Get("name").Text();
        if (field.Get("type").Text() == "esriFieldTypeDate")
        {
            dates.Add(name);
        }

        foreach (var coded in field.Get("domain").Get("codedValues").Items())
        {
            codes[(name, coded.Get("code").Text())] = coded.Get("name").Text();
        }
    }
}
