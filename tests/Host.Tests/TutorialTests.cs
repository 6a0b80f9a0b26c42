using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace RiskPipeline.Host.Tests;

public partial class TutorialTests
{
    [Fact]
    public async Task The_tutorial_works_as_written_and_ends_as_it_says()
    {
        using var folder = new TempFolder();
        var page = File.ReadAllText(TestFiles.InRepository("docs/tutorial.md"));
        var lists = new List<List<Dictionary<string, string>>>();

        foreach (Match block in Block().Matches(page))
        {
            var content = block.Groups["content"].Value;
            if (block.Groups["file"].Success)
            {
                folder.Write(block.Groups["file"].Value, content);
                continue;
            }

            string[] arguments = [.. CommandLineParser.SplitCommandLine(content.Trim()).Skip(1)];
            var start = Tool.StartInfo(arguments);
            start.WorkingDirectory = folder.Path;
            (await Tool.RunAsync(start)).Succeeded();
            if (arguments[0] == "run")
            {
                lists.Add(TestFiles.ReadCsv(folder["valley/report/priorities.csv"]));
            }
        }

        Assert.Equal(2, lists.Count);
        Assert.Equal("SYN-00000017", lists[0][0]["id"]);
        Assert.Equal(("SYN-00000019", "1"), (lists[1][0]["id"], lists[1][0]["priority"]));
        Assert.Matches("^(watch|ok)$", lists[1].Single(row => row["id"] == "SYN-00000017")["priority"]);
        var order = CrewBook.Read(folder["valley/report/plan.xlsx"]).Single(row => row["What to do"] == "Replace");
        Assert.Equal("SYN-00000017", order["Culvert"]);
        Assert.StartsWith("pipe 0.6 m", order["To lay or build"]);
        Assert.True(File.Exists(folder["valley/report/plan.html"]));
    }

    /// <summary>A command, or a table with the file that the sentence before it says to save it as.</summary>
    [GeneratedRegex(@"(```sh|as `(?<file>[^`]+)`:\s+```csv)\n(?<content>[^`]+)```")]
    private static partial Regex Block();
}
