using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Dapper;
using Microsoft.Data.Sqlite;

namespace RiskPipeline.Web.Tests.Served;

[Collection(nameof(Network))]
public sealed partial class SortAndExtractTests(Network network)
{
    private const string List = "/api/runs/current/culverts";
    private const string Filter = "priority=1,2,watch,survey";

    [Theory]
    [InlineData("expected_annual_loss", 1)]
    [InlineData("-expected_annual_loss", -1)]
    [InlineData("-height_m", -1)]
    public async Task A_sorted_list_has_the_same_rows_by_value_then_rank_with_the_unknown_last(string sort, int sign)
    {
        var column = sort.TrimStart('-');
        var expected = (await RowsAsync(Filter)).OrderBy(row => (sign * (double?)row[column]) ?? double.MaxValue);

        Assert.Equal(expected.Select(Rank), (await RowsAsync($"{Filter}&sort={sort}")).Select(Rank));
    }

    [Fact]
    public async Task Every_column_of_a_row_can_be_sorted_by_and_no_other()
    {
        foreach (var column in (await RowsAsync(Filter))[0].AsObject().Select(cell => cell.Key))
        {
            Assert.Equal(Network.Culverts, (await RowsAsync($"sort=-{column}")).Select(Rank).Distinct().Count());
        }

        Assert.Equal("ok", (string?)(await RowsAsync("sort=-priority"))[0]["priority"]);
        Assert.Equal(400, (await network.Open.SendAsync($"{List}?sort=run_id")).Status);
    }

    [Fact]
    public async Task The_rows_that_match_come_as_a_workbook_and_a_GeoPackage_with_their_ranks()
    {
        const string Part = "priority=2,survey,ok";
        var listed = await RowsAsync(Part);
        var ranks = listed.ConvertAll(Rank);
        var ids = listed.ConvertAll(row => (string?)row["id"]);
        Assert.InRange(ranks.Count, 2, Network.Culverts - 1);

        var workbook = await network.Open.SendAsync($"{List}/priorities.xlsx?{Part}");
        var rows = RowsOf(workbook.Body);
        Assert.Equal(ranks, rows.Select(row => (int)row.Elements().First()));
        Assert.Equal(ids, rows.Select(row => row.Elements().ElementAt(1).Value));

        var layer = await network.Open.SendAsync($"{List}/priorities.gpkg?{Part}");
        File.WriteAllBytes(network.Folder["part.gpkg"], layer.Body);
        using var connection = new SqliteConnection($"Data Source={network.Folder["part.gpkg"]};Pooling=false");
        Assert.Equal(ranks, connection.Query<int>("SELECT rank FROM priorities ORDER BY rank"));
        Assert.Equal(ids, connection.Query<string>("SELECT id FROM priorities ORDER BY rank"));
    }

    [Fact]
    public async Task The_map_marks_every_match_and_not_only_the_page()
    {
        var placed = (await RowsAsync(Filter)).Count(row => row["lat"] is not null);
        var page = (await network.Open.SendAsync($"/runs/current/list?{Filter}")).Text;

        Assert.True(placed > 25);
        Assert.Equal(placed, Points().Match(page).Groups[1].Value.Split("&#xA;").Length);
    }

    /// <summary>Those of a workbook's first sheet, without its headings.</summary>
    internal static List<XElement> RowsOf(byte[] workbook)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        return [.. XDocument.Load(zip.GetEntry("xl/worksheets/sheet1.xml")!.Open()).Descendants().Where(IsRow).Skip(1)];
    }

    private static bool IsRow(XElement element) => element.Name.LocalName == "row";

    private static int Rank(JsonNode row) => (int)row["rank"]!;

    [GeneratedRegex("data-points=\"([^\"]*)\"")]
    private static partial Regex Points();

    private async Task<List<JsonNode>> RowsAsync(string query) =>
        [.. (await network.Open.GetAsync($"{List}?limit=1000&{query}"))["items"]!.AsArray().OfType<JsonNode>()];
}
