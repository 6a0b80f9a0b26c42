using System.Text.Json;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Gis;

/// <summary>
/// <c>priorities.geojson</c>, after RFC 7946. A culvert with no position is a feature with a null geometry.
/// </summary>
internal static class GeoJsonFile
{
    public static void Write(Report report, string path)
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        using var json = new Utf8JsonWriter(file, new JsonWriterOptions { Encoder = SettingsJson.Options.Encoder });
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteString("name", PriorityTable.Table.Name);
        json.WriteStartArray("features");
        foreach (var row in report.Rows)
        {
            WriteFeature(json, row);
            if (json.BytesPending > 1 << 16)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteFeature(Utf8JsonWriter json, ListRow row)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteString("id", row.Culvert.Site.Id);
        if (row.Culvert.Site is { Lat: { } lat, Lon: { } lon })
        {
            json.WriteStartObject("geometry");
            json.WriteString("type", "Point");
            json.WriteStartArray("coordinates");
            WriteValue(json, lon, Heading.PositionDigits);
            WriteValue(json, lat, Heading.PositionDigits);
            json.WriteEndArray();
            json.WriteEndObject();
        }
        else
        {
            json.WriteNull("geometry");
        }

        json.WriteStartObject("properties");
        foreach (var column in PriorityTable.Table.Columns)
        {
            json.WritePropertyName(column.Name);
            WriteValue(json, column.Read(row), column.Digits);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter json, TableCell cell, int digits)
    {
        if (cell.Number is { } number)
        {
            Span<byte> text = stackalloc byte[NumberText.MostBytes];
            json.WriteRawValue(text[..NumberText.Write(number, digits, text)], skipInputValidation: true);
        }
        else
        {
            json.WriteStringValue(cell.Text);
        }
    }
}
