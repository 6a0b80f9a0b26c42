using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using RiskPipeline.Web.Tests.Browser;

namespace RiskPipeline.Web.Tests.Served;

/// <summary>Reads every sheet and follows every count of a run, and finds nothing that disagrees.</summary>
public sealed partial class AgreementTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Columbia_agrees_with_itself()
    {
        var sheets = await CheckAsync(
            TestFiles.Shared("real/naacc/naacc-columbia.csv"),
            TestFiles.Shared("real/gauges/gauges-new-york.csv"),
            "--config",
            TestFiles.Shared("real/terrain/us_columbia_flowdir/settings.toml")
        );

        // The first one's range is only the allowance for coarse cells. The second has a larger stream beside it.
        Assert.Contains("for grove til å vise grøfter", sheets["74363"]);
        Assert.DoesNotContain("En annen bekk", sheets["74363"]);
        Assert.Contains("En annen bekk", sheets["73592"]);
    }

    [Fact]
    public async Task A_generated_valley_agrees_with_itself()
    {
        (
            await Tool.RunAsync("generate", "--terrain", "--count", "40", "--seed", "5", "--out", folder["in"])
        ).Succeeded();
        await CheckAsync(folder["in/inputs"], "--runoff-l-s-km2", "25");
    }

    [Fact]
    public async Task A_route_with_an_unchecked_levee_opens_as_many_rows_as_it_counts()
    {
        var sample = TestFiles.InRepository("samples/checks");
        (
            await Tool.RunAsync(
                "run",
                $"{sample}/synthetic-checks.csv",
                "--config",
                $"{sample}/settings.toml",
                "--out",
                folder["out"],
                "--formats",
                "csv"
            )
        ).Succeeded();
        await using var server = await Server.StartAsync("--store", folder["out/riskpipeline.db"]);

        var counts = await CountsAsync(server, "/routes");

        Assert.Contains(counts, count => count.Query.Contains("only="));
        await CheckRowsAsync(server, counts);
    }

    private static async Task<List<(string Query, int Count)>> CountsAsync(Server server, string path) =>
        [
            .. from link in CountLink().Matches((await server.SendAsync($"/runs/1{path}")).Text)
            let count = int.Parse(link.Groups[2].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture)
            select (WebUtility.HtmlDecode(link.Groups[1].Value).Split('?')[1], count),
        ];

    private static async Task CheckRowsAsync(Server server, List<(string Query, int Count)> counts)
    {
        foreach (var (query, count) in counts)
        {
            var page = await server.GetAsync($"/api/runs/1/culverts?limit=1&{query}");
            Assert.Equal((query, count), (query, (int)page["total"]!));
        }
    }

    private static string Text(string html) =>
        Regex.Replace(
            WebUtility.HtmlDecode(
                Regex.Replace(html, "<(code|script|style)>.*?</\\1>|<[^>]*>", " ", RegexOptions.Singleline)
            ),
            @"\s+",
            " "
        );

    private static void CheckSheet(string id, string html)
    {
        var inputs = InputRow()
            .Matches(html)
            .Select(row => (Column: row.Groups[1].Value, Barrel: row.Groups[2].Value))
            .ToList();
        Assert.NotEmpty(inputs);
        Assert.All(inputs.GroupBy(input => input.Column), rows =>
        {
            var barrels = rows.Select(row => row.Barrel).ToList();
            Assert.True(
                barrels is [_] || (!barrels.Contains("") && barrels.Distinct().Count() == barrels.Count),
                $"{id}: {rows.Key}"
            );
        });
        var text = Text(html);
        Assert.False(text.Contains("Oppstuving Ikke vurdert") && text.Contains("Stenging i løpet av"), id);
        Assert.False(text.Contains("Trenger et rør på") && text.Contains("Ved utskifting"), id);
        Assert.False(text.Contains("Vannet renner bort") && text.Contains("Overtoppes"), id);
        Assert.False(text.Contains("slik den står") && text.Contains("hindring, med ukjent andel"), id);
        Assert.DoesNotMatch(NotNorwegian(), text);
    }

    [GeneratedRegex("""<th scope="row" title="(\w+)">[^<]*?(?:, løp (\d+))?\s*</th>""")]
    private static partial Regex InputRow();

    [GeneratedRegex("""<a class="(?:count|tile[^"]*)" href="([^"]+)">(?:<span.*?</span><b>)?([\d,]+)<""")]
    private static partial Regex CountLink();

    /// <summary>English, a column's name outside a file's, or more decimals than anything but a position has.</summary>
    [GeneratedRegex(
        @"\b(the|years|present|climate|land.cover|both|cells|gauges|native)\b(?![-.]\w)|(?<![\w/.-])[a-z]+_[a-z_\d]+\b(?![\w/-]*\.)|,\d{5,} m"
    )]
    private static partial Regex NotNorwegian();

    /// <returns>Each sheet in Norwegian, by id.</returns>
    private async Task<Dictionary<string, string>> CheckAsync(params string[] inputs)
    {
        (await Tool.RunAsync(["run", .. inputs, "--out", folder["out"], "--formats", "html"])).Succeeded();
        await using var server = await Server.StartAsync("--store", folder["out/riskpipeline.db"]);
        async Task<string> InNorwegianAsync(string path) =>
            (await server.SendAsync(path, null, "Accept-Language: nb")).Text;

        var list = (await server.GetAsync("/api/runs/1/culverts?limit=1000"))["items"]!.AsArray();
        Dictionary<string, string> sheets = [];
        foreach (var id in list.Select(row => (string)row!["id"]!))
        {
            sheets[id] = await InNorwegianAsync($"/runs/1/culvert?id={id}");
            CheckSheet(id, sheets[id]);
        }

        List<(string Query, int Count)> counts = [];
        foreach (
            var path in new[] { "", "/risk", "/data" }.Concat(
                Enumerable.Range(1, 6).Select(page => $"/routes?page={page}")
            )
        )
        {
            Assert.DoesNotMatch(NotNorwegian(), Text(await InNorwegianAsync($"/runs/1{path}")));
            counts.AddRange(await CountsAsync(server, path));
        }

        Assert.All(
            ["priority=", "route=", "only=not_assessed", "only=below", "only=missing", "only=assumed", "only=risk"],
            kind => Assert.Contains(counts, count => count.Query.StartsWith(kind, StringComparison.Ordinal))
        );
        await CheckRowsAsync(server, counts);

        await using var phone = await chromium.OpenAsync(
            $"{server.Url}/runs/1/culvert?id={list[0]!["id"]}",
            new()
            {
                Locale = "nb",
                ViewportSize = new() { Width = 390, Height = 800 },
            }
        );
        Assert.Equal(390, await phone.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        await using var visit = await chromium.OpenAsync(new Uri(folder["out/report.html"]).AbsoluteUri);
        var inFile = await visit.Page.EvaluateAsync<string[]>(
            "queries => queries.map(query => (list.apply(query), document.querySelector('#rows output').value))",
            counts.Select(count => count.Query)
        );
        Assert.Equal(counts.Select(count => $"1–{Math.Min(25, count.Count)} of {count.Count}"), inFile);
        return sheets;
    }
}
