using System.Globalization;
using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Host.Settings;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Pipeline;
using RiskPipeline.Storage;

namespace RiskPipeline.Cluster.Tests;

public sealed class ScheduleTests(TestServers servers, Network network)
{
    // 02:30 never comes on 28 March, so the run starts at the change. It comes twice on 25 October.
    [Theory]
    [InlineData("2027-03-26", "03-27 01:30", "03-28 01:00", "03-29 00:30")]
    [InlineData("2026-10-23", "10-24 00:30", "10-25 00:30", "10-26 01:30")]
    public async Task Two_schedulers_start_one_run_a_night_across_a_clock_change(
        string firstDay,
        params string[] startsUtc
    )
    {
        using var pair = new Schedulers(await servers.UrlAsync(ServerKind.Store), firstDay);
        List<string> started = [];

        for (var tick = 0; tick < 3 * 24 * 4; tick++)
        {
            foreach (var run in await pair.AfterAsync(TimeSpan.FromMinutes(15)))
            {
                started.Add(run.RequestedAt.ToString("MM-dd HH:mm", CultureInfo.InvariantCulture));
                pair.End(run);
            }
        }

        Assert.Equal(startsUtc, started);
    }

    [Fact]
    public async Task Missed_nights_make_one_run_and_the_next_waits_for_it_to_end()
    {
        using var pair = new Schedulers(await servers.UrlAsync(ServerKind.Store), "2027-01-10");
        Assert.Empty(await pair.AfterAsync(TimeSpan.Zero));

        var caughtUp = Assert.Single(await pair.AfterAsync(TimeSpan.FromDays(5)));
        Assert.Empty(await pair.AfterAsync(TimeSpan.FromDays(2)));
        pair.End(caughtUp);

        pair.End(Assert.Single(await pair.AfterAsync(TimeSpan.Zero)));
        Assert.Empty(await pair.AfterAsync(TimeSpan.FromHours(1)));
    }

    [Fact]
    public async Task Two_worker_processes_catch_up_with_one_run()
    {
        await using var site = await Installation.OnAsync(servers);
        var halfAYearOff = DateTime.UtcNow.AddMonths(6).Month;
        site.Variables["RISKPIPELINE_SCHEDULE_CRON"] = $"30 2 1 {halfAYearOff} *";
        site.Database.Execute(
            $"INSERT INTO schedule VALUES (1, {DateTimeOffset.UtcNow.AddYears(-3).ToUnixTimeMilliseconds()})"
        );
        Running[] workers = [site.Worker("all"), site.Worker("all")];

        await site.AssertWholeAsync(network);

        await Task.WhenAll(workers.Select(worker => worker.LogsAsync("Worker started")));
        await Wait.UntilAsync(() => site.Client.Events.Any());
        Assert.Equal(JsonValueKind.Null, site.Client.Events.First().GetProperty("requestId").ValueKind);
        Assert.Equal(RunTrigger.Schedule, Assert.Single(site.Store.Runs.List(10)).Trigger);
    }

    [Fact]
    public void The_example_settings_hold_a_schedule() =>
        Assert.NotNull(
            NightlySchedule.From(
                SettingsLoader
                    .Load(TestFiles.InRepository("deploy/riskpipeline.toml"), new Dictionary<string, string>(), [])
                    .Schedule
            )
        );

    /// <summary>
    /// Two schedulers for 02:30 in Oslo, each with its own connections to one store, on a fake clock that starts at
    /// noon.
    /// </summary>
    private sealed class Schedulers : IDisposable
    {
        private readonly NightlySchedule schedule = NightlySchedule.From(
            new ScheduleSettings { Cron = "30 2 * * *", TimeZone = "Europe/Oslo" }
        )!;
        private readonly FakeTimeProvider clock;
        private readonly TestDatabase database;
        private readonly Store[] stores;

        public Schedulers(string serverUrl, string day)
        {
            clock = new FakeTimeProvider(DateTimeOffset.Parse($"{day}T12:00Z", CultureInfo.InvariantCulture));
            database = TestDatabase.OnServer(serverUrl);
            stores = [Store.Open(database.Address, clock), Store.Open(database.Address, clock)];
        }

        /// <summary>The runs that they start when both look at the clock this much later.</summary>
        public async Task<List<Run>> AfterAsync(TimeSpan time)
        {
            clock.Advance(time);
            var started = await Task.WhenAll(
                stores.Select(store => Task.Run(() => schedule.StartIfDue(store, clock.GetUtcNow())))
            );
            return [.. started.OfType<long>().Select(stores[0].Runs.Get)];
        }

        public void End(Run run) => stores[0].Runs.Stop(run.Id, RunState.Cancelled, "Done with.");

        public void Dispose()
        {
            Array.ForEach(stores, store => store.Dispose());
            database.Dispose();
        }
    }
}
