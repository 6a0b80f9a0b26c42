using Microsoft.Extensions.Time.Testing;
using RiskPipeline.Host.Synthetic;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Summaries;
using static RiskPipeline.Storage.Tests.Nights.Register;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace RiskPipeline.Storage.Tests.Nights;

public sealed class SqliteGateTests : GateTests
{
    private protected override Task<TestDatabase> DatabaseAsync(TempFolder folder) =>
        Task.FromResult(new TestDatabase(folder["store.db"]));
}

public sealed class PostgresGateTests(TestServers servers) : GateTests
{
    private protected override async Task<TestDatabase> DatabaseAsync(TempFolder folder) =>
        TestDatabase.OnServer(await servers.UrlAsync(ServerKind.Store));
}

/// <summary>An owner's slips are held back, and good nights pass, with the default limits.</summary>
public abstract class GateTests : IAsyncLifetime
{
    private readonly TempFolder folder = new();
    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2026, 11, 1, 2, 30, 0, TimeSpan.Zero));
    private PipelineSettings settings = new();
    private Site site = null!;
    private Register? register;

    private string Today => $"{clock.GetUtcNow():yyyy-MM-dd}";

    public async ValueTask InitializeAsync()
    {
        site = new Site(await DatabaseAsync(folder), folder["out"], clock);
        settings = new() { Formats = [], Sources = [new() { Name = "in", Path = folder["in"] }] };
    }

    public ValueTask DisposeAsync()
    {
        site.Dispose();
        folder.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task Each_slip_in_the_inventory_is_held_back_and_its_correction_passes()
    {
        register = new(folder, 2000);
        await PassesAsync();
        var (first, second) = (IdsAt("1"), IdsAt("2"));
        var route = register
            .Rows.CountBy(row => row["route"])
            .Where(route => route.Value > 2)
            .MinBy(route => route.Value);
        void LoseRouteButOne(List<Row> rows)
        {
            rows.Find(row => row["route"] == route.Key)!["route"] = "";
            rows.RemoveAll(row => row["route"] == route.Key);
        }

        (Action<List<Row>> Slip, string Reason)[] slips =
        [
            (rows => rows.RemoveAll(row => first.Union(second).Contains(row["id"])), $"record: {first[0]}, {first[1]}"),
            (rows => rows.RemoveAll(row => first[..3].Contains(row["id"])), "culverts at priority 1 are gone"),
            (rows => rows.RemoveAll(row => second[..20].Contains(row["id"])), "culverts at priority 2 are gone"),
            (rows => rows.RemoveAll(row => row["route"] == route.Key), $"Route {route.Key} is gone"),
            (LoseRouteButOne, $"Route {route.Key} is gone"),
            (rows => rows.RemoveRange(1820, 180), "cut off: its last 180 culverts are gone, from SYN-00001821 on"),
            (rows => rows.ForEach(row => row["id"] += "x"), "2000 of the 2000 culverts are gone"),
            (rows => rows.ForEach(row => Scale(row, "area_km2", 100)), "have become urgent"),
            (rows => rows.ForEach(row => row["detour_km"] = "0"), "with no newer record"),
            (rows => rows.ForEach(row => (row["lat"], row["lon"]) = (row["lon"], row["lat"])), "have moved"),
            (rows => rows.ForEach(row => row.Remove("area_km2")), "can no longer be assessed"),
            (rows => rows.ForEach(row => row.Remove("cover_m")), "have lost their cover_m"),
            (rows => rows[..600].ForEach(row => row["inspected"] = "2012-06-01"), "is older than it was"),
            (rows => rows.ForEach(row => row["inspected"] = "2026-10-31"), "the same inspected, 2026-10-31"),
            (rows => rows.ForEach(row => Scale(row, "cover_m", 3.28)), "cover_m has changed severalfold"),
            (
                rows => rows.FindAll(row => row["route"] == route.Key).ForEach(row => Scale(row, "height_m", 3.28)),
                "height_m has changed"
            ),
            (rows => rows.ForEach(row => Scale(row, "height_m", 1000)), "inventory.csv, row 2, has '"),
        ];

        foreach (var (slip, reason) in slips)
        {
            slip(register.Rows);
            await IsHeldAsync(reason);
            register.Reset();
        }

        // Shares of one are read as percentages.
        register.Rows.ForEach(row => Scale(row, "blocked_inlet_pct", 0.01));
        await PassesAsync();
    }

    [Fact]
    public async Task Last_years_inspections_or_a_lost_crew_file_clear_no_blocked_culvert()
    {
        register = new(folder, 2000);
        await PassesAsync();
        var sound = IdsAt("ok");
        register.Files["week-23.csv"] = [.. sound[..4].Select(id => Visit(id, 100, Today))];
        register.Files["one.csv"] = [Visit(sound[9], 100, Today)];
        await PassesAsync();

        register.Files.Remove("one.csv", out var one);
        await IsHeldAsync($"What one.csv said of {sound[9]} is no longer in any file.");
        register.Files["one.csv"] = one!;
        register.Files["week-23.csv"] = [.. sound[..4].Select(id => Visit(id, 0, "2025-09-01"))];
        await IsHeldAsync(string.Join(", ", sound[..4]));
        register.Files.Remove("week-23.csv");
        register.Files["week-24.csv"] = [.. sound[4..8].Select(id => Visit(id, 0, Today))];
        await IsHeldAsync(string.Join(", ", sound[..4]));

        register.Files["week-24.csv"].AddRange(sound[..4].Select(id => Visit(id, 0, Today)));
        await PassesAsync();
    }

    [Fact]
    public async Task A_washout_stays_on_record_though_its_row_or_its_id_is_lost()
    {
        register = new(folder, 2000);
        await PassesAsync();
        var washedOut = IdsAt("ok")[..30];
        var events = washedOut.ConvertAll(id => new Row
        {
            ["id"] = id,
            ["event"] = "washout",
            ["event_date"] = "2023-08-08",
        });
        register.Files["events.csv"] = events;
        await PassesAsync();

        register.Files["events.csv"] = events[1..];
        await IsHeldAsync($"washout is no longer on record for {washedOut[0]}.");

        register.Files["events.csv"] = events;
        register.Rows.FindAll(row => washedOut[..3].Contains(row["id"])).ForEach(row => row["id"] += "x");
        await IsHeldAsync($"The records that made {string.Join(", ", washedOut[..3])} urgent are gone.");
    }

    [Fact]
    public async Task Small_losses_are_named_and_held_back_when_they_add_up_until_they_are_accepted()
    {
        register = new(folder, 2000);
        await PassesAsync();
        var urgent = IdsAt("1");

        register.Rows.RemoveAll(row => urgent[..2].Contains(row["id"]));
        var changes = RunSummary.Of(site.Store, (await PassesAsync()).Id).Changes!;
        Assert.Equal(
            urgent[..2],
            changes.Culverts.Where(change => change.IsUrgentAndGone()).Select(change => change.Id)
        );
        register.Rows.RemoveAll(row => urgent[..4].Contains(row["id"]));
        await IsHeldAsync("Since run 1 of 2026-11-02: 4 of the");

        register.Rows.RemoveAll(row => urgent.Contains(row["id"]));
        var held = await IsHeldAsync("Since run 2 ");
        site.Store.Runs.Accept(held.Id);
        await site.AdvanceAsync(held.Id, settings);
        changes = RunSummary.Of(site.Store, held.Id).Changes!;
        Assert.Equal(
            urgent[2..],
            changes.Culverts.Where(change => change.IsUrgentAndGone()).Select(change => change.Id)
        );
        await PassesAsync();
    }

    [Fact]
    public async Task Rearranged_files_a_storm_and_replaced_objects_pass()
    {
        register = new(folder, 600);
        register.Split("catchments.csv", "area_km2", "runoff_l_s_km2", "lake_pct");
        register.Split("inspections.csv", "blocked_inlet_pct", "condition", "inspected");
        var inspections = register.Files["inspections.csv"];
        inspections.RemoveAll(row =>
            row["inspected"] == "" && row["blocked_inlet_pct"] == "" && row["condition"] == ""
        );
        var repeated = inspections.FindAll(row => row["inspected"] != "" && row["blocked_inlet_pct"] != "");
        inspections.AddRange(repeated.Select(row => Visit(row["id"], 0, "2005-06-01")));
        await PassesAsync();

        inspections.RemoveAll(row => row["inspected"] == "2005-06-01");
        await PassesAsync();
        register.Reset();
        await PassesAsync();

        var urgent = IdsAt("2");
        register.Rows.FindAll(row => urgent.Contains(row["id"])).ForEach(Replace);
        await PassesAsync();

        register.Files["storm.csv"] = [.. IdsAt("ok")[..60].Select(id => Visit(id, 100, Today))];
        await PassesAsync();
        Assert.InRange(IdsAt("1").Count, 60, 80);
    }

    [Fact]
    public async Task One_of_eight_may_go_but_a_screening_does_not_replace_a_full_list()
    {
        register = new(folder, 8);
        await PassesAsync();
        register.Rows.RemoveAt(7);
        await PassesAsync();

        settings = settings with { Method = new() { Depth = Depth.Screening } };
        await IsHeldAsync("This run is a screening");
    }

    [Fact]
    public async Task A_changed_runoff_explains_priorities_and_a_lost_one_is_held_back()
    {
        new LandscapeFiles(40, 1).Write(folder["valley"], 2, CancellationToken.None);
        Directory.Move(folder[$"valley/{LandscapeFiles.InputsFolder}"], folder["in"]);
        var table = Directory.GetFiles(folder["in"], "*.csv").Single();
        var rows = TestFiles.ReadCsv(table).Select(row => new Row(row) { ["diameter_m"] = "0.6" }).ToList();
        void Write() =>
            File.WriteAllLines(
                table,
                [string.Join(',', rows[0].Keys), .. rows.Select(row => string.Join(',', row.Values))]
            );
        Write();
        settings = settings with { Terrain = new() { RunoffLSKm2 = 80 } };
        await PassesAsync();
        var urgent = IdsAt("2").Count;

        settings = settings with { Terrain = new() };
        await IsHeldAsync("can no longer be assessed");
        await IsHeldAsync("The settings differ in terrain.runoff_l_s_km2");

        settings = settings with { Terrain = new() { RunoffLSKm2 = 20 } };
        rows[0]["aadt"] = "1234";
        Write();
        await PassesAsync();
        Assert.InRange(IdsAt("2").Count, 0, urgent - 3);
    }

    [Fact]
    public async Task A_month_of_ordinary_nights_passes_on_a_large_network()
    {
        register = new(folder, 10_000);
        var dice = new Random(28);
        var (rows, visits) = (register.Rows, new List<Row>());
        Row[] Some(int count) => dice.GetItems(rows.ToArray(), count);
        await PassesAsync();
        for (var night = 0; night < 30; night++)
        {
            foreach (var row in Some(60))
            {
                var column = dice.GetItems(["area_km2", "cover_m", "length_m", "aadt", "detour_km"], 1)[0];
                Scale(row, column, 0.75 + (0.5 * dice.NextDouble()));
            }

            Array.ForEach(Some(3), row => row["cover_m"] = "");
            Array.ForEach(Some(5), row => Scale(row, "lat", 1.000005));
            Array.ForEach(Some(2), row => rows.Remove(row));
            var urgent = IdsAt("1").Union(IdsAt("2")).ToArray();
            var (replaced, inspected) = (dice.GetItems(urgent, 4), dice.GetItems(urgent, 6));
            rows.FindAll(row => replaced.Contains(row["id"])).ForEach(Replace);
            var seen = Some(30).Select(row => row["id"]).Union(inspected);
            visits.AddRange(seen.Select(id => Visit(id, dice.GetItems([0, 0, 0, 10, 30, 100], 1)[0], Today)));

            // The export has the day in its name.
            register.Files.Remove($"inspections-{night - 1}.csv");
            register.Files[$"inspections-{night}.csv"] = visits;
            await PassesAsync();
        }
    }

    [Fact]
    public async Task The_view_says_when_the_input_last_changed()
    {
        register = new(folder, 8);
        await PassesAsync();
        var first = Times().Read;

        await PassesAsync();
        await PassesAsync();
        Assert.Equal(first, Times().Changed);
        Assert.NotEqual(first, Times().Read);

        register.Rows[0]["aadt"] = "1234";
        await PassesAsync();
        Assert.Equal(Times().Read, Times().Changed);
    }

    private protected abstract Task<TestDatabase> DatabaseAsync(TempFolder folder);

    /// <summary>As a register does that gives a new barrel a new id.</summary>
    private static void Replace(Row row)
    {
        row["id"] += "n";
        Scale(row, "height_m", 1.5);
        Scale(row, "width_m", 1.5);
        (row["blocked_inlet_pct"], row["condition"], row["inspected"]) = ("", "", "");
    }

    private (string Read, string Changed) Times() =>
        site
            .Database.Query<(string, string)>(
                "SELECT CAST(input_read_at AS text), CAST(input_changed_at AS text) FROM current_run"
            )
            .Single();

    private List<string> IdsAt(string priority) =>
        [
            .. site
                .Database.Query<string>($"SELECT id FROM current_priorities WHERE priority = '{priority}'")
                .Order(StringComparer.Ordinal),
        ];

    private Task<Run> NightAsync()
    {
        clock.Advance(TimeSpan.FromDays(1));
        register?.Write(folder["in"]);
        return site.RunAsync(settings);
    }

    private async Task<Run> PassesAsync()
    {
        var run = await NightAsync();
        Assert.True(run.Id == site.Store.Runs.Current()?.Id, $"Run {run.Id}: {run.Failure}");
        return run;
    }

    private async Task<Run> IsHeldAsync(string reason)
    {
        var run = await NightAsync();
        TestContext.Current.TestOutputHelper?.WriteLine(run.Failure ?? "");
        Assert.True(run.HeldBack?.Contains(reason) == true, $"Run {run.Id} lacks '{reason}': {run.Failure}");
        Assert.NotEqual(run.HeldBack, run.HeldBackNorwegian ?? run.HeldBack);
        Assert.NotEqual(run.Id, site.Store.Runs.Current()?.Id);
        return run;
    }
}
