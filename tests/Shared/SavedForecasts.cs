using System.Text.Json.Nodes;

namespace RiskPipeline.Testing;

/// <summary>Invented replies in the shapes of the two weather services.</summary>
internal static class SavedForecasts
{
    /// <summary>An invented station, whose hour of rain is 15, 22, 30 and 40 mm at 2, 10, 50 and 200 years.</summary>
    public const string RainfallTable = """
        duration_min,return_period_yr,depth_mm
        10,2,8
        10,10,12
        10,50,16
        10,200,21
        60,2,15
        60,10,22
        60,50,30
        60,200,40
        360,2,32
        360,10,45
        360,50,58
        360,200,72
        1440,2,52
        1440,10,72
        1440,50,92
        1440,200,112

        """;

    /// <summary>Hourly entries that also have their six hours, then one of six dry hours, and a last with no period.</summary>
    public static JsonObject Met(double lat, double lon, DateTimeOffset start, double[] hourlyMm, double mostShare = 1)
    {
        static JsonObject Period(double rainMm, double mostMm) =>
            new()
            {
                ["details"] = new JsonObject
                {
                    ["precipitation_amount"] = rainMm,
                    ["precipitation_amount_max"] = mostMm,
                },
            };
        JsonObject Entry(int hour, JsonObject data) =>
            new() { ["time"] = start.AddHours(hour).UtcDateTime, ["data"] = data };
        var hours = hourlyMm.Select(
            (rainMm, hour) =>
                Entry(
                    hour,
                    new()
                    {
                        ["next_1_hours"] = Period(rainMm, mostShare * rainMm),
                        ["next_6_hours"] = Period(hourlyMm.Skip(hour).Take(6).Sum(), 0),
                    }
                )
        );
        return new()
        {
            ["type"] = "Feature",
            ["geometry"] = new JsonObject { ["type"] = "Point", ["coordinates"] = new JsonArray(lon, lat, 63) },
            ["properties"] = new JsonObject
            {
                ["meta"] = new JsonObject
                {
                    ["updated_at"] = start.AddHours(-1).UtcDateTime,
                    ["units"] = new JsonObject { ["precipitation_amount"] = "mm" },
                },
                ["timeseries"] = new JsonArray([
                    .. hours,
                    Entry(hourlyMm.Length, new() { ["next_6_hours"] = Period(0, 0) }),
                    Entry(hourlyMm.Length + 6, []),
                ]),
            },
        };
    }

    /// <summary>Periods of six hours, in a grid cell about the place.</summary>
    public static JsonObject Nws(double lat, double lon, DateTimeOffset start, params double?[] rainsMm)
    {
        JsonArray Corner(int east, int north) => new(lon + (0.01 * east), lat + (0.01 * north));
        var outline = new JsonArray(Corner(-1, -1), Corner(1, -1), Corner(1, 1), Corner(-1, 1), Corner(-1, -1));
        var values = rainsMm.Select(
            (rainMm, i) => new JsonObject { ["validTime"] = $"{start.AddHours(6 * i):O}/PT6H", ["value"] = rainMm }
        );
        return new()
        {
            ["geometry"] = new JsonObject { ["type"] = "Polygon", ["coordinates"] = new JsonArray(outline) },
            ["properties"] = new JsonObject
            {
                ["updateTime"] = start.AddHours(-1),
                ["quantitativePrecipitation"] = new JsonObject
                {
                    ["uom"] = "wmoUnit:mm",
                    ["values"] = new JsonArray([.. values]),
                },
            },
        };
    }

    public static DateTimeOffset NextHour()
    {
        var now = DateTimeOffset.UtcNow;
        return new DateTimeOffset(now.Date, TimeSpan.Zero).AddHours(now.Hour + 1);
    }
}
