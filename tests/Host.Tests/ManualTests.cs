using System.Collections;
using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using RiskPipeline.Host.Commands;
using RiskPipeline.Host.Settings;

namespace RiskPipeline.Host.Tests;

/// <summary>Keeps the README, the manual and the help true.</summary>
public sealed partial class ManualTests : IDisposable
{
    private static readonly string[] Pages =
    [
        TestFiles.InRepository("README.md"),
        .. Directory.GetFiles(TestFiles.InRepository("docs"), "*.md", SearchOption.AllDirectories).Order(),
    ];

    // These need servers or run until stopped. The cluster and web tests run them, and here they are only parsed.
    private static readonly string[] OnlyParsed = ["worker", "serve", "rerun"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Every_example_command_runs_in_the_order_written()
    {
        var repository = TestFiles.InRepository("");
        foreach (var file in Directory.GetFiles(Path.Combine(repository, "samples"), "*", SearchOption.AllDirectories))
        {
            folder.Write(Path.GetRelativePath(repository, file), File.ReadAllText(file));
        }

        var examples = Pages
            .SelectMany(page => CommandLine().Matches(File.ReadAllText(page).Replace("\\\n", " ")))
            .Select(match => match.Groups[1].Value)
            .ToList();

        Assert.InRange(examples.Count, 20, 100);
        foreach (var arguments in examples.Distinct().Select(Split))
        {
            Assert.Empty(Cli.Root().Parse(arguments).Errors);
            if (!OnlyParsed.Contains(arguments[0]))
            {
                var start = Tool.StartInfo(arguments);
                start.WorkingDirectory = folder.Path;
                start.Environment["RISKPIPELINE_STORE"] =
                    arguments[0] == "report" ? folder["out/riskpipeline.db"] : null;
                (await Tool.RunAsync(start)).Succeeded();
            }
        }
    }

    [Fact]
    public void Every_command_has_help_with_an_example_that_parses()
    {
        static IEnumerable<Command> All(Command command) => [command, .. command.Subcommands.SelectMany(All)];

        Assert.All(All(Cli.Root()), command =>
        {
            var example = Assert.Single(command.Description!.Split("Example: riskpipeline ").Skip(1));
            Assert.Empty(Cli.Root().Parse(Split(example.Split('\n')[0])).Errors);
        });
    }

    [Fact]
    public void Every_example_of_settings_loads()
    {
        var examples = Pages
            .SelectMany(page => TomlBlock().Matches(File.ReadAllText(page)))
            .Select(match => match.Groups[1].Value)
            .ToList();

        Assert.InRange(examples.Count, 8, 100);
        Assert.All(examples.Append(File.ReadAllText(TestFiles.InRepository("deploy/riskpipeline.toml"))), toml =>
            Assert.Empty(SettingsLoader.Load(folder.Write("example.toml", toml), new Hashtable(), []).Problems())
        );
    }

    [Fact]
    public void Every_link_leads_somewhere() =>
        Assert.All(Pages, page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
            {
                var target = link.Groups[1].Value is ""
                    ? page
                    : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value);
                Assert.True(Path.Exists(target), link.Value);
                Assert.True(
                    !link.Groups[2].Success
                        || File.ReadLines(target)
                            .Any(line => line.StartsWith('#') && Anchor(line) == link.Groups[2].Value),
                    link.Value
                );
            }));

    private static string[] Split(string commandLine) => [.. CommandLineParser.SplitCommandLine(commandLine)];

    private static string Anchor(string heading) =>
        string.Concat(
                heading.TrimStart('#', ' ').Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_')
            )
            .Replace(' ', '-')
            .ToLowerInvariant();

    [GeneratedRegex(@"^ *riskpipeline ([^#\n]+)", RegexOptions.Multiline)]
    private static partial Regex CommandLine();

    [GeneratedRegex("```toml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex TomlBlock();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();
}
