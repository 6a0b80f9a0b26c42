using RiskPipeline.Contracts.Runs;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Engineering.Floods;
using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Ingest;

/// <summary>Where the reader puts what it finds. Calls never overlap, and the same input gives the same calls.</summary>
public interface IInventorySink
{
    /// <summary>Called once per listed culvert, joined and validated, in the order of the ids' UTF-8 bytes.</summary>
    void Add(CulvertRecord culvert);

    void Add(Finding finding);
}

/// <summary>What a set of sources held, apart from the culverts and findings.</summary>
public sealed record InventorySummary(RecordCounts Counts, IReadOnlyList<SourceFile> Sources, IReadOnlyList<IdfTable> Idf);

/// <summary>Reads sources of any known format into one record per culvert, in bounded memory.</summary>
public static class Inventory
{
    /// <exception cref="Contracts.UnusableInputException">A source is missing, unreadable or cut off, or there is no culvert at all.</exception>
    public static Task<InventorySummary> ReadAsync(IReadOnlyList<SourceSettings> sources, InputSettings settings, IInventorySink sink, CancellationToken cancellation) =>
        throw new NotSupportedException();

    /// <summary>One culvert from column names and cell texts, by the same rules as a row of the native table.</summary>
    public static CulvertRecord FromCells(string id, IReadOnlyList<KeyValuePair<string, string>> cells, ICollection<Finding> findings) =>
        throw new NotSupportedException();
}
