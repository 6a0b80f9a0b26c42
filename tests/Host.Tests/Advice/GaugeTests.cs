namespace RiskPipeline.Host.Tests.Advice;

/// <summary>Floods from gauges and regional equations, against real gauges and in a real county.</summary>
public sealed class GaugeTests
{
    [Fact]
    public async Task New_Yorks_full_equations_give_the_published_floods()
    {
        const double M3PerCubicFoot = 0.028316846592;
        var gauges = TestFiles.ReadCsv(TestFiles.Shared("real/gauges/gauges-new-york.csv"));
        string[] attributes = [.. gauges[0].Keys.SkipWhile(name => name != "lag_factor").SkipLast(1)];
        using var folder = new TempFolder();
        folder.Write(
            "in/culverts.csv",
            string.Join(
                '\n',
                gauges
                    .Select(gauge =>
                        $"G{gauge["station"]},1,100,{gauge["usgs_region"]},{gauge["area_km2"]},{string.Join(',', attributes.Select(name => gauge[name]))}"
                    )
                    .Prepend($"id,diameter_m,accepted_yr,region,area_km2,{string.Join(',', attributes)}")
            )
        );
        folder.Write(
            "settings.toml",
            string.Concat(
                Enumerable
                    .Range(1, 6)
                    .Select(region =>
                        $"[[floods.equations]]\nset = 'us-ny-2006-{region}-full'\npath = '{TestFiles.Shared("real/gauges/equations.csv")}'\nregion = '{region}'\n"
                    )
            )
        );

        var rows = await RunAsync(folder, folder["in"], "--config", folder["settings.toml"], "--depth", "screening");

        Assert.Equal(115, gauges.Count);
        Assert.All(gauges, gauge =>
        {
            var row = rows.Single(row => row["id"] == $"G{gauge["station"]}");
            Assert.Equal("equations", row["flood_method"]);
            if (!row["warnings"].Contains("outside the range", StringComparison.Ordinal))
            {
                Near.Relative(
                    M3PerCubicFoot * gauge.Number("published_regression_q100_cfs"),
                    row.Number("accepted_flood_m3s"),
                    0.01,
                    gauge["station"]
                );
            }
        });
        Assert.InRange(
            rows.Count(row => row["warnings"].Contains("outside the range", StringComparison.Ordinal)),
            0,
            5
        );
    }

    [Fact]
    public async Task A_variable_beyond_its_range_lowers_no_flood_and_an_impossible_one_gives_none()
    {
        using var folder = new TempFolder();
        folder.Write(
            "equations.csv",
            """
            set,return_period_yr,intercept,flow_unit,variable,transform,offset,coefficient,min,max
            own,2,1,m3s,storage_pct,log10,5,-1,0,12
            own,200,1.5,m3s,storage_pct,log10,5,-1,0,12

            """
        );
        var culverts = folder.Write(
            "culverts.csv",
            "id,diameter_m,cover_m,area_km2,storage_pct\nlimit,2,2,1,12\nbeyond,2,2,1,60\nimpossible,2,2,1,180\n"
        );
        var settings = folder.Write("own.toml", "[[floods.equations]]\nset = \"own\"\npath = \"equations.csv\"\n");

        var rows = (await RunAsync(folder, culverts, "--config", settings)).ToDictionary(row => row["id"]);

        Near.Relative(1.4 * Math.Pow(10, 1.5) / 17, rows["beyond"].Number("design_flood_m3s"), 1e-6);
        Assert.Equal(rows["limit"]["design_flood_m3s"], rows["beyond"]["design_flood_m3s"]);
        Assert.Equal(("survey", ""), (rows["impossible"]["priority"], rows["impossible"]["design_flood_m3s"]));
    }

    [Fact]
    public async Task An_equation_that_has_lost_a_term_is_refused()
    {
        using var folder = new TempFolder();
        var settings = WriteSet(
            folder,
            "own,2,1,m3s,area_km2,log10,0.8",
            "own,200,1.5,m3s,area_km2,log10,0.8",
            "own,2,1,m3s,wet_pct,log10,-1"
        );
        var culverts = folder.Write("culverts.csv", "id,diameter_m,area_km2,wet_pct\nA,2,1,5\n");

        var run = await Tool.RunAsync("check", culverts, "--config", settings);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("the equation for 200 years has no row for wet_pct", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_culvert_that_lacks_a_variable_is_told_why_another_method_decides()
    {
        using var folder = new TempFolder();
        var settings = WriteSet(folder, "own,2,1,m3s,wet_pct,log10,-1", "own,200,1.5,m3s,wet_pct,log10,-1");
        var culverts = folder.Write(
            "culverts.csv",
            "id,diameter_m,area_km2,runoff_l_s_km2,wet_pct\nwhole,2,1,25,5\nblank,2,1,25,\n"
        );

        var rows = (await RunAsync(folder, culverts, "--config", settings)).ToDictionary(row => row["id"]);

        Assert.Equal(("equations", "nifs"), (rows["whole"]["flood_method"], rows["blank"]["flood_method"]));
        Assert.DoesNotContain("lacks a variable", rows["whole"]["warnings"], StringComparison.Ordinal);
        Assert.Contains("lacks a variable", rows["blank"]["warnings"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Check_names_the_deciding_method_the_gauges_own_error_and_the_data_that_would_help()
    {
        using var folder = new TempFolder();
        var culverts = folder.Write(
            "culverts.csv",
            "id,lat,lon,diameter_m,area_km2\nNY,42.2,-73.6,1,1\nTX,30,-98,1,1\nNO,63,10,1,1\nDRY,42.2,-73.7,1,\n"
        );

        var text = (await Tool.RunAsync("check", culverts, TestFiles.Shared("real/gauges/gauges-new-york.csv")))
            .Succeeded()
            .Out;

        Assert.Matches(@"gauges +1\n", text);
        Assert.Matches(
            @"of the 115 gauges get (0\.9[89]|1\.00) times .* 8\d % are within a factor of 2 \(σ = 0\.5\d\)",
            text
        );
        Assert.All(["a table of stream gauges", "mean runoff", "a terrain model"], data =>
            Assert.Contains($"at 1 of the culverts, add {data}", text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Columbia_Countys_list_is_one_that_its_owner_could_have_lived_with()
    {
        using var folder = new TempFolder();

        var rows = await RunAsync(
            folder,
            TestFiles.Shared("real/naacc/naacc-columbia.csv"),
            TestFiles.Shared("real/gauges/gauges-new-york.csv"),
            "--config",
            TestFiles.Shared("real/terrain/us_columbia_flowdir/settings.toml")
        );

        var washoutsPerYr = rows.Where(row => row["return_period_washout_yr"] != "")
            .Sum(row => 1 / row.Number("return_period_washout_yr"));
        Assert.InRange(rows.Count(row => row["flood_method"] == "gauges"), 180, 256);
        Assert.InRange(washoutsPerYr, 1, 10);
        Assert.All(rows[..20], row => Assert.True(row.Number("return_period_road_yr") >= 2, row["id"]));
        Assert.Contains(
            "01199477",
            await File.ReadAllTextAsync(folder["out/report.html"], TestContext.Current.CancellationToken),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Soknedal_has_failed_though_it_is_large_enough()
    {
        using var folder = new TempFolder();

        var rows = await RunAsync(folder, TestFiles.InRepository("samples/soknedal"));

        Assert.Equal(8, rows.Count);
        Assert.All(rows, row =>
        {
            Assert.Equal(("2", "protect"), (row["priority"], row["action"]));
            Assert.Contains("blockage is what to guard against", row["reason"], StringComparison.Ordinal);
        });
    }

    /// <returns>Settings that choose the set.</returns>
    private static string WriteSet(TempFolder folder, params string[] rows)
    {
        const string Header = "set,return_period_yr,intercept,flow_unit,variable,transform,coefficient";
        folder.Write("equations.csv", string.Join('\n', [Header, .. rows, ""]));
        return folder.Write("own.toml", "[[floods.equations]]\nset = 'own'\npath = 'equations.csv'\n");
    }

    private static async Task<List<Dictionary<string, string>>> RunAsync(TempFolder folder, params string[] arguments)
    {
        (await Tool.RunAsync(["run", .. arguments, "--out", folder["out"], "--formats", "csv,html"])).Succeeded();
        return TestFiles.ReadCsv(folder["out/priorities.csv"]);
    }
}
