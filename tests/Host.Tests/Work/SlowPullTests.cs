using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace RiskPipeline.Host.Tests.Work;

public sealed class SlowPullTests
{
    [Fact]
    public async Task A_pull_that_hangs_holds_no_write_lock_so_its_run_can_be_cancelled()
    {
        using var folder = new TempFolder();
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var settings = folder.Write(
            "pull.toml",
            $"""
            out = "out"

            [[sources]]
            name = "nvdb"
            nvdb.url = "http://{server.LocalEndpoint}"
            nvdb.timeout_s = 3600
            """
        );
        using var run = Process.Start(Tool.StartInfo("run", "--config", settings))!;
        var stop = TestContext.Current.CancellationToken;
        try
        {
            using var unanswered = await server
                .AcceptTcpClientAsync(stop)
                .AsTask()
                .WaitAsync(TimeSpan.FromMinutes(2), stop);

            var cancelled = await Tool.RunAsync("runs", "cancel", "1", "--config", settings, "--json");

            Assert.Equal("cancelled", cancelled.Json.GetProperty("state").GetString());
            await run.WaitForExitAsync(stop).WaitAsync(TimeSpan.FromMinutes(2), stop);
            Assert.Contains("cancelled by an operator", await run.StandardError.ReadToEndAsync(stop));
        }
        finally
        {
            run.Kill();
        }
    }
}
