using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Ingest.Tests;

/// <summary>All that one reading gave.</summary>
internal sealed class Reading : IInventorySink
{
    public List<CulvertRecord> Culverts { get; } = [];

    public List<Finding> Findings { get; } = [];

    public RecordCounts Counts { get; private set; } = new();

    public List<SourceFile> Sources { get; } = [];

    public List<IdfTable> Idf { get; } = [];

    public List<Gauge> Gauges { get; } = [];

    /// <summary>Every culvert's values, one line each.</summary>
    public string Text => string.Join('\n', Culverts.Select(culvert => $"{culvert.Id}: {Spell(culvert)}"));

    public CulvertRecord this[string id] => Culverts.Single(culvert => culvert.Id == id);

    /// <summary>A record as "name=value" in the order of the names. An invalid value is "!".</summary>
    public static string Spell(CulvertRecord record) =>
        string.Join(
            ' ',
            record
                .Entries.ToArray()
                .Where(entry => entry.Column != WorkColumns.SentFor)
                .OrderBy(entry => entry.Column.Name, StringComparer.Ordinal)
                .Select(entry => $"{entry.Column}={(entry.Origin == Origin.Invalid ? "!" : entry.Spell())}")
        ) + string.Concat(record.OtherBarrels.Select(barrel => $" + {Spell(barrel)}"));

    public static Task<Reading> OfPaths(params string[] paths) =>
        Of([.. paths.Select(path => new SourceSettings { Name = path, Path = path })], new());

    /// <summary>Reads a folder of files with these texts, named a.csv, b.csv and so on.</summary>
    public static Task<Reading> OfTexts(params string[] texts) => OfTexts(new InputSettings(), texts);

    public static async Task<Reading> OfTexts(InputSettings settings, params string[] texts)
    {
        using var folder = new TempFolder();
        foreach (var (index, text) in texts.Index())
        {
            folder.Write($"{(char)('a' + index)}.csv", text);
        }

        return await Of([new SourceSettings { Name = "test", Path = folder.Path }], settings);
    }

    public static async Task<Reading> OfBytes(byte[] bytes, InputSettings? settings = null)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["export"], bytes);
        return await Of([new SourceSettings { Name = "test", Path = folder["export"] }], settings ?? new());
    }

    public static async Task<Reading> Of(IReadOnlyList<SourceSettings> sources, InputSettings settings)
    {
        var reading = new Reading();
        using var intake = new Intake(settings, reading, TestContext.Current.CancellationToken);
        await Inventory.ReadAsync(sources, intake, new(intake, []), new(intake, new RoadSettings(), null));
        reading.Counts = intake.Tally;
        reading.Sources.AddRange(intake.Sources.Select(source => source.Summary));
        reading.Idf.AddRange(intake.Idf.ToTables());
        reading.Gauges.AddRange(intake.Gauges.Values);
        return Inventory.WhyNoCulvert(intake) is { } cause ? throw new UnusableInputException(cause) : reading;
    }

    public static async Task<string> Refusal(Task<Reading> reading) =>
        (await Assert.ThrowsAsync<UnusableInputException>(() => reading)).Message;

    public Finding Says(string part) =>
        Assert.Single(Findings, finding => finding.Message.Contains(part, StringComparison.Ordinal));

    public void Add(CulvertRecord culvert) => Culverts.Add(culvert);

    public void Add(Finding finding) => Findings.Add(finding);
}
