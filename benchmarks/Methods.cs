using BenchmarkDotNet.Attributes;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Compute.Methods.Sizing;
using RiskPipeline.Host.Synthetic;
using RiskPipeline.Ingest;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Benchmarks;

/// <summary>
/// Time and allocation per culvert of a generated network, for the whole assessment and for each method alone.
/// </summary>
[MemoryDiagnoser]
public class Methods
{
    private const int Count = 2000;

    private static readonly MethodSettings Settings = new();

    private readonly List<CulvertRecord> records = [];
    private readonly Assessor screening = new(Settings with { Depth = Depth.Screening });
    private readonly Assessor full = new(Settings);
    private readonly Assessor byHds5 = new(Settings with { CapacityMethod = CapacityMethod.Hds5 });
    private readonly Hds5CrossCheck crossCheck = new(Settings);
    private readonly ReliabilityAnalysis reliability = new(Settings);
    private readonly FailureAnalysis failure = new(Settings);
    private readonly EmbankmentChecks checks = new(Settings);
    private readonly LossAnalysis loss = new(Settings);
    private readonly Sizer sizer = new(Settings);
    private List<(Crossing Crossing, CoreResult Core)> resolved = [];

    [GlobalSetup]
    public async Task SetUpAsync()
    {
        var folder = Directory.CreateTempSubdirectory();
        SyntheticNetwork.Write(
            Path.Combine(folder.FullName, SyntheticNetwork.FileName),
            Count,
            seed: 1,
            CancellationToken.None
        );
        using var intake = new Intake(new(), new Collector(records), CancellationToken.None);
        await Inventory.ReadAsync(
            [new() { Name = "generated", Path = folder.FullName }],
            intake,
            new(intake, []),
            new(intake, new(), null)
        );
        folder.Delete(recursive: true);
        var resolver = new CrossingResolver(Settings);
        resolved =
        [
            .. records.Select(resolver.Resolve).Select(crossing => (crossing, new CoreMethod(resolver).Run(crossing))),
        ];
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void Screening() => records.ForEach(record => screening.Assess(record));

    [Benchmark(OperationsPerInvoke = Count)]
    public void Full() => records.ForEach(record => full.Assess(record));

    [Benchmark(OperationsPerInvoke = Count)]
    public void FullByHds5() => records.ForEach(record => byHds5.Assess(record));

    [Benchmark(OperationsPerInvoke = Count)]
    public void CrossCheck() => resolved.ForEach(one => crossCheck.Run(one.Crossing, one.Core));

    [Benchmark(OperationsPerInvoke = Count)]
    public void ReliabilityIndex() => resolved.ForEach(one => reliability.Run(one.Crossing));

    [Benchmark(OperationsPerInvoke = Count)]
    public void FaultTree() =>
        resolved.ForEach(one =>
            failure.Run(one.Crossing, ScatteredFlood.At(one.Crossing, Settings.Reliability.Spreads))
        );

    [Benchmark(OperationsPerInvoke = Count)]
    public void Embankment() => resolved.ForEach(one => checks.Run(one.Crossing, one.Core));

    [Benchmark(OperationsPerInvoke = Count)]
    public void Loss() =>
        resolved.ForEach(one =>
        {
            var model = loss.Model(one.Crossing, default);
            var floods = ScatteredFlood.At(one.Crossing, Settings.Reliability.Spreads, model?.Structure.Survival);
            loss.Run(one.Crossing, default, model, floods);
        });

    [Benchmark(OperationsPerInvoke = Count)]
    public void Sizing() => resolved.ForEach(one => sizer.Propose(one.Crossing));

    private sealed class Collector(List<CulvertRecord> records) : IInventorySink
    {
        public void Add(CulvertRecord culvert) => records.Add(culvert);

        public void Add(Finding finding)
        {
            // The generator's few unusual values do not matter here.
        }
    }
}
