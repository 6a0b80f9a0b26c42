using System.Globalization;

namespace RiskPipeline.Cluster.Tests;

/// <summary>The views give every column of the CSV files.</summary>
public sealed class ViewTests(TestServers servers)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_list_is_viewed_as_it_is_written_also_where_it_shares_rows_with_the_night_before(bool isOnServer)
    {
        using var folder = new TempFolder();
        using var database = await OpenAsync(isOnServer, folder);
        (await Tool.RunAsync("generate", "--count", "2500", "--seed", "3", "--out", folder["in"])).Succeeded();
        var network = Directory.GetFiles(folder["in"]).Single();

        // It has no flood in any scenario, and yet a chance of failure in each.
        folder.Write("in/shut.csv", "id,diameter_m,blocked_inlet_pct\nshut,0.6,100\n");
        await RunAndCompareAsync(database, folder);
        BlockEveryTenth(network);

        var list = await RunAndCompareAsync(database, folder);

        Assert.InRange(database.Count("result_rows"), 2501 + 240, 2501 + 250);
        var losses = list.Where(row => row["priority"] == "ok" && row["expected_annual_loss"] != "")
            .Select(row => row.Number("expected_annual_loss"))
            .ToList();
        Assert.Equal(losses.OrderDescending(), losses);
    }

    private static void BlockEveryTenth(string path)
    {
        var lines = File.ReadAllLines(path);
        var blockage = Array.IndexOf(lines[0].Split(','), "blocked_inlet_pct");
        for (var row = 1; row < lines.Length; row += 10)
        {
            var cells = lines[row].Split(',');
            cells[blockage] = "33";
            lines[row] = string.Join(',', cells);
        }

        File.WriteAllLines(path, lines);
    }

    private static async Task RunAsync(TestDatabase database, TempFolder folder) =>
        (
            await Tool.RunAsync(
                "run",
                folder["in"],
                "--store",
                database.Address,
                "--out",
                folder["out"],
                "--formats",
                "csv"
            )
        ).Succeeded();

    private static async Task<List<Dictionary<string, string>>> RunAndCompareAsync(
        TestDatabase database,
        TempFolder folder
    )
    {
        await RunAsync(database, folder);
        var list = TestFiles.ReadCsv(folder["out/priorities.csv"]);
        AssertSame(list, database.Query<object>("SELECT * FROM current_priorities ORDER BY rank"));
        AssertSame(
            TestFiles.ReadCsv(folder["out/scenarios.csv"]),
            database.Query<object>(
                """
                SELECT v.* FROM current_scenarios AS v JOIN scenarios AS s ON s.run_id = v.run_id AND s.name = v.scenario
                ORDER BY rank, position
                """
            )
        );
        return list;
    }

    private static void AssertSame(List<Dictionary<string, string>> written, List<object> viewed)
    {
        Assert.Equal(written.Count, viewed.Count);
        foreach (var (cells, values) in written.Zip(viewed.Cast<IDictionary<string, object?>>()))
        {
            foreach (var (column, text) in cells)
            {
                AssertSame(text, values[column]);
            }
        }
    }

    private static void AssertSame(string text, object? value)
    {
        if (value is double number and not 0)
        {
            Near.Relative(number, double.Parse(text, CultureInfo.InvariantCulture), 1e-6);
            return;
        }

        Assert.Equal(text, Convert.ToString(value, CultureInfo.InvariantCulture));
    }

    private async Task<TestDatabase> OpenAsync(bool isOnServer, TempFolder folder) =>
        isOnServer ? TestDatabase.OnServer(await servers.UrlAsync(ServerKind.Store)) : new(folder["store.db"]);
}
