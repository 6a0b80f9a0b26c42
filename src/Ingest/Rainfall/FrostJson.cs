using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Rainfall;

/// <summary>A saved reply from MET's Frost service for rainfall frequencies, or from its successor.</summary>
internal static class FrostJson
{
    /// <summary>Null once the file is read, and otherwise why it was not recognised.</summary>
    /// <param name="isOneStation">The newer reply, whose root is the station.</param>
    public static Phrase? Read(InputFile file, bool isOneStation, Intake intake)
    {
        Source? source = null;
        foreach (var station in JsonPieces.Items(file, isOneStation ? null : "data"))
        {
            var name = isOneStation ? $"SN{station.Get("stationId").Text()}" : station.Get("sourceId").Text();
            var unitText = station.Get("unit").Text();
            unitText = unitText.Length == 0 && !isOneStation ? "l/s*Ha" : unitText;
            foreach (var value in station.Get("values").Items())
            {
                source ??= intake.Begin(file.Name, file);
                source.Format = "rainfall, Frost JSON";
                source.Begin((int)source.Summary.Records + 1, "");
                var unit = IdfCollector.UnitIn(unitText)
                    ?? throw new InvalidDataException($"its unit '{UserText.Shorten(unitText)}' is not l/s*Ha or mm");
                var minutes = value.Get("duration").Number();
                var years = value.Get("frequency").Number();
                intake.Idf.Add(source.Draft, name, minutes, years, value.Get("intensity").Number(), unit, "value");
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
