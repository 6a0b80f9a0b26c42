using RiskPipeline.Ingest.Files;
using RiskPipeline.Model.Settings.Methods;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Gathering;

/// <summary>All that one reading of a set of sources gathers before the join.</summary>
internal sealed class Intake(InputSettings settings, IInventorySink sink, CancellationToken cancellation) : IDisposable
{
    public InputSettings Settings => settings;

    public IInventorySink Sink => sink;

    public CancellationToken Cancellation => cancellation;

    public List<Source> Sources { get; } = [];

    /// <summary>The files that were not recognised, each with the cause.</summary>
    public List<Phrase> Skipped { get; } = [];

    public RowStore Rows { get; } = new();

    /// <summary>The highest closed version of each NVDB culvert that has one.</summary>
    public Dictionary<string, int> ClosedVersions { get; } = [];

    /// <summary>The ids of what was found to be no culvert in service.</summary>
    public HashSet<string> ExcludedIds { get; } = [];

    /// <summary>Takes mappings for the tables that are not understood. Null where none is wanted.</summary>
    public ICollection<SuggestedMapping>? Suggestions { get; init; }

    public Orphans Orphans { get; } = new();

    public TrafficIndex Traffic { get; } = new();

    public IdfCollector Idf { get; } = new();

    /// <summary>By station.</summary>
    public SortedDictionary<string, Gauge> Gauges { get; } = new(StringComparer.Ordinal);

    public RecordCounts Tally { get; } = new();

    public event Action<Finding>? Reported;

    public InputFile Open(string name, string path) => new(name, path, settings, cancellation);

    public Source Begin(string name, InputFile file) => Begin(new SourceFile(name, "", file.Sha256, file.Bytes, 0));

    public Source Begin(SourceFile file)
    {
        Sources.Add(new Source(file, Sources.Count, this));
        return Sources[^1];
    }

    public void Skip(string name, Phrase cause)
    {
        Skipped.Add(Say($"{name}: {cause}", $"{name}: {cause}"));
        Report(Finding.OfFile(name, Say($"not read: {cause}", $"ikke lest: {cause}")));
    }

    /// <summary>Skips a file, unless the user has named it.</summary>
    public void Refuse(FoundFile file, Phrase cause) =>
        Skip(file.Name, file.IsNamed ? throw new UnusableInputException($"{file.Name}: {cause.English}.") : cause);

    public void Report(Finding finding)
    {
        sink.Add(finding);
        Reported?.Invoke(finding);
    }

    public void Report(Provenance at, string? id, Column? column, Severity severity, Phrase message) =>
        Report(Finding.Of(Sources[at.Source].Name, at.Row, id is "" ? null : id, column?.Name, severity, message));

    public Phrase Describe(Provenance at) =>
        Say($"{Sources[at.Source].Name} row {at.Row}", $"{Sources[at.Source].Name} rad {at.Row}");

    public void Dispose() => Rows.Dispose();
}
