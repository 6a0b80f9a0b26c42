using System.Text.Json;
using System.Xml;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Spellings;
using static System.FormattableString;

namespace RiskPipeline.Ingest.Storms;

/// <summary>A saved reply of MET's Locationforecast, or of the US National Weather Service's gridpoints.</summary>
internal static class Forecasts
{
    /// <summary>Both services issue several a day, so an older one means that their fetching has stopped.</summary>
    private const int OldestH = 24;

    /// <exception cref="InvalidDataException">It is no forecast, or is out of date or empty.</exception>
    public static StormPart Read(JsonElement root, DateTimeOffset now)
    {
        var properties = root.Get("properties");
        var (issued, unit, steps) =
            properties.Get("timeseries").ValueKind == JsonValueKind.Array ? OfMet(properties) : OfNws(properties);
        if (!steps.Exists(step => step.RainMm is not null))
        {
            throw new InvalidDataException("the forecast is empty: it gives no amount of rain for any period");
        }

        if (unit is not ("mm" or "wmoUnit:mm"))
        {
            throw new InvalidDataException($"the forecast's rain is in '{UserText.Shorten(unit)}', and not in mm");
        }

        var (periods, hasGaps) = InOrder(steps);
        RequireCurrent(Time(issued, "time of issue"), periods[^1].Start.AddHours(periods[^1].DurationH), now);
        var place = PlaceOf(root.Get("geometry").Get("coordinates"));
        return new()
        {
            Lat = place?.Lat,
            Lon = place?.Lon,
            Forecast = periods,
            HasGaps = hasGaps,
        };
    }

    /// <summary>Its periods overlap. The hour counts where the next entry follows it, and else the six hours.</summary>
    private static (string Issued, string Unit, List<Step> Steps) OfMet(JsonElement properties)
    {
        var entries = properties.Get("timeseries").Items().ToList();
        var starts = entries.ConvertAll(entry => Time(entry.Get("time").Text(), "time"));
        List<Step> steps = [];
        for (var i = 0; i < entries.Count; i++)
        {
            var isLast = i == entries.Count - 1;
            var hour = StepOf(entries[i], starts[i], 1);
            var sixHours = StepOf(entries[i], starts[i], 6);
            var isHourly = isLast || starts[i + 1] <= starts[i].AddHours(1) || sixHours.RainMm is null;
            var step = isHourly && hour.RainMm is not null ? hour : sixHours;
            if (!isLast || step.RainMm is not null)
            {
                steps.Add(step);
            }
        }

        var meta = properties.Get("meta");
        return (meta.Get("updated_at").Text(), meta.Get("units").Get("precipitation_amount").Text(), steps);

        static Step StepOf(JsonElement entry, DateTimeOffset start, int hours)
        {
            var details = entry.Get("data").Get($"next_{hours}_hours").Get("details");
            return new(
                start,
                hours,
                details.Get("precipitation_amount").Number(),
                details.Get("precipitation_amount_max").Number()
            );
        }
    }

    private static (string Issued, string Unit, List<Step> Steps) OfNws(JsonElement properties)
    {
        var rain = properties.Get("quantitativePrecipitation");
        if (rain.ValueKind != JsonValueKind.Object)
        {
            throw new InvalidDataException(
                "it is JSON, but neither MET's Locationforecast nor the US weather service's gridpoints"
            );
        }

        return (
            properties.Get("updateTime").Text(),
            rain.Get("uom").Text(),
            [.. rain.Get("values").Items().Select(StepOf)]
        );

        static Step StepOf(JsonElement value)
        {
            var parts = value.Get("validTime").Text().Split('/');
            var duration = Corrupt.Guard(() => XmlConvert.ToTimeSpan(parts[^1]));
            return new(Time(parts[0], "validTime"), duration.TotalHours, value.Get("value").Number(), null);
        }
    }

    /// <summary>Where two overlap, the later keeps all its rain for the time that is left.</summary>
    private static (List<RainPeriod> Periods, bool HasGaps) InOrder(List<Step> steps)
    {
        List<RainPeriod> periods = [];
        var hasGaps = false;
        var reached = steps.Min(step => step.Start);
        foreach (var step in steps.OrderBy(step => step.Start))
        {
            if (step.RainMm is not { } rainMm)
            {
                hasGaps = true;
                continue;
            }

            if (
                !StormColumns.RainMm.Possible.Contains(rainMm)
                || !StormColumns.DurationH.Possible.Contains(step.DurationH)
            )
            {
                throw new InvalidDataException(
                    Invariant($"{rainMm} mm in {step.DurationH} h from {step.Start:u} is impossible")
                );
            }

            hasGaps |= step.Start > reached;
            var start = step.Start > reached ? step.Start : reached;
            var end = step.Start.AddHours(step.DurationH);
            if (end > start)
            {
                periods.Add(new(start, (end - start).TotalHours, rainMm, Math.Max(rainMm, step.MostMm ?? 0)));
                reached = end;
            }
        }

        return (periods, hasGaps);
    }

    private static void RequireCurrent(DateTimeOffset issued, DateTimeOffset end, DateTimeOffset now)
    {
        if (issued < now.AddHours(-OldestH))
        {
            throw new InvalidDataException(
                Invariant(
                    $"the forecast is out of date: it was issued at {issued:u}, more than {OldestH} hours ago. Save a new one"
                )
            );
        }

        if (end <= now)
        {
            throw new InvalidDataException(
                Invariant($"the forecast is out of date or cut off: it ends at {end:u}. Save a new one")
            );
        }
    }

    private static DateTimeOffset Time(string text, string name) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : throw new InvalidDataException($"the forecast's {name}, '{UserText.Shorten(text)}', is not a time");

    /// <summary>A point, or the middle of a grid cell's outline.</summary>
    private static LatLon? PlaceOf(JsonElement coordinates)
    {
        var isPoint =
            coordinates.Items().FirstOrDefault().ValueKind is not (JsonValueKind.Array or JsonValueKind.Undefined);
        var corners = (isPoint ? [coordinates] : coordinates.Items().FirstOrDefault().Items())
            .Select(corner => new LatLon(
                corner.Items().ElementAtOrDefault(1).Number() ?? double.NaN,
                corner.Items().FirstOrDefault().Number() ?? double.NaN
            ))
            .Distinct()
            .ToList();
        if (corners.Exists(corner => !corner.IsOnEarth))
        {
            throw new InvalidDataException("the forecast's position is not a longitude and a latitude");
        }

        return corners.Count == 0
            ? null
            : new(corners.Average(corner => corner.Lat), corners.Average(corner => corner.Lon));
    }

    private readonly record struct Step(DateTimeOffset Start, double DurationH, double? RainMm, double? MostMm);
}
