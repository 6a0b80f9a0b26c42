using System.Text.Json;
using RiskPipeline.Model.Inputs;
using static System.FormattableString;

namespace RiskPipeline.Model.Runs;

/// <summary>The <c>storm</c> of a request: what the command takes, with files' contents for their paths.</summary>
public sealed record StormRequest
{
    public const double UsualWithinKm = 10;

    /// <summary>For every culvert that no row or forecast reaches.</summary>
    public double? ReturnPeriodYr { get; init; }

    public IReadOnlyList<StormRow>? Rows { get; init; }

    /// <summary>Replies of MET's Locationforecast, or of the US weather service's gridpoints.</summary>
    public IReadOnlyList<JsonElement>? Forecasts { get; init; }

    /// <summary>How far the rain or return period of a point reaches.</summary>
    public double? WithinKm { get; init; }

    /// <summary>The deadline for clearing, where no forecast gives one.</summary>
    public DateTimeOffset? StartsAt { get; init; }

    public IEnumerable<string> Problems()
    {
        var ofAll = ReturnPeriodYr is null ? null : new StormRow { ReturnPeriodYr = ReturnPeriodYr }.ValueProblem();
        if (ofAll is not null)
        {
            yield return ofAll;
        }

        if (WithinKm is not (null or (>= 0.1 and <= 500)))
        {
            yield return "the distance that a point reaches must lie between 0.1 and 500 km";
        }

        foreach (var (index, row) in (Rows ?? []).Index())
        {
            if (row.Problem() is { } problem)
            {
                yield return $"row {index + 1} of the storm: {problem}";
            }
        }
    }
}

/// <summary>A storm's size at one place. Its place is its id, or else its position, route or region.</summary>
public record StormRow
{
    public string? Id { get; init; }

    public double? Lat { get; init; }

    public double? Lon { get; init; }

    public string? Route { get; init; }

    public string? Region { get; init; }

    public double? PeakM3s { get; init; }

    public double? ReturnPeriodYr { get; init; }

    public double? RainMm { get; init; }

    public double? DurationH { get; init; }

    /// <summary>Null where it is usable.</summary>
    public string? Problem()
    {
        if (Lat.HasValue != Lon.HasValue)
        {
            return "it needs both lat and lon";
        }

        return Lat is null && string.IsNullOrWhiteSpace(Id ?? Route ?? Region)
            ? "it needs an id, a position, a route or a region"
            : ValueProblem();
    }

    internal string? ValueProblem()
    {
        if (RainMm is not null && DurationH is null)
        {
            return "rain_mm needs duration_h";
        }

        if ((PeakM3s ?? ReturnPeriodYr ?? RainMm) is null)
        {
            return "it needs peak_m3s, return_period_yr, or rain_mm with duration_h";
        }

        (Column Column, double? Value)[] values =
        [
            (CoreColumns.Lat, Lat),
            (CoreColumns.Lon, Lon),
            (StormColumns.PeakM3s, PeakM3s),
            (StormColumns.ReturnPeriodYr, ReturnPeriodYr),
            (StormColumns.RainMm, RainMm),
            (StormColumns.DurationH, DurationH),
        ];
        return values
            .Where(one => one.Value is { } value && !one.Column.Possible.Contains(value))
            .Select(one =>
                Invariant($"{one.Column} must lie between {one.Column.Possible.Low} and {one.Column.Possible.High}")
            )
            .FirstOrDefault();
    }
}
