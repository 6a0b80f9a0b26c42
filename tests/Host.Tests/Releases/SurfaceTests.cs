namespace RiskPipeline.Host.Tests.Releases;

/// <summary>
/// A program that follows the manual works with every later release. commands.txt holds all that has been released,
/// and a release adds to it by running this test with TEST_RECORD_RELEASE set.
/// </summary>
public class SurfaceTests
{
    [Fact]
    public async Task Every_released_flag_setting_column_key_view_and_route_is_still_there()
    {
        using var folder = new TempFolder();
        var path = TestFiles.InRepository("tests/Host.Tests/Releases/commands.txt");

        var present = new SortedSet<string>(await CommandSurface.LinesAsync(folder), StringComparer.Ordinal);

        var lost = File.ReadLines(path).Where(line => !present.Contains(line)).ToList();
        Assert.True(lost.Count == 0, $"These were released, and are gone:\n{string.Join('\n', lost)}");
        if (Environment.GetEnvironmentVariable("TEST_RECORD_RELEASE") is not null)
        {
            File.WriteAllText(path, string.Concat(present.Select(line => line + "\n")));
        }
    }
}
