using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Roads;

/// <summary>All that a reading with a road network gave, and what it stored for reports.</summary>
internal sealed class RoadReading : IInventorySink
{
    private readonly Dictionary<string, byte[]> datasets = [];

    public static RoadSettings AllRoads { get; } = new() { DetoursOn = DetourRoads.All };

    public Dictionary<string, CulvertRecord> Records { get; } = [];

    public List<Finding> Findings { get; } = [];

    public IReadOnlyList<SourceFile> Sources { get; private set; } = [];

    public Dictionary<string, CulvertDetour> Detours =>
        field ??= All(RoadPieces.Culverts).ToDictionary(culvert => culvert.Id);

    public RoadSummary? Summary => RoadPieces.UnpackJson<RoadSummary>(datasets.GetValueOrDefault(RoadSummary.Key));

    public UnrecordedCrossing[] Unrecorded =>
        RoadPieces.UnpackJson<UnrecordedCrossing[]>(datasets[UnrecordedCrossing.Key])!;

    public CulvertDetour this[string id] => Detours[id];

    public static async Task<RoadReading> OfPaths(RoadSettings settings, params string[] paths)
    {
        var reading = new RoadReading();
        var summary = await Inventory.ReadAsync(
            [.. paths.Select(path => new SourceSettings { Name = path, Path = path })],
            new InputSettings(),
            reading,
            settings,
            TestContext.Current.CancellationToken
        );
        reading.Sources = summary.Sources;
        return reading;
    }

    public static async Task<RoadReading> OfFiles(RoadSettings settings, params (string Name, string Text)[] files)
    {
        using var folder = new TempFolder();
        foreach (var (name, text) in files)
        {
            folder.Write(name, text);
        }

        return await OfPaths(settings, folder.Path);
    }

    public List<T> All<T>(PieceFormat<T> format) =>
        [
            .. Enumerable
                .Range(0, datasets.Count)
                .Select(format.Key)
                .Where(datasets.ContainsKey)
                .SelectMany(key => format.Unpack(datasets[key])),
        ];

    public void Add(CulvertRecord culvert) => Records.Add(culvert.Id, culvert);

    public void Add(Finding finding) => Findings.Add(finding);

    public void Attach(string key, byte[] value) => datasets.Add(key, value);
}
