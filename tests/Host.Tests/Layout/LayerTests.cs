using Mono.Cecil;

namespace RiskPipeline.Host.Tests.Layout;

/// <summary>Within a project, no two top-level namespaces may depend on each other, directly or through others.</summary>
public class LayerTests
{
    public static TheoryData<string> Projects => [.. ProjectFiles.All.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Folders_form_layers(string project)
    {
        using var module = Load(project);
        var depth = Path.GetRelativePath(TestFiles.InRepository("src"), ProjectFiles.All[project])
            .Split(Path.DirectorySeparatorChar)
            .Length;
        string LayerOf(TypeDefinition type) => type.Namespace.Split('.').ElementAtOrDefault(depth) ?? "(root)";

        var cycles = WithinCycles(TypeUses.Of(module), LayerOf);

        Assert.True(cycles.Count == 0, Describe(cycles, LayerOf));
    }

    private static ModuleDefinition Load(string project)
    {
        var file = project == "Host" ? "riskpipeline.dll" : $"RiskPipeline.{project}.dll";
        return ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, file));
    }

    /// <summary>Peels off the top and bottom layers for as long as there are any. What is left lies in a cycle.</summary>
    private static List<TypeUse> WithinCycles(IEnumerable<TypeUse> uses, Func<TypeDefinition, string> layerOf)
    {
        var left = uses.Where(use => layerOf(use.User) != layerOf(use.Used)).ToList();
        int peeled;
        do
        {
            var users = left.Select(use => layerOf(use.User)).ToHashSet();
            var used = left.Select(use => layerOf(use.Used)).ToHashSet();
            peeled = left.RemoveAll(use => !used.Contains(layerOf(use.User)) || !users.Contains(layerOf(use.Used)));
        } while (peeled > 0);

        return left;
    }

    private static string Describe(List<TypeUse> uses, Func<TypeDefinition, string> layerOf) =>
        string.Join(
            '\n',
            uses.GroupBy(use => $"{layerOf(use.User)} -> {layerOf(use.Used)}")
                .OrderBy(edge => edge.Count())
                .Select(edge =>
                    $"{edge.Key}: {edge.Count()}, such as {edge.First().User.Name} -> {edge.First().Used.Name}"
                )
        );
}
