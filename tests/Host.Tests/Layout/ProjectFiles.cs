using System.Xml.Linq;

namespace RiskPipeline.Host.Tests.Layout;

/// <summary>The product's projects, as their files describe them.</summary>
internal static class ProjectFiles
{
    /// <summary>Each file's path, by the project's name.</summary>
    public static SortedDictionary<string, string> All { get; } =
        new(
            Directory
                .GetFiles(TestFiles.InRepository("src"), "*.csproj", SearchOption.AllDirectories)
                .ToDictionary(path => Path.GetFileNameWithoutExtension(path))
        );

    /// <summary>Those that it references, directly or through others.</summary>
    public static IEnumerable<string> ReachedBy(string project) =>
        from path in Included(project, "ProjectReference")
        let name = Path.GetFileNameWithoutExtension(path)
        from reached in ReachedBy(name).Append(name)
        select reached;

    public static IEnumerable<string> Included(string project, string element) =>
        XDocument.Load(All[project]).Descendants(element).Select(item => item.Attribute("Include")!.Value);
}
