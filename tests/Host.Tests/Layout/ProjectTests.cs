using System.Reflection;
using RiskPipeline.Compute.Methods.Assessments;

namespace RiskPipeline.Host.Tests.Layout;

public class ProjectTests
{
    [Theory]
    [InlineData("Model", "")]
    [InlineData("Geography", "")]
    [InlineData("Methods", "Model")]
    [InlineData("Roads", "Geography Model Storage")]
    [InlineData("Storage", "Model")]
    [InlineData("Ingest", "Geography Methods Model Storage")]
    [InlineData("Terrain", "Geography Model Storage")]
    [InlineData("Compute", "Methods Model Storage")]
    [InlineData("Reporting", "Geography Methods Model Storage")]
    [InlineData("Web", "Geography Methods Model Reporting Storage")]
    public void References_point_one_way_and_the_workers_never_meet(string project, string reachable) =>
        Assert.Equal(reachable, string.Join(' ', ProjectFiles.ReachedBy(project).Distinct().Order()));

    [Fact]
    public void Only_the_pipeline_knows_the_bus()
    {
        var knowing = ProjectFiles.All.Keys.Where(project =>
            Assembly
                .Load(project == "Host" ? "riskpipeline" : $"RiskPipeline.{project}")
                .GetReferencedAssemblies()
                .Any(reference => reference.FullName.StartsWith("MassTransit", StringComparison.Ordinal))
        );

        Assert.Equal(["Pipeline"], knowing);
    }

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

        Assert.DoesNotContain(typeof(Assessor).Assembly.GetReferencedAssemblies(), reference =>
            forbidden.Any(name => reference.FullName.StartsWith(name, StringComparison.Ordinal))
        );
    }
}
