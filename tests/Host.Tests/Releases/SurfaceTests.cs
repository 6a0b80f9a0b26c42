namespace RiskPipeline.Host.Tests.Releases;

/// <summary>
/// A program written against a release works with every later one. The lists in this folder hold all that has been
/// released, and a release adds to them by running these tests with TEST_RECORD_RELEASE set.
/// </summary>
public class SurfaceTests
{
    [Fact]
    public void Every_released_type_and_member_is_still_there() =>
        AssertKept("assemblies.txt", AssemblySurface.Lines());

    [Fact]
    public async Task Every_released_flag_setting_column_key_view_and_route_is_still_there()
    {
        using var folder = new TempFolder();

        AssertKept("commands.txt", await CommandSurface.LinesAsync(folder));
    }

    private static void AssertKept(string list, IEnumerable<string> lines)
    {
        var path = TestFiles.InRepository($"tests/Host.Tests/Releases/{list}");
        var present = new SortedSet<string>(lines, StringComparer.Ordinal);
        var lost = File.ReadLines(path).Where(line => !present.Contains(line)).ToList();

        Assert.True(lost.Count == 0, $"These were released, and are gone:\n{string.Join('\n', lost)}");
        if (Environment.GetEnvironmentVariable("TEST_RECORD_RELEASE") is not null)
        {
            File.WriteAllText(path, string.Concat(present.Select(line => line + "\n")));
        }
    }
}
