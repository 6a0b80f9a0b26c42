using System.Diagnostics;

namespace RiskPipeline.Testing;

/// <summary>A server from scripts/services.sh, in a folder of its own. Stopping it is a crash.</summary>
internal sealed class LocalServer(ServerKind kind) : IOwnServer
{
    private readonly string folder = Path.Combine(Path.GetTempPath(), $"riskpipeline-services-{Guid.NewGuid():N}");
    private readonly string name = kind.ToString().ToLowerInvariant();

    public static LocalServer? TryCreate(ServerKind kind) =>
        Environment.GetEnvironmentVariable("SERVICES_PREFIX") is { Length: > 0 }
        || Directory.Exists(kind == ServerKind.Store ? "/usr/lib/postgresql" : "/usr/lib/rabbitmq")
            ? new(kind)
            : null;

    public async Task<string> StartAsync() => (await ScriptAsync("start", name)).Split('=', 2)[1].Trim();

    public Task StopAsync() => ScriptAsync("stop", name);

    public async ValueTask DisposeAsync() => await ScriptAsync("down");

    private async Task<string> ScriptAsync(params string[] arguments)
    {
        var start = new ProcessStartInfo("bash", [TestFiles.InRepository("scripts/services.sh"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["SERVICES_DIR"] = folder },
        };
        return (await Tool.RunAsync(start)).Succeeded().Out;
    }
}
