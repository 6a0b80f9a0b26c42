using Mono.Cecil;

namespace RiskPipeline.Host.Tests.Layout;

/// <summary>Within a project, no two top-level namespaces may depend on each other, directly or through others.</summary>
public class LayerTests
{
    /// <summary>Released public types that stand in the wrong layer, and cannot move without breaking their users.</summary>
    private static readonly Dictionary<string, string> Pinned = new()
    {
        ["Engineering.MethodSettings"] = "It gathers every subject's settings, and every subject reads it.",
        ["Engineering.Assessments.Assumption"] = "Every method notes its assumptions.",
        ["Engineering.Assessments.Caveats"] = "Every method notes its caveats.",
        ["Engineering.Assessments.ScenarioResult"] = "The core method's result, which later methods read.",
        ["Engineering.Assessments.CoreResult"] = "The core method's result, which later methods read.",
        ["Engineering.Assessments.FullResult"] =
            "It gathers the methods' results, and priorities and measures read it.",
        ["Engineering.Assessments.Assessment"] = "Ranking, routes and budgets work on finished assessments.",
        ["Engineering.Assessments.Site"] = "Ranking, routes and budgets work on finished assessments.",
        ["Engineering.Assessments.CulvertProfile"] = "CheckCatalogue takes one in a released method.",
        ["Engineering.Priorities.PrioritySettings"] = "It holds the criterion, which the methods work to.",
        ["Engineering.Floods.FloodColumns"] = "It belongs with the other columns in Inputs.",
        ["Engineering.Routes.RouteMechanism"] = "The embankment checks take their share of a route's target.",
        ["Engineering.Routes.RouteTarget"] = "The embankment checks take their share of a route's target.",
        ["Engineering.Routes.RouteSettings"] = "The embankment checks take their share of a route's target.",
        ["Ingest.Checking.ColumnUse"] = "Each reader says what it took a heading for.",
        ["Reporting.Tables.MeasureTable"] = "Its released methods write CSV and JSON.",
        ["Storage.Runs.RunDispatcher"] = "It belongs in Orchestration, where its file is.",
        ["Web.WebServer"] = "The way in shares the root namespace with the helpers that every page uses.",
    };

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(TestFiles.InRepository("src")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Folders_form_layers(string project)
    {
        using var module = Load(project);
        var uses = TypeUses.Of(module).Where(use => !IsPinned(use.User) && !IsPinned(use.Used));

        var cycles = WithinCycles(uses);
        Assert.True(cycles.Count == 0, Describe(cycles));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_a_public_type_is_pinned(string project)
    {
        using var module = Load(project);
        var expected = Pinned.Keys.Where(name => name.StartsWith(project + ".", StringComparison.Ordinal));
        var found = TypeUses.TypesOf(module).Where(type => type.IsPublic && IsPinned(type)).Select(ShortName);

        Assert.Equal(expected.Order(), found.Order());
    }

    private static ModuleDefinition Load(string project)
    {
        var file = project == "Host" ? "riskpipeline.dll" : $"RiskPipeline.{project}.dll";
        return ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, file));
    }

    private static string ShortName(TypeDefinition type) => type.FullName["RiskPipeline.".Length..];

    private static bool IsPinned(TypeDefinition type) => Pinned.ContainsKey(ShortName(type));

    private static string LayerOf(TypeDefinition type) => type.Namespace.Split('.').ElementAtOrDefault(2) ?? "(root)";

    /// <summary>Peels off the top and bottom layers for as long as there are any. What is left lies in a cycle.</summary>
    private static List<TypeUse> WithinCycles(IEnumerable<TypeUse> uses)
    {
        var left = uses.Where(use => LayerOf(use.User) != LayerOf(use.Used)).ToList();
        int peeled;
        do
        {
            var users = left.Select(use => LayerOf(use.User)).ToHashSet();
            var used = left.Select(use => LayerOf(use.Used)).ToHashSet();
            peeled = left.RemoveAll(use => !used.Contains(LayerOf(use.User)) || !users.Contains(LayerOf(use.Used)));
        } while (peeled > 0);

        return left;
    }

    private static string Describe(List<TypeUse> uses) =>
        string.Join(
            '\n',
            uses.GroupBy(use => $"{LayerOf(use.User)} -> {LayerOf(use.Used)}")
                .OrderBy(edge => edge.Count())
                .Select(edge =>
                    $"{edge.Key}: {edge.Count()}, such as {edge.First().User.Name} -> {edge.First().Used.Name}"
                )
        );
}
