using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using RiskPipeline.Cluster.Tests.Rig;

namespace RiskPipeline.Cluster.Tests;

public sealed class ObservabilityTests(TestServers servers, Network network)
{
    [Fact]
    public async Task A_worker_waits_for_its_servers_and_says_so_without_a_secret()
    {
        var (site, store, broker) = await Installation.OnOwnAsync(servers);
        await using var owner = site;
        await site.Client.RequestAsync("""{"requestId": "whole"}""");
        await Task.WhenAll(store.StopAsync(), broker.StopAsync());

        var worker = site.Start("worker", "all", "--out", "out", "--health-url", Health.AnyPort);

        using var health = await Health.OfAsync(worker);
        await worker.LogsAsync("Waiting for the store");
        Assert.Equal(
            ("200 live", "503 starting"),
            (await health.AskAsync("/health/live"), await health.AskAsync("/health/ready"))
        );
        await store.StartAsync();
        await worker.LogsAsync("Waiting for the broker");
        await broker.StartAsync();
        await health.SaysAsync("200 ready");
        await site.AssertWholeAsync(network);
        AssertNoSecret(site, worker.Log + File.ReadAllText(site.Folder["out/run.json"]));
    }

    [Theory]
    [InlineData("RISKPIPELINE_STORE", "password authentication failed")]
    [InlineData("RISKPIPELINE_BROKER", "the user name or password is wrong")]
    public async Task A_wrong_password_ends_a_worker_at_once(string variable, string cause)
    {
        var (site, _, _) = await Installation.OnOwnAsync(servers);
        await using var owner = site;
        site.Variables[variable] = new UriBuilder(site.Variables[variable]) { Password = "mistyped" }.ToString();

        var outcome = await site.RunAsync("worker", "all");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error);
        AssertNoSecret(site, outcome.Error);
    }

    [Fact]
    public async Task Logs_traces_and_metrics_tell_of_a_run()
    {
        ConcurrentQueue<(string? Path, string Body)> exports = [];
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(Health.AnyPort);
        await using var collector = builder.Build();
        collector.Run(async context =>
        {
            // Protobuf holds its names as plain text.
            using var body = new StreamReader(context.Request.Body, Encoding.Latin1);
            exports.Enqueue((context.Request.Path.Value, await body.ReadToEndAsync()));
        });
        await collector.StartAsync(TestContext.Current.CancellationToken);
        await using var site = await Installation.OnAsync(servers);
        site.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single();
        site.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        site.Variables["OTEL_METRIC_EXPORT_INTERVAL"] = site.Variables["OTEL_BSP_SCHEDULE_DELAY"] = "500";
        site.Variables["RISKPIPELINE_WORKERS_LOG_FORMAT"] = "json";
        var worker = site.Worker("all");

        await site.Client.AskAsync("whole");

        await ExportedAsync(
            "/v1/traces",
            "riskpipeline",
            "request.id",
            "run.id",
            "batch",
            "ingest",
            "compute",
            "reporting"
        );
        await ExportedAsync(
            "/v1/metrics",
            "riskpipeline.stage.duration",
            "riskpipeline.culverts.assessed",
            "riskpipeline.runs",
            "ReportReady"
        );
        Assert.Equal(0, await worker.EndAsync("TERM"));
        var stages =
            from line in worker.Lines
            let state = JsonElement.Parse(line).GetProperty("State")
            where state.TryGetProperty("Stage", out _)
            select (state.GetProperty("RunId").GetInt64(), state.Text("Stage"));
        Assert.Equal([(1, "ingest"), (1, "compute"), (1, "reporting")], stages);
        AssertNoSecret(site, worker.Log + string.Concat(exports.Select(export => export.Body)));

        Task ExportedAsync(string path, params string[] names) =>
            Task.WhenAll(
                names.Select(name =>
                    Wait.UntilAsync(
                        () => exports.Any(export => export.Path == path && export.Body.Contains(name)),
                        $"{name} at {path}"
                    )
                )
            );
    }

    private static void AssertNoSecret(Installation site, string text) =>
        Assert.All(["RISKPIPELINE_STORE", "RISKPIPELINE_BROKER"], variable =>
            Assert.DoesNotContain(new UriBuilder(site.Variables[variable]).Password, text)
        );
}
