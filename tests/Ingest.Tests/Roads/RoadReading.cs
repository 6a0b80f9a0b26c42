using RiskPipeline.Compute.Roads.Stage;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Roads;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Roads;

/// <summary>All that ingest and then the road stage gave, and what they stored for reports.</summary>
/// <param name="store">The contents, which may be those of earlier readings.</param>
internal sealed class RoadReading(Dictionary<string, byte[]> store) : IInventorySink
{
    private readonly Dictionary<string, byte[]> datasets = [];

    public static RoadSettings AllRoads { get; } = new() { DetoursOn = DetourRoads.All };

    public Dictionary<string, CulvertRecord> Records { get; } = [];

    public List<Finding> Findings { get; } = [];

    public IReadOnlyList<SourceFile> Sources { get; private set; } = [];

    /// <summary>The keys of the contents that the run keeps alive.</summary>
    public HashSet<string> Used { get; } = [];

    public bool HasParsedRoads { get; private set; }

    public bool HasBuiltNetwork { get; private set; }

    public int ContentsAdded { get; private set; }

    public Dictionary<string, CulvertDetour> Detours =>
        field ??= All(RoadPieces.Culverts).ToDictionary(culvert => culvert.Id);

    public RoadSummary? Summary => RoadPieces.UnpackJson<RoadSummary>(datasets.GetValueOrDefault(RoadSummary.Key));

    public int Links => All(RoadPieces.Lines).Count;

    public UnrecordedCrossing[] Unrecorded =>
        RoadPieces.UnpackJson<UnrecordedCrossing[]>(datasets[UnrecordedCrossing.Key])!;

    /// <summary>All that a run would hold, with each stored piece by its hash.</summary>
    public string Text =>
        string.Join(
            '\n',
            [
                .. Records.Values.Select(record => $"{record.Id} {string.Join(' ', record.Entries.ToArray())}"),
                .. Findings.Select(finding => finding.ToString()),
                .. Sources.Select(source => source.ToString()),
                .. datasets.Select(dataset => $"{dataset.Key} {RunContents.HashOf(dataset.Value)}"),
            ]
        );

    public CulvertDetour this[string id] => Detours[id];

    public static Task<RoadReading> OfPaths(RoadSettings settings, params string[] paths) =>
        new RoadReading([]).ReadAsync(new(), settings, paths);

    public static async Task<RoadReading> OfFiles(RoadSettings settings, params (string Name, string Text)[] files)
    {
        using var folder = new TempFolder();
        foreach (var (name, text) in files)
        {
            folder.Write(name, text);
        }

        return await OfPaths(settings, folder.Path);
    }

    public async Task<RoadReading> ReadAsync(InputSettings input, RoadSettings settings, params string[] paths)
    {
        var cancellation = TestContext.Current.CancellationToken;
        List<string> fetched = [];
        var contents = new RunContents(TryUse, Store, key =>
        {
            fetched.Add(key);
            return store.GetValueOrDefault(key);
        });
        List<SourceSettings> sources = [.. paths.Select(path => new SourceSettings { Name = path, Path = path })];
        using var intake = new Intake(input, this, cancellation);
        var roadIntake = new RoadIntake(intake, settings, contents);
        await Inventory.ReadAsync(sources, intake, new(intake, []), roadIntake);
        Sources = intake.Sources.ConvertAll(source => source.Summary);
        HasParsedRoads = ContentsAdded > 0;
        if (roadIntake.HasRoads)
        {
            var roads = RoadPieces.UnpackJson<RoadInput>(datasets[RoadInput.Key])!;
            var result = new RoadJob(roads, contents, cancellation).Run(Records.Values.Chunk(100));
            HasBuiltNetwork = fetched.Intersect(roads.Pieces).Any();
            Findings.AddRange(result.Findings);
            foreach (var values in result.Derived.SelectMany(batch => batch.Values))
            {
                var own = Records[values.Id];
                Records[own.Id] = own.With([.. values.Entries.ToArray().Where(entry => !own.Mentions(entry.Column))]);
            }

            foreach (var (key, hash) in RoadPieces.UnpackJson<Dictionary<string, string>>(result.Output)!)
            {
                Assert.Contains(hash, Used);
                Attach(key, store[hash]);
            }
        }

        return this;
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

    private bool TryUse(string key) => store.ContainsKey(key) && (Used.Add(key) || Used.Contains(key));

    private void Store(string key, byte[] value)
    {
        ContentsAdded++;
        store.TryAdd(key, value);
        Used.Add(key);
    }
}
