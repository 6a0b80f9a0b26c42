namespace RiskPipeline.Host.Tests.Storms;

public sealed class StormCommandTests : IDisposable
{
    private const string Culverts = """
        id,route,chainage_km,region,lat,lon,shape,diameter_m,cover_m,area_km2,runoff_l_s_km2,blocked_inlet_pct,detour_km
        small,FV1,3,North,63,10,pipe,0.5,1,0.6,30,0,0
        choked,FV1,2,North,63.01,10,pipe,1,1,0.4,30,85,20
        silted,FV1,1,North,63.02,10,pipe,1,1,0.4,30,60,20
        roomy,FV2,1,North,63.03,10,pipe,2,3,0.3,20,0,20
        =unsized,FV2,2,North,63.04,10,,,,0.3,20,,20
        far,FV3,1,South,61,10,pipe,2,3,0.3,20,0,20

        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task At_Leominster_the_chance_of_washout_puts_the_seriously_damaged_culverts_first()
    {
        var seen = TestFiles
            .ReadCsv(TestFiles.Shared("real/leominster/leominster_sized.csv"))
            .FindAll(row => row["scored"] == "1");

        // The file's last two columns are a device that makes the peak a flood curve.
        var sizes = File.ReadLines(TestFiles.Shared("real/leominster/culverts-at-peak.csv"));
        folder.Write(
            "in/culverts.csv",
            string.Join('\n', sizes.Select(line => string.Join(',', line.Split(',')[..^2])))
        );
        var peaks = seen.Select(row => $"{row["id"]},{row["modelled_peak_m3s"]}").Prepend("id,peak_m3s");
        await RunAsync();

        var storm = await StormAsync(folder.Write("peaks.csv", string.Join('\n', peaks)));

        double Auc(string label)
        {
            var chances = seen.ToLookup(row => row[label], row => storm[row["id"]].Number("chance_of_washout"));
            return chances["1"].Average(damaged => chances["0"].Average(sound => (damaged.CompareTo(sound) + 1) / 2.0));
        }

        Assert.Equal(53, storm.Count);
        Assert.InRange(Auc("serious"), 0.8, 0.85);
        Near.Absolute(0.69, Auc("within_50_m"), 0.01);
        Near.Absolute(21.5, storm.Values.Sum(row => row.Number("chance_of_washout")), 0.1);
        Assert.Equal(17, seen.Count(row => row["any"] == "1" && storm[row["id"]]["after"] == "inspect"));
    }

    [Fact]
    public async Task A_forecast_gives_both_lists_and_passes_nothing_that_it_cannot_know()
    {
        folder.Write("in/culverts.csv", Culverts);
        folder.Write("in/rain.csv", SavedForecasts.RainfallTable);
        await RunAsync();
        var list = File.ReadAllText(folder["out/priorities.csv"]);
        var start = SavedForecasts.NextHour();
        var forecast = folder.Write("met.json", SavedForecasts.Met(63.02, 10, start, [0, 1, 30, 2]).ToJsonString());

        var storm = await StormAsync(forecast);

        Assert.Equal(
            [
                "'=unsized unknown unknown",
                "choked clear inspect",
                "far unknown unknown",
                "roomy  ",
                "silted clear inspect",
                "small  inspect",
            ],
            storm.Values.Select(row => $"{row["id"]} {row["before"]} {row["after"]}")
        );
        Assert.Equal(start.AddHours(2), DateTimeOffset.Parse(storm["choked"]["clear_by"], null));
        var book = CrewBook.Read(folder["out/storm.xlsx"]);
        Assert.Equal(["silted", "choked", "silted", "choked", "small", "=unsized"], book.Select(row => row["Culvert"]));
        var page = File.ReadAllText(folder["out/storm.html"]);
        Assert.All(
            ["2 to clear before the storm, 3 to inspect after it, and 2 unknown", "FV1, km 3: no way round", "<canvas"],
            text => Assert.Contains(text, page)
        );
        var json = (await Tool.RunAsync("storm", forecast, "--out", folder["out"], "--json")).Json;
        Assert.Equal(
            ["choked", "silted"],
            json.GetProperty("clear").EnumerateArray().Select(row => row.GetProperty("id").GetString())
        );
        Assert.Equal(list, File.ReadAllText(folder["out/priorities.csv"]));
    }

    [Fact]
    public async Task A_culvert_takes_its_own_row_then_the_nearest_point_its_route_its_region_and_last_the_return_period()
    {
        folder.Write("in/culverts.csv", Culverts);
        await RunAsync();
        var table = folder.Write(
            "storm.csv",
            """
            id,lat,lon,route,region,peak_m3s
            small,,,,,1
            ,63,10,,,9
            ,63.0101,10,,,2
            ,63.0105,10,,,9
            ,,,fv1,,3
            ,,,,North,4
            gone,,,,,9

            """
        );

        var storm = await StormAsync(table, "--return-period", "200");
        var said = (await Tool.RunAsync("storm", table, "--route", "FV1", "--out", folder["out"])).Succeeded().Out;

        string[] reached = ["small", "choked", "silted", "roomy"];
        Assert.Equal([1, 2, 3, 4], reached.Select(id => storm[id].Number("flood_m3s")));
        Assert.InRange(storm["far"].Number("flood_m3s"), 0.2, 1);
        Assert.Contains("used for no culvert: North, gone", said);
    }

    [Fact]
    public async Task What_cannot_be_answered_is_refused_and_a_filled_in_list_is_never_overwritten()
    {
        folder.Write("in/culverts.csv", Culverts);
        await RunAsync();
        await StormAsync("--return-period", "50");

        await RefusedAsync(
            "Rain needs a rainfall table",
            folder.Write("rain.csv", "route,rain_mm,duration_h\nFV1,40,6\n")
        );
        await RefusedAsync("no route 'FV9'", "--return-period", "50", "--route", "FV9");
        await RefusedAsync("needs a return period");
        CrewBook.Fill(folder["out/storm.xlsx"], _ => [("Note", "gone")]);
        await RefusedAsync("storm.xlsx has been filled in", "--return-period", "5");

        async Task RefusedAsync(string cause, params string[] arguments)
        {
            var outcome = await Tool.RunAsync(["storm", "--out", folder["out"], .. arguments]);
            Assert.Equal(2, outcome.ExitCode);
            Assert.Contains(cause, outcome.Error);
        }
    }

    [Fact]
    public async Task A_washout_that_was_on_no_list_is_urgent_and_counts_against_the_prediction()
    {
        folder.Write("in/culverts.csv", Culverts);
        await RunAsync();
        await StormAsync("--return-period", "50");
        var today = DateTime.UtcNow.ToString("dd.MM.yyyy", null);

        // The crew has written its own row over one that it did not visit.
        CrewBook.Fill(folder["out/storm.xlsx"], row =>
            row["Culvert"] == "small"
                ?
                [
                    ("Culvert", "roomy"),
                    ("Predicted", ""),
                    ("Date of visit", today),
                    ("What happened in the last flood", "washout"),
                ]
                : []
        );
        File.Move(folder["out/storm.xlsx"], folder["in/august.xlsx"]);
        (await Tool.RunAsync("run", folder["in"], "--out", folder["out"], "--formats", "csv,html")).Succeeded();

        Assert.Equal(
            "1",
            TestFiles.ReadCsv(folder["out/priorities.csv"]).Single(row => row["id"] == "roomy")["priority"]
        );
        Assert.Matches(
            @">unlikely</th>\s*<td[^>]*>1</td>\s*<td[^>]*>0</td>\s*<td[^>]*>1</td>",
            File.ReadAllText(folder["out/report.html"])
        );
    }

    [Fact]
    public async Task A_bridge_that_fails_every_few_years_is_inspected_after_a_rare_flood()
    {
        File.Copy(
            TestFiles.InRepository("samples/bridges/synthetic-bridges.csv"),
            folder.Write("in/bridges.csv", ""),
            overwrite: true
        );
        await RunAsync();

        var storm = await StormAsync("--return-period", "200");

        var failing = TestFiles
            .ReadCsv(folder["out/priorities.csv"])
            .FindAll(row => row["return_period_flood_yr"] != "" && row.Number("return_period_flood_yr") < 50);
        Assert.NotEmpty(failing);
        Assert.All(failing, bridge => Assert.Equal("inspect", storm[bridge["id"]]["after"]));
    }

    private async Task RunAsync() =>
        (await Tool.RunAsync("run", folder["in"], "--out", folder["out"], "--formats", "csv")).Succeeded();

    private async Task<Dictionary<string, Dictionary<string, string>>> StormAsync(params string[] arguments)
    {
        (
            await Tool.RunAsync(["storm", "--out", folder["out"], "--csv", folder["answer.csv"], .. arguments])
        ).Succeeded();
        return TestFiles.ReadCsv(folder["answer.csv"]).ToDictionary(row => row["id"]);
    }
}
