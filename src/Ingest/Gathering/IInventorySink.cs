namespace RiskPipeline.Ingest.Gathering;

/// <summary>
/// Where the reader puts what it finds. Calls never overlap, and the same input gives the same calls.
/// </summary>
internal interface IInventorySink
{
    /// <summary>Called once per listed culvert, joined and validated, in the order of the ids' UTF-8 bytes.</summary>
    void Add(CulvertRecord culvert);

    void Add(Finding finding);

    /// <summary>Keeps a dataset, such as a road network, with the snapshot. Each key is given once.</summary>
    void Attach(string key, byte[] value)
    {
        // A sink that stores nothing has no use for it.
    }
}
