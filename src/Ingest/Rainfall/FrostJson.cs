using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Ingest.Rainfall;

/// <summary>A saved reply from MET's Frost service for rainfall frequencies, or from its successor.</summary>
internal static class FrostJson
{
    /// <summary>Null once the file is read, and otherwise why it was not recognised.</summary>
    /// <param name="isOneStation">The newer reply, whose root is the station.</param>
    public static Phrase? Read(InputFile file, bool isOneStation, Intake intake)
    {
        Source? source = null;
        foreach (
            var (_, station) in JsonPieces
                .Read(file, isOneStation ? null : "data", intake.Settings)
                .Where(piece => piece.Property is "data" or "")
        )
        {
            var name = isOneStation ? $"SN{station.Get("stationId").Text()}" : station.Get("sourceId").Text();
            var unitText = station.Get("unit").Text();
            foreach (var value in station.Get("values").Items())
            {
                source ??= intake.Begin(file.Name, file);
                source.Format = "rainfall, Frost JSON";
                var number = (int)source.Summary.Records + 1;
                source.Begin(number, "");
                var unit =
                    unitText.Length == 0 && !isOneStation
                        ? RainUnit.LitresPerSecondHectare
                        : IdfCollector.UnitIn(unitText)
                            ?? throw new InvalidDataException(
                                $"its unit '{UserText.Shorten(unitText)}' is not l/s*Ha or mm"
                            );
                var minutes = value.Get("duration").Number();
                var years = value.Get("frequency").Number();
                intake.Idf.Add(
                    source.Draft,
                    $"value {number}",
                    name,
                    minutes,
                    years,
                    value.Get("intensity").Number(),
                    unit
                );
            }
        }

        return source is null
            ? new Phrase(
                "it is from Frost, but holds no rainfall frequencies",
                "filen er fra Frost, men har ingen IVF-verdier"
            )
            : null;
    }
}
