using System.Text.Json;
using RiskPipeline.Ingest.Files;

namespace RiskPipeline.Ingest.Storms;

/// <summary>Makes one storm of a request and any files that come with it.</summary>
public static class StormReader
{
    /// <exception cref="UnusableInputException">It names the file and the cause.</exception>
    public static Storm Read(
        StormRequest request,
        RunScope scope,
        IEnumerable<(string Name, string Path)> files,
        InputSettings settings,
        DateTimeOffset now
    )
    {
        if (request.Problems().FirstOrDefault() is { } problem)
        {
            throw new UnusableInputException($"The storm is unusable: {problem}.");
        }

        StormPart Forecast(JsonElement json) =>
            Forecasts.Read(json, now) is var part && (part.Lat is not null || !scope.IsEverything)
                ? part
                : throw new InvalidDataException("the forecast has no position, so name the routes that it is for");

        List<StormPart> parts =
        [
            .. (request.Rows ?? []).Select(row => new StormPart(row)),
            .. (request.Forecasts ?? []).Select((json, index) => Naming($"Forecast {index + 1}", () => Forecast(json))),
            .. files.SelectMany(file =>
                Naming(file.Name, () => Read(new(file.Name, file.Path, settings, default), Forecast))
            ),
        ];
        if (request.ReturnPeriodYr is { } years)
        {
            parts.Add(new() { ReturnPeriodYr = years });
        }

        return parts.Count == 0
            ? throw new UnusableInputException(
                "A storm needs a return period, a table of peaks or rain, or a saved forecast."
            )
            : new(parts, now)
            {
                Scope = scope,
                WithinKm = request.WithinKm ?? StormRequest.UsualWithinKm,
                StartsAt = request.StartsAt,
            };
    }

    private static List<StormPart> Read(InputFile file, Func<JsonElement, StormPart> forecast)
    {
        List<StormPart> parts = file.HeadText switch
        {
            "" => [],
            ['{' or '[', ..] => [.. JsonPieces.Items(file, null).Select(forecast)],
            _ => StormTable.Read(file),
        };
        return parts.Count > 0 ? parts : throw new InvalidDataException("it is empty");
    }

    private static T Naming<T>(string name, Func<T> read) => Corrupt.Naming($"{name} cannot be used", read);
}
