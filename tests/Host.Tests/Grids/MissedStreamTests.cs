using RiskPipeline.Model.Geography.Grids;

namespace RiskPipeline.Host.Tests.Grids;

/// <summary>The real command on grids that hide the ditches and the fills.</summary>
public sealed class MissedStreamTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task At_Krycklan_no_small_pipe_on_a_stream_passes()
    {
        var distances = TestFiles.ReadCsv(TestFiles.Shared("real/krycklan/distance_to_stream.csv"));
        var sizes = distances.Select(row => $"{row["id"]},pipe,0.4,0.8\n");
        var table = folder.Write("sizes.csv", $"id,shape,diameter_m,cover_m\n{string.Concat(sizes)}");

        var priorities = await PrioritiesAsync(10, TestFiles.Shared("real/krycklan/inputs"), table);

        var onStreams = distances.FindAll(row => row.Number("distance_to_6ha_stream_m") <= 5);
        Assert.Equal(112, onStreams.Count);
        Assert.All(onStreams, row => Assert.NotEqual("ok", priorities[row["id"]]));
        var catchments = TestFiles.ReadCsv(folder["out/catchments.csv"]).ToDictionary(row => row["id"]);
        Assert.All(onStreams, row => Assert.True(catchments[row["id"]].Number("area_high_km2") >= 0.06));
    }

    [Theory]
    [InlineData(3, 10)]
    [InlineData(4, 12)]
    public async Task No_urgent_culvert_passes_on_a_coarse_or_resampled_grid(int seed, int cellM)
    {
        (
            await Tool.RunAsync("generate", "--terrain", "--count", "30", "--seed", $"{seed}", "--out", folder.Path)
        ).Succeeded();
        WriteBlurred(cellM);
        string[] tables = Directory.GetFiles(folder["inputs"]);

        var truth = await PrioritiesAsync(45, folder["inputs"]);
        var coarse = await PrioritiesAsync(45, [folder["coarse.tif"], .. tables]);
        var resampled = await PrioritiesAsync(45, [folder["resampled.tif"], .. tables]);

        var urgent = truth.Keys.Where(id => truth[id] is "1" or "2" or "3").ToList();
        Assert.NotEmpty(urgent);
        Assert.DoesNotContain(urgent, id => coarse[id] == "ok" || resampled[id] == "ok");
        Assert.Contains("treated as coarse", File.ReadAllText(folder["out/findings.csv"]));
        Assert.All(TestFiles.ReadCsv(folder["out/catchments.csv"]), row => Assert.Equal("", row["cover_m"]));
    }

    /// <summary>The means of the generated cells, and those interpolated back to 1 m.</summary>
    private void WriteBlurred(int cellM)
    {
        var files = Directory.GetFiles(folder["inputs/terrain"]).Select(path => Mosaic.OpenFile(path).Layout.Files[0]);
        var fine = new Mosaic(MosaicLayout.Of("EPSG:25833", files));
        var (columns, rows) = (fine.Geometry.Width / cellM, fine.Geometry.Height / cellM);
        var means = new float[columns * rows];
        for (var at = 0; at < means.Length; at++)
        {
            means[at] = fine.Read(new(at % columns * cellM, at / columns * cellM, cellM, cellM)).Average();
        }

        var place = fine.Geometry with { Width = (columns - 1) * cellM, Height = (rows - 1) * cellM };
        var smooth = new float[place.Whole.Cells];
        for (var at = 0; at < smooth.Length; at++)
        {
            var (column, east) = Math.DivRem(at % place.Width, cellM);
            var (row, south) = Math.DivRem(at / place.Width, cellM);
            float Across(int first) => float.Lerp(means[first], means[first + 1], (east + 0.5f) / cellM);
            smooth[at] = float.Lerp(
                Across((row * columns) + column),
                Across(((row + 1) * columns) + column),
                (south + 0.5f) / cellM
            );
        }

        GeoTiffWriter.Write(
            folder["coarse.tif"],
            new(place.Left, place.Top, cellM, cellM, columns, rows),
            25833,
            means
        );
        GeoTiffWriter.Write(
            folder["resampled.tif"],
            place with
            {
                Left = place.X(cellM / 2.0),
                Top = place.Y(cellM / 2.0),
            },
            25833,
            smooth
        );
    }

    private async Task<Dictionary<string, string>> PrioritiesAsync(int runoffLSKm2, params string[] inputs)
    {
        var settings = folder.Write("nifs.toml", $"floods.method = \"nifs\"\nterrain.runoff_l_s_km2 = {runoffLSKm2}\n");
        (
            await Tool.RunAsync(["run", .. inputs, "--config", settings, "--formats", "csv", "--out", folder["out"]])
        ).Succeeded();
        return TestFiles.ReadCsv(folder["out/priorities.csv"]).ToDictionary(row => row["id"], row => row["priority"]);
    }
}
