using System.Xml.Linq;

namespace RiskPipeline.Host.Tests.Layout;

public class ProjectTests
{
    [Theory]
    [InlineData("Engineering", "")]
    [InlineData("Geography", "")]
    [InlineData("Contracts", "Engineering")]
    [InlineData("Storage", "Contracts Engineering")]
    [InlineData("Ingest", "Contracts Engineering Geography Storage")]
    [InlineData("Terrain", "Contracts Engineering Geography Storage")]
    [InlineData("Compute", "Contracts Engineering Storage")]
    [InlineData("Reporting", "Contracts Engineering Geography Storage")]
    [InlineData("Web", "Contracts Engineering Geography Reporting Storage")]
    public void References_point_one_way_and_the_workers_never_meet(string project, string reachable) =>
        Assert.Equal(reachable, string.Join(' ', References(project).Distinct().Order()));

    [Fact]
    public void The_methods_touch_no_file_network_or_logger()
    {
        string[] forbidden =
        [
            "System.IO",
            "System.Net",
            "System.Console",
            "System.Data",
            "Microsoft.Extensions",
            "MassTransit",
        ];

        Assert.DoesNotContain(typeof(Engineering.MethodSettings).Assembly.GetReferencedAssemblies(), reference =>
            forbidden.Any(name => reference.FullName.StartsWith(name, StringComparison.Ordinal))
        );
    }

    private static IEnumerable<string> References(string project) =>
        from reference in XDocument
            .Load(TestFiles.InRepository($"src/{project}/{project}.csproj"))
            .Descendants("ProjectReference")
        let name = Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value)
        from reached in References(name).Append(name)
        select reached;
}
