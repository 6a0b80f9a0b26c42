namespace RiskPipeline.Storage.Work;

/// <summary>All that one work item leaves in the store. It is written whole or not at all, and once.</summary>
public sealed record WorkResult
{
    /// <summary>For later items, and for reports. Its form is the stage's own, and is a stored format.</summary>
    public byte[] Output { get; init; } = [];

    /// <summary>Further items of the same stage. One whose key exists already is not added again.</summary>
    public IReadOnlyList<PlannedWork> Next { get; init; } = [];

    /// <summary>Values to lay over the snapshot. A stage gives each batch's at most once. They are read once.</summary>
    public IEnumerable<DerivedBatch> Derived { get; init; } = [];

    /// <summary>They follow the ingest's findings, in the order of their items' stages and keys.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];
}

/// <param name="Round">An item waits until those of all lower rounds are done. A stage's first has round 0.</param>
public sealed record PlannedWork(string Key, int Round);

/// <param name="Values">For some of the batch's culverts, the id with the derived entries or neighbours alone.</param>
public sealed record DerivedBatch(int Batch, IReadOnlyList<CulvertRecord> Values);
