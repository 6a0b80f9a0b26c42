using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Host.Synthetic;

[assembly: AssemblyFixture(typeof(Network))]

// The queues have fixed names, and some tests stop the servers.
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace RiskPipeline.Cluster.Tests.Rig;

/// <summary>The small network of the fault tests, and the list that an undisturbed embedded run makes of it.</summary>
public sealed class Network : IDisposable
{
    public const int Culverts = 600;

    /// <summary>Thirty batches.</summary>
    public const int BatchSize = 20;

    private readonly TempFolder folder = new();

    public Task<string> ListAsync => field ??= RunAsync();

    public static string Write(string path, int culverts = Culverts)
    {
        SyntheticNetwork.Write(path, culverts, seed: 3, CancellationToken.None);
        return path;
    }

    public void Dispose() => folder.Dispose();

    private async Task<string> RunAsync()
    {
        (
            await Tool.RunAsync("run", Write(folder["culverts.csv"]), "--out", folder["out"], "--formats", "csv")
        ).Succeeded();
        var list = await File.ReadAllTextAsync(folder["out/priorities.csv"]);
        Assert.Equal(Culverts + 1, list.Count('\n'));
        return list;
    }
}
