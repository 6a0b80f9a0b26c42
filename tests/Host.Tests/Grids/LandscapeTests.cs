using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;

namespace RiskPipeline.Host.Tests.Grids;

/// <summary>The real command on generated landscapes, against the truth by which they were built.</summary>
public sealed partial class LandscapeTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task At_one_metre_areas_and_covers_are_right_and_each_is_drawn()
    {
        var pairs = await RunAsync("--count", "45", "--seed", "2");
        var export = TestFiles.ReadCsv(folder["inputs/synthetic-culverts.csv"]);
        var sized = pairs.Where((_, index) => export[index]["diameter_m"] != "").ToList();

        Assert.InRange(Share(pairs, pair => Math.Abs(pair.Ratio("area_km2") - 1) <= 0.1), 0.95, 1);
        Assert.InRange(Share(sized, pair => pair.CoverErrorM <= 0.3), 0.95, 1);
        Assert.All(pairs, pair => Assert.Equal("no", pair.Found["at_edge"]));
        Assert.Equal(pairs.Count, Scalar("select count(*) from catchments where geom is not null"));
        Assert.Equal(5, Scalar("select count(*) from gpkg_contents join gpkg_geometry_columns using (table_name)"));

        var page = File.ReadAllText(folder["out/report.html"]);
        Assert.Contains("data-relief=\"data:image/png;base64,", page);
        Assert.Equal(2 * pairs.Count, SheetPicture().Count(page));
        Assert.DoesNotContain(Path.GetFileName(folder.Path), page + File.ReadAllText(folder["out/run.json"]));
    }

    /// <summary>The manual states these shares. Catchments here are only 5 to 30 cells wide.</summary>
    [Fact]
    public async Task At_ten_metres_most_areas_are_near_and_no_cover_is_derived()
    {
        var pairs = await RunAsync("--count", "200", "--cell-m", "10");

        Assert.InRange(Share(pairs, pair => Math.Abs(pair.Ratio("area_km2") - 1) <= 0.1), 0.55, 1);
        Assert.InRange(Share(pairs, pair => pair.Ratio("area_km2") is >= 0.5 and <= 2), 0.85, 1);
        Assert.All(pairs, pair => Assert.Equal("", pair.Found["cover_m"]));
    }

    [Fact]
    public async Task A_plain_network_is_the_released_one()
    {
        (await Tool.RunAsync("generate", "--count", "3000", "--out", folder.Path)).Succeeded();
        var hash = SHA256.HashData(File.ReadAllBytes(folder["synthetic-culverts.csv"]));
        Assert.StartsWith("c481d02ed21acceb", Convert.ToHexStringLower(hash));
    }

    private static double Share(List<Pair> pairs, Func<Pair, bool> holds) => (double)pairs.Count(holds) / pairs.Count;

    [GeneratedRegex("<image href=\"data:image/png;base64,")]
    private static partial Regex SheetPicture();

    private async Task<List<Pair>> RunAsync(params string[] options)
    {
        (await Tool.RunAsync(["generate", "--terrain", "--out", folder.Path, .. options])).Succeeded();
        var formats = options.Contains("--cell-m") ? "csv" : "csv,html,gpkg";
        (
            await Tool.RunAsync(
                "run",
                folder["inputs"],
                "--runoff-l-s-km2",
                "25",
                "--out",
                folder["out"],
                "--formats",
                formats
            )
        ).Succeeded();
        var found = TestFiles.ReadCsv(folder["out/catchments.csv"]).ToDictionary(row => row["id"]);
        return TestFiles.ReadCsv(folder["truth.csv"]).ConvertAll(truth => new Pair(truth, found[truth["id"]]));
    }

    private long Scalar(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={folder["out/catchments.gpkg"]};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return (long)command.ExecuteScalar()!;
    }

    private sealed record Pair(Dictionary<string, string> Truth, Dictionary<string, string> Found)
    {
        public double CoverErrorM =>
            Found["cover_m"] == ""
                ? double.PositiveInfinity
                : Math.Abs(Found.Number("cover_m") - Truth.Number("true_cover_m"));

        public double Ratio(string column) => Found.Number(column) / Truth.Number($"true_{column}");
    }
}
