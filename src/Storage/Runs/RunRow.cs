namespace RiskPipeline.Storage.Runs;

/// <summary>A row of <c>runs</c>, in the types that both databases give.</summary>
internal sealed class RunRow
{
    public const string Select = """
        SELECT id, state, started_by, is_network, request_id, requested_by, reason, failure, failed_on_input,
               requested_at, ingested_at, assessed_at, finished_at, culverts, culverts_assessed,
               stage, items, items_done, repeats_run_id, input_read_at, held_back, accepted, keyed, files_due,
               input_changed_at, held_back_nb
        FROM runs
        """;

    public const string IsUnfinished = "state NOT IN ('complete', 'failed', 'cancelled')";

    public long Id { get; init; }

    public required string State { get; init; }

    public required string StartedBy { get; init; }

    public bool IsNetwork { get; init; }

    public string? RequestId { get; init; }

    public string? RequestedBy { get; init; }

    public string? Reason { get; init; }

    public string? Failure { get; init; }

    public bool FailedOnInput { get; init; }

    public long RequestedAt { get; init; }

    public long? IngestedAt { get; init; }

    public long? AssessedAt { get; init; }

    public long? FinishedAt { get; init; }

    public long Culverts { get; init; }

    public long CulvertsAssessed { get; init; }

    public string? Stage { get; init; }

    public long Items { get; init; }

    public long ItemsDone { get; init; }

    public long? RepeatsRunId { get; init; }

    public long? InputReadAt { get; init; }

    public long? InputChangedAt { get; init; }

    public string? HeldBack { get; init; }

    public string? HeldBackNb { get; init; }

    public bool Accepted { get; init; }

    public bool Keyed { get; init; }

    public bool FilesDue { get; init; }

    public Run ToRun() =>
        new()
        {
            Id = Id,
            State = Enum.Parse<RunState>(State, ignoreCase: true),
            Trigger = Enum.Parse<RunTrigger>(StartedBy, ignoreCase: true),
            IsNetwork = IsNetwork,
            RequestId = RequestId,
            RequestedBy = RequestedBy,
            Reason = Reason,
            Failure = Failure,
            FailedOnInput = FailedOnInput,
            RequestedAt = DateTimeOffset.FromUnixTimeMilliseconds(RequestedAt),
            IngestedAt = Time(IngestedAt),
            AssessedAt = Time(AssessedAt),
            FinishedAt = Time(FinishedAt),
            Culverts = Culverts,
            CulvertsAssessed = CulvertsAssessed,
            Stage = Stage,
            Items = Items,
            ItemsDone = ItemsDone,
            RepeatsRunId = RepeatsRunId,
            InputReadAt = Time(InputReadAt ?? IngestedAt),
            InputChangedAt = Time(InputChangedAt ?? InputReadAt ?? IngestedAt),
            HeldBack = HeldBack,
            HeldBackNorwegian = HeldBackNb,
            IsAccepted = Accepted,
            IsKeyed = Keyed,
            AreFilesDue = FilesDue,
        };

    private static DateTimeOffset? Time(long? milliseconds) =>
        milliseconds is { } value ? DateTimeOffset.FromUnixTimeMilliseconds(value) : null;
}

internal static class StoredForms
{
    public static long NowMs(this TimeProvider clock) => clock.GetUtcNow().ToUnixTimeMilliseconds();

    public static string Word<T>(this T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();
}
