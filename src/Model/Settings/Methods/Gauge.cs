namespace RiskPipeline.Model.Settings.Methods;

public sealed record GaugedFlood(double ReturnPeriodYr, double FloodM3s);

/// <summary>A stream gauge, and the floods that its record gives.</summary>
/// <param name="Floods">By rising return period.</param>
public sealed record Gauge(string Station, double Lat, double Lon, double AreaKm2, IReadOnlyList<GaugedFlood> Floods)
{
    /// <summary>A larger river's floods say little about a culvert's.</summary>
    public const double MostAreaKm2 = 500;

    public IEnumerable<string> Problems()
    {
        if (this is not { Lat: >= -90 and <= 90, Lon: >= -180 and <= 180, AreaKm2: > 0 })
        {
            yield return $"gauge '{Station}' needs a position in degrees, and an area above 0";
        }

        var rises =
            Floods is [{ ReturnPeriodYr: > 1, FloodM3s: > 0 }, _, ..]
            && Floods
                .Zip(Floods.Skip(1))
                .All(pair =>
                    pair.First.ReturnPeriodYr < pair.Second.ReturnPeriodYr && pair.First.FloodM3s < pair.Second.FloodM3s
                );
        if (!rises)
        {
            yield return $"gauge '{Station}' needs at least two floods, which rise with the return period";
        }
    }
}
