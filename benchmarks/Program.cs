using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using RiskPipeline.Benchmarks;
using RiskPipeline.Benchmarks.EndToEnd;
using RiskPipeline.Benchmarks.Roads;
using RiskPipeline.Benchmarks.Terrain;

if (args is ["roads", .. var roads])
{
    return await RoadSuite.RunAsync(roads);
}

if (args is ["terrain", .. var terrain])
{
    return await TerrainSuite.RunAsync(terrain);
}

if (args is ["methods", .. var rest])
{
    BenchmarkRunner.Run<Methods>(
        DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)),
        rest
    );
    return 0;
}

return await Suite.Command().Parse(args).InvokeAsync();
