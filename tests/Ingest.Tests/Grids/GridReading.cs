using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Grids;
using RiskPipeline.Model;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Grids;

/// <summary>A folder read as a run reads it, with its grids.</summary>
internal sealed class GridReading : IInventorySink
{
    private readonly Dictionary<string, byte[]> datasets = [];

    public List<Finding> Findings { get; } = [];

    public IReadOnlyList<RunGrid> Grids { get; private set; } = [];

    public IReadOnlyList<SourceFile> Sources { get; private set; } = [];

    public Mosaic this[string role] => Mosaic.Open(datasets[RunGrid.LayoutKey(role)]);

    public static Task<GridReading> Of(string folder, params GridSettings[] named) =>
        Of(folder, new InputSettings(), named);

    public static async Task<GridReading> Of(string folder, InputSettings input, params GridSettings[] named)
    {
        var reading = new GridReading();
        var intake = await ReadAsync(folder, input, named, reading);
        var grids = await intake.StoreAsync();
        reading.Grids = grids.ConvertAll(grid => grid.ToRunGrid());
        reading.Sources = grids.ConvertAll(grid => grid.ToSourceFile());
        return reading;
    }

    public static async Task<CheckedGrid> Check(string folder, params GridSettings[] named) =>
        Assert.Single((await ReadAsync(folder, new(), named, new GridReading())).Check());

    public static async Task<string> Refusal(string folder, params GridSettings[] named) =>
        (await Assert.ThrowsAsync<UnusableInputException>(() => Of(folder, named))).Message;

    public void Add(CulvertRecord culvert) { }

    public void Add(Finding finding) => Findings.Add(finding);

    public void Attach(string key, byte[] value) => datasets.Add(key, value);

    private static async Task<GridIntake> ReadAsync(
        string folder,
        InputSettings input,
        GridSettings[] named,
        GridReading sink
    )
    {
        using var intake = new Intake(input, sink, TestContext.Current.CancellationToken);
        SourceSettings[] sources = [new() { Name = "test", Path = folder }];
        var grids = new GridIntake(intake, named);
        await Inventory.ReadAsync(sources, intake, grids, new(intake, new RoadSettings(), null));
        return grids;
    }
}
