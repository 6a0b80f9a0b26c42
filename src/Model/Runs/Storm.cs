namespace RiskPipeline.Model.Runs;

/// <summary>A storm as it was read, which is how it is stored. With a run, it decides the whole answer.</summary>
public sealed record Storm(IReadOnlyList<StormPart> Parts, DateTimeOffset AskedAt)
{
    public RunScope Scope { get; init; } = new();

    public double WithinKm { get; init; } = StormRequest.UsualWithinKm;

    public DateTimeOffset? StartsAt { get; init; }
}

/// <summary>A row or a forecast. One with no place is for every culvert that no other reaches.</summary>
public sealed record StormPart : StormRow
{
    public StormPart() { }

    public StormPart(StormRow row)
        : base(row) { }

    /// <summary>In order of time. Null unless it is a forecast.</summary>
    public IReadOnlyList<RainPeriod>? Forecast { get; init; }

    /// <summary>Whether the forecast leaves some period open, which is not a dry one.</summary>
    public bool HasGaps { get; init; }
}

/// <param name="MostMm">The forecast's maximum, or else its amount.</param>
public readonly record struct RainPeriod(DateTimeOffset Start, double DurationH, double RainMm, double MostMm);

/// <summary>A storm that was asked for by message or from a page, with the list that it is laid over.</summary>
public sealed record StoredStorm
{
    public required long Id { get; init; }

    public required long RunId { get; init; }

    public required string RequestId { get; init; }

    public required DateTimeOffset AskedAt { get; init; }

    public required bool IsAnnounced { get; init; }
}

/// <summary>The pipeline, for those who ask about storms. Both throw <see cref="UnusableInputException"/>.</summary>
public interface IStormControl
{
    /// <param name="files">Tables and saved forecasts, each with the name that an error gives it.</param>
    Storm Read(RunRequest request, IReadOnlyList<(string Name, string Path)> files);

    /// <summary>Stores it and asks for its files and its event. A known request id gives its earlier storm.</summary>
    Task<StoredStorm> SubmitAsync(string requestId, long runId, Storm storm, CancellationToken cancellation);
}
