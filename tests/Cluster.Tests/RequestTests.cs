using System.Text.Json;
using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Cluster.Tests;

/// <summary>The public edges: plain JSON in, plain JSON out.</summary>
public sealed class RequestTests(TestServers servers, Network network)
{
    [Fact]
    public async Task Raw_JSON_starts_a_scoped_rerun_once()
    {
        await using var site = await Installation.OnAsync(servers);
        site.TurnOffSweep();
        var worker = site.Worker("all");
        await site.Client.AskAsync("whole");
        var all = TestFiles.ReadCsv(site.Folder["out/priorities.csv"]);
        var (route, id) = (all[0]["route"], all.First(row => row["route"] != all[0]["route"])["id"]);
        var fields = $$"""
            "requestedBy": "Åse", "reason": "inspected", "scope": {"routes": ["{{route}}"], "ids": ["{{id}}"]},
            "scenarios": [{"name": "wet", "climatePct": 40, "landCoverPct": 0}]
            """;

        var ready = await site.Client.AskAsync("inspection-4711", fields);

        var expected = all.Where(row => row["route"] == route || row["id"] == id)
            .Select(row => (row["id"], row["reason"]))
            .ToList();
        Assert.Equal(
            ["type", "runId", "requestId", "reason", "counts", "repeatsRunId", "inputReadAt"],
            ready.EnumerateObject().Select(field => field.Name)
        );
        Assert.Equal(
            ("ReportReady", "2", expected.Count),
            (ready.Text("type"), ready.Text("runId"), ready.GetProperty("counts").GetProperty("listed").GetInt32())
        );
        Assert.Equal(
            expected,
            TestFiles.ReadCsv(site.Folder["out/runs/2/priorities.csv"]).Select(row => (row["id"], row["reason"]))
        );
        Assert.Contains(TestFiles.ReadCsv(site.Folder["out/runs/2/scenarios.csv"]), row => row["scenario"] == "wet");

        await site.Client.AskAsync("inspection-4711", fields);
        await worker.LogsAsync("inspection-4711 has been seen before");
        Assert.Equal([2, 1], site.Store.Runs.List(10).Select(run => run.Id));
        Assert.Equal(1, site.Store.Runs.Current()?.Id);
        await site.AssertWholeAsync(network);
    }

    [Fact]
    public async Task A_bad_request_is_rejected_with_its_cause_whatever_its_content_type()
    {
        await using var site = await Installation.OnAsync(servers);
        site.Worker("ingest");
        (string Body, string? RequestId, string Cause)[] requests =
        [
            ("""{"requestId": "a", "scope": {"route": ["FV885"]}}""", "a", "did you mean 'scope.routes'"),
            (
                """{"requestId": "b", "scenarios": [{"name": "wet", "climatePct": "much"}]}""",
                "b",
                "'scenarios.climatePct' must be a number"
            ),
            ("""{"requestId": "c", "sources": ["other.csv"]}""", "c", "not the name of a configured source"),
            ("""{"requestId": "d", "scope": {"ids": [null]}}""", "d", "scope.ids"),
            ("""{"requestID": "e"}""", null, "did you mean 'requestId'"),
            ("""{"requestId": "f", """, null, "not valid JSON"),
            ("[]", null, "must be a JSON object"),
            ("", null, "not valid JSON"),
            (new string(' ', 1 << 20) + "{}", null, "larger than"),
        ];
        string?[] contentTypes =
        [
            "application/json",
            null,
            "text/plain",
            "json",
            "application/json; charset=utf-8",
            "application/vnd.masstransit+json",
        ];
        var sent = (from request in requests from contentType in contentTypes select (request, contentType)).ToList();

        foreach (var (request, contentType) in sent)
        {
            await site.Client.RequestAsync(request.Body, contentType);
        }

        await Wait.UntilAsync(() => site.Client.Events.Count() == sent.Count);
        foreach (var ((request, _), answer) in sent.Zip(site.Client.Events))
        {
            Assert.Equal(
                ("RunRejected", null, request.RequestId),
                (answer.Text("type"), answer.Text("runId"), answer.Text("requestId"))
            );
            Assert.Contains(request.Cause, answer.Text("reason"));
        }

        Assert.Empty(site.Store.Runs.List(10));
        var nowhere = await site.Client.AskAsync("nowhere", """ "scope": {"routes": ["FV0"]} """, contentType: null);
        Assert.Equal(
            ("RunFailed", "The scope matches no culvert: route 'FV0'."),
            (nowhere.Text("type"), nowhere.Text("reason"))
        );

        site.Database.Execute("ALTER TABLE requests ADD CHECK (request_id <> 'refused')");
        Assert.StartsWith("the store refused it", (await site.Client.AskAsync("refused")).Text("reason"));
    }

    [Fact]
    public async Task A_request_sent_while_the_database_is_down_outlasts_the_outage_and_its_worker()
    {
        var (site, store, _) = await Installation.OnOwnAsync(servers);
        await using var owner = site;
        var worker = site.Worker("all");
        await worker.LogsAsync("Worker started");
        await store.StopAsync();

        await site.Client.RequestAsync("""{"requestId": "whole"}""");
        await worker.LogsAsync("Request whole waits for the store");
        Assert.Equal(0, await worker.EndAsync("TERM"));
        await Wait.UntilAsync(async () => await site.Client.WaitingAsync("run-requests") == 1);
        await store.StartAsync();
        worker = site.Worker("all");
        await site.AssertWholeAsync(network);

        await store.StopAsync();
        await site.Client.RequestAsync("""{"requestId": "held"}""");
        await worker.LogsAsync("Request held waits for the store");
        await store.StartAsync();

        // A crash makes PostgreSQL skip some ids.
        await site.Client.AnswerAsync("held");
        await site.AssertWholeAsync(
            network,
            site.Database.Query<long>("SELECT id FROM runs WHERE request_id = 'held'").Single()
        );
    }

    [Fact]
    public async Task A_request_outlasts_the_twenty_redeliveries_that_RabbitMQ_4_allows()
    {
        await using var site = await Installation.OnAsync(servers);
        await site.Client.RequestAsync("""{"requestId": "whole"}""");
        for (var deliveries = 0; deliveries < 20; deliveries++)
        {
            Assert.Equal(deliveries, await site.Client.FumbleRequestAsync());
        }

        using (var gate = new Gate(site.Database, "requests", "true"))
        {
            var worker = site.Worker("all");
            await gate.ReachedAsync();
            await worker.EndAsync("KILL");
        }

        // RabbitMQ 3 has no limit, so the count must show that the request is a fresh one.
        Assert.Equal(1, await site.Client.FumbleRequestAsync());
        site.Worker("all");
        Assert.Equal("ReportReady", (await site.Client.AnswerAsync("whole")).Text("type"));
    }

    [Fact]
    public async Task A_rerun_of_one_route_overtakes_a_big_run()
    {
        await using var site = await Installation.OnAsync(servers);
        site.TurnOffSweep();
        Network.Write(site.Source, 21_000);
        site.Variables["RISKPIPELINE_WORKERS_BATCH_SIZE"] = "100";
        site.Worker("all");
        using var gate = site.GateInCompute();
        await site.ReachMidRunAsync(gate);
        var route = File.ReadLines(site.Source).ElementAt(1).Split(',')[1];

        var withStore = (
            await site.RunAsync("rerun", "--route", route, "--scenario", "wet:40", "--wait", "--json")
        ).Json;
        site.Variables.Remove("RISKPIPELINE_STORE");
        var byBrokerAlone = (await site.RunAsync("rerun", "--id", "SYN-00000001", "--wait", "--json")).Json;

        Assert.Equal(
            ("2", "complete", JsonValueKind.False),
            (withStore.Text("run_id"), withStore.Text("state"), withStore.GetProperty("whole_network").ValueKind)
        );
        Assert.Equal(("3", "ReportReady"), (byBrokerAlone.Text("run_id"), byBrokerAlone.Text("type")));
        Assert.Equal(RunState.Assessing, site.Store.Runs.Get(1).State);
        await Wait.UntilAsync(async () => await site.Client.WaitingAsync("riskpipeline-compute") == 210 - 11);
    }
}
