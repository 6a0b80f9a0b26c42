using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Html.Charts;
using static RiskPipeline.Reporting.Tests.Html.StoredRuns;

namespace RiskPipeline.Reporting.Tests.Html;

public sealed class HtmlReportTests : IDisposable
{
    private static readonly CulvertRecord[] Three =
    [
        Records.Of($"{Ample} route=E6 chainage_km=1", "ample"),
        Records.Of($"{Ample} route=E6 chainage_km=2 height_m=0.3 area_km2=2", "small"),
        Records.Of("route=E6", "bare"),
    ];

    private readonly StoredRuns runs = new();

    public void Dispose() => runs.Dispose();

    [Fact]
    public async Task The_headline_gives_the_counts_and_names_each_limit_once()
    {
        var text = Text(await runs.RunAsync(Three));

        Assert.Contains("1 of 3 culverts needs action now. 1 could not be assessed.", text);
        Assert.All(["NVE’s minimum", "Prices are placeholders", "economy.discount_rate_pct", "sediment 30"], limit =>
            Assert.Equal(1, Regex.Count(text, limit))
        );
        Assert.Contains("Loss of life is not assessed", text);
        Assert.Contains("> 1000", text);
        Assert.DoesNotContain("Statens vegvesen", text);
        Assert.DoesNotMatch("NaN|Infinity|∞", text);
    }

    [Fact]
    public async Task A_limit_that_the_settings_have_lifted_is_not_named()
    {
        var method = new MethodSettings
        {
            CapacityMethod = Model.Settings.Methods.CapacityMethod.Hds5,
            Economy = new() { PricesConfirmed = true },
            Scenarios = [new() { Name = "climate", ClimatePct = 40 }],
        };

        Assert.DoesNotMatch(
            "14–63|NVE’s minimum|placeholder",
            Text(await runs.RunAsync(Three, new() { Method = method }))
        );
    }

    [Fact]
    public async Task Screening_leaves_the_full_depth_sections_out()
    {
        var (full, screening) = (Text(await runs.RunAsync(Three)), Text(await runs.RunAsync(Three, Screening)));

        Assert.All(
            ["Risk matrix", "F-D curve", "Risk against budget", "Embankment checks", "Measures", "Expected loss today"],
            section =>
            {
                Assert.Contains(section, full);
                Assert.DoesNotContain(section, screening);
            }
        );
        Assert.Contains("Return period against blockage", screening);
        Assert.Contains("14–63 % more than FHWA’s HDS-5", screening);
    }

    [Theory]
    [InlineData("shape=pipe height_m=2")]
    [InlineData("shape=pipe height_m=2 area_km2=0.05 runoff_l_s_km2=20 tailwater_pct=110")]
    public async Task A_culvert_that_is_not_assessed_shows_no_return_period(string cells)
    {
        var text = Text(await runs.RunAsync([Records.Of(cells)], new() { Method = Thesis.Screening }));

        Assert.Contains("No culvert could be assessed", text);
        Assert.Contains("Ponding Not assessed", text);
        Assert.DoesNotMatch("> 1000|Return period against blockage|Fault tree", text);
    }

    [Fact]
    public async Task Nvdb_is_credited_and_a_scoped_run_says_that_it_is_one()
    {
        using var nvdb = new StoredRuns { SourceFormat = "NVDB culverts, GML" };

        var text = Text(
            await nvdb.RunAsync(
                Three,
                request: new()
                {
                    RequestId = "1",
                    Scope = new() { Routes = ["E6"] },
                }
            )
        );

        Assert.Contains("Statens vegvesen under the Norwegian Licence for Open Government Data (NLOD)", text);
        Assert.Contains("This is a scoped run. It does not replace the network’s current list. Routes: E6.", text);
    }

    [Fact]
    public async Task Norwegian_has_decimal_commas_in_its_text_and_none_of_the_English()
    {
        var report = await runs.RunAsync(Three, new() { Language = Language.Nb });

        Assert.Contains("<html lang=\"nb\">", report.Html);
        Assert.Contains("rør Ø 0,3 m", Text(report));
        Assert.DoesNotMatch(@"\b(the|and|of|culverts? |years|Loss)\b", Text(report));
    }

    [Fact]
    public async Task A_municipality_is_whole_in_the_table_and_on_the_map()
    {
        var report = await runs.RunAsync(
            Enumerable.Range(0, 3000).Select(i => Records.Of($"{Ample} lat=61.{i} lon=10", $"c{i}")),
            Screening
        );

        Assert.Equal(3000, Regex.Count(report.Html, "<td data-value=\"[^\"]*\"><span class=\"badge"));
        Assert.Equal(
            3000,
            WebUtility.HtmlDecode(Regex.Match(report.Html, "data-points=\"([^\"]*)").Groups[1].Value).Split('\n').Length
        );
        Assert.InRange(Encoding.UTF8.GetByteCount(report.Html), 9_400_000, 10_000_000);
        Assert.DoesNotContain("The table holds the first", report.Html);
    }

    [Fact]
    public async Task Long_ids_that_all_need_escaping_still_fit_and_the_page_says_what_it_leaves_out()
    {
        var awkward = string.Concat(Enumerable.Repeat("\"<🌊", 100));
        var records = Enumerable
            .Range(0, HtmlReport.MostRows + 1)
            .Select(i => Records.Of($"route={i}{awkward} chainage_km=1 lat=61 lon=10", $"{awkward}{i}"));

        var report = await runs.RunAsync(records, Screening);

        Assert.InRange(Encoding.UTF8.GetByteCount(report.Html), 1_000_000, 10_000_000);
        Assert.Contains(
            $"The table holds the first {Regex.Count(report.Html, "<td data-value=\"[^\"]*\"><span class=\"badge").ToString("N0", System.Globalization.CultureInfo.InvariantCulture)} of 5,001",
            report.Html
        );
    }

    [Theory]
    [InlineData("https://tiles.example/{z}/{x}/{y}.png", true)]
    [InlineData("https://tiles.example/map.png", false)]
    [InlineData("https://{s}.tiles.example/{z}/{x}/{y}.png", false)]
    [InlineData("https://user:word@tiles.example/{z}/{x}/{y}.png", false)]
    [InlineData("tiles/{z}/{x}/{y}.png", false)]
    public void A_tile_address_must_be_a_web_template(string url, bool isUsable) =>
        Assert.Equal(
            isUsable,
            !new PipelineSettings { Report = new() { TileUrl = url } }
                .Problems()
                .Any()
        );

    [Fact]
    public void An_axis_has_round_ends_and_holds_what_lies_beyond_them()
    {
        var years = Axis.ReturnPeriods(200);

        Assert.Equal([0, 20, 40, 60, 80], Axis.Linear(3, 71, _ => "").Ticks);
        Assert.Equal(["0%", "33.3%", "76.7%", "100%"], new[] { 0, 10, 200, 1e9 }.Select(years.Across));
        Assert.Equal(10_000, Axis.ReturnPeriods(3000).Ticks[^1]);
    }

    /// <summary>What a reader can see, sheets included.</summary>
    private static string Text(Finished report) =>
        Regex.Replace(
            WebUtility.HtmlDecode(
                Regex.Replace(report.Html, "<(style|script)>.*?</\\1>|<[^>]*>", " ", RegexOptions.Singleline)
            ),
            @"\s+",
            " "
        );
}
