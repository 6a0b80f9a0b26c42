using Microsoft.Extensions.Time.Testing;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Storage.Tests.Nights;

/// <summary>A stale result is the danger in computing only what has changed. Each night changes another kind of input.</summary>
public sealed class MonthTests(TestServers servers) : IDisposable
{
    /// <summary>The most that a night may assess where a few records change: those, their chains and the inspections that fall due.</summary>
    private const int Few = 12;

    private const int All = int.MaxValue;

    private readonly TempFolder folder = new();
    private readonly Exports exports = new();
    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2026, 12, 4, 2, 30, 0, TimeSpan.Zero));
    private PipelineSettings settings = new()
    {
        Formats = [ReportFormat.Csv, ReportFormat.Geojson],
        Workers = new() { BatchSize = 50 },
        Retention = new() { KeepRuns = 3 },
        Schedule = new() { SmallChange = 1000, MostShrinkPct = 100 },
    };

    private MethodSettings Method
    {
        set => settings = settings with { Method = value };
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Each_night_of_a_month_equals_a_fresh_run(bool isOnServer)
    {
        settings = settings with { Sources = [new() { Name = "in", Path = folder["in"] }] };
        var database = isOnServer
            ? TestDatabase.OnServer(await servers.UrlAsync(ServerKind.Store))
            : new(folder["store.db"]);
        using var site = new Site(database, folder["out"], clock);
        foreach (var (night, (what, mostAssessed, change)) in Nights().Index())
        {
            clock.Advance(TimeSpan.FromDays(1));
            exports.Correct();
            change();
            exports.Write(folder["in"]);
            var stored = night == 0 ? 0 : database.Count("result_rows");

            var run = await site.RunAsync(settings);
            if (settings.Method.Depth == Depth.Screening && site.Store.Runs.Accept(run.Id))
            {
                run = await site.AdvanceAsync(run.Id, settings);
            }

            Assert.True(run is { IsSettled: true, Failure: null }, $"{what}: {run.Failure}");
            Assert.True(database.Count("result_rows") - stored <= mostAssessed, $"{what}: too many were assessed");
            site.Store.Upkeep.Prune(settings.Retention);
            Assert.Equal(database.Count("(SELECT DISTINCT result FROM ranks) AS used"), database.Count("result_rows"));
            using var fresh = new Site(new(folder[$"fresh-{night}.db"]), folder[$"fresh-{night}"], clock);
            await fresh.RunAsync(settings);
            Assert.True(Files(fresh).SequenceEqual(Files(site)), $"{what}: the files differ");
            Assert.True(Views(fresh).SequenceEqual(Views(site)), $"{what}: the views differ");
        }

        Assert.Equal(3, database.Count("runs"));
    }

    private static IEnumerable<string> Files(Site site) =>
        from path in Directory.GetFiles(site.Out).Order()
        where Path.GetFileName(path) != "run.json"
        select Path.GetFileName(path) + Convert.ToBase64String(File.ReadAllBytes(path));

    private static IEnumerable<string> Views(Site site) =>
        (
            from view in (string[])["current_priorities", "current_scenarios"]
            from row in site.Database.Query<object>($"SELECT * FROM {view}").Cast<IDictionary<string, object?>>()
            select string.Join('|', row.Values.Skip(1))
        ).Order(StringComparer.Ordinal);

    private static string Rain(int tenMinutesMm) =>
        "station,duration_min,return_period_yr,depth_mm\n"
        + string.Concat(
            from minutes in (int[])[10, 60, 360]
            from years in (int[])[2, 20, 200]
            select $"hill,{minutes},{years},{(int)(tenMinutesMm * Math.Pow(minutes / 10, 0.4) * Math.Pow(years, 0.15))}\n"
        );

    private (string What, int MostAssessed, Action Change)[] Nights() =>
        [
            ("the first night", All, () => { }),
            ("a row inserted at the top", Few, () => exports.Rows.Insert(0, exports.NewRow("a-new"))),
            ("a culvert removed", Few, () => exports.Rows.Remove(exports.Row("c033"))),
            ("a culvert renamed", Few, () => exports.Row("c044")["id"] = "ø044"),
            ("two culverts swap ids", Few, SwapIds),
            ("the rows reversed", Few, exports.Rows.Reverse),
            ("the route below a chain", Few, () => exports.Row("c130")["route"] = "EV6"),
            ("the top of a chain cleaned", Few, () => exports.Row("c010")["blocked_inlet_pct"] = "0"),
            ("and blocked again", Few, () => exports.Row("c010")["blocked_inlet_pct"] = "80"),
            ("a culvert joins the chain", Few, () => exports.Row("c099")["overflows_to"] = "c070"),
            ("the middle of the chain removed", Few, () => exports.Rows.Remove(exports.Row("c070"))),
            ("another takes its id", Few, () => exports.Row("c071")["id"] = "c070"),
            ("a cell spoilt", Few, () => exports.Row("c020")["cover_m"] = "deep"),
            ("and emptied", Few, () => exports.Row("c020")["cover_m"] = ""),
            ("an inspection", Few, () =>
                exports.OtherFiles["seen.csv"] = "id,inspected,blocked_inlet_pct\nc050,2026-12-10,60\n"
            ),
            ("work on it", Few, () =>
                exports.OtherFiles["work.csv"] = "id,work_done,work_date\nc050,cleaned,2026-12-15\n"
            ),
            ("both files lost", Few, exports.OtherFiles.Clear),
            ("another batch size", Few, () => settings = settings with { Workers = new() { BatchSize = 37 } }),
            ("another language", Few, () => settings = settings with { Language = Language.Nb }),
            ("inspections fall due sooner", All, () =>
                settings = settings with { Input = new() { OldInspectionYr = 4.5 } }
            ),
            ("a rainfall table", All, AddRain),
            ("heavier rain", All, () => exports.OtherFiles["rain.csv"] = Rain(16)),
            ("a stricter rule", All, () => Method = new() { Priority = new() { MostBlockagePct = 10 } }),
            ("the rule as it was", Few, () => Method = new()),
            ("a further scenario", All, () => Method = new() { Scenarios = [new() { Name = "wet", ClimatePct = 70 }] }),
            ("another order", All, () => Method = new() { RankBy = RankBy.Loss }),
            ("a screening", All, () => Method = new() { Depth = Depth.Screening }),
            ("the new year", All, () => Method = new() { RankBy = RankBy.Loss }),
            ("a quiet night", Few, () => { }),
            ("a summer of no runs", All, () => clock.Advance(TimeSpan.FromDays(200))),
        ];

    private void SwapIds()
    {
        var (one, other) = (exports.Row("c005"), exports.Row("c105"));
        (one["id"], other["id"]) = (other["id"], one["id"]);
    }

    private void AddRain()
    {
        exports.OtherFiles["rain.csv"] = Rain(9);
        foreach (var row in exports.Rows.Take(20))
        {
            row["idf_station"] = "hill";
            row["runoff_coefficient"] = "0.7";
            row["area_km2"] = "0.08";
        }
    }
}
