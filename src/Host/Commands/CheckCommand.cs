using System.Text.Json;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Ingest.Checking;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model.Grids;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Host.Commands;

internal sealed class CheckCommand : SettingsCommand
{
    private const int MostUnused = 12;

    private readonly Argument<string[]> paths;
    private readonly Option<bool> json;

    public CheckCommand()
        : base(
            "check",
            "What was recognised, joined, missing and suspect. No run is made, and nothing is written.",
            "check exports/",
            SettingFlag.Runoff
        )
    {
        paths = Add(
            new Argument<string[]>("file or folder")
            {
                Description = "Exports, recognised by content. Default: the [[sources]] of the settings",
                Arity = ArgumentArity.ZeroOrMore,
            }
        );
        json = AddJson();
    }

    protected override async Task<int> RunAsync(
        ParseResult parsed,
        PipelineSettings settings,
        CancellationToken cancellation
    )
    {
        List<SuggestedMapping> mappings = [];
        CheckReport report;
        try
        {
            var sources = RunCommand.SourcesOf(parsed.GetValue(paths), settings);
            report = await InventoryCheck.RunAsync(settings, sources, mappings, cancellation);
        }
        catch (UnusableInputException) when (!parsed.GetValue(json))
        {
            PrintMappings(mappings);
            throw;
        }

        if (parsed.GetValue(json))
        {
            Print(JsonSerializer.SerializeToNode(report, SettingsJson.Options)!);
        }
        else
        {
            PrintFiles(report);
            PrintCompleteness(report);
            PrintFloods(report.Floods);
            PrintSuspects(report);
            PrintMappings(mappings);
        }

        // Catchments may be checked before there are culverts to join them to.
        return report.Problem is { } problem && report.Files.All(file => file.Records == 0) && report.Grids.Count == 0
            ? throw new UnusableInputException(problem)
            : ExitCode.Done;
    }

    private static void PrintSafe(string line) => Console.WriteLine(TextTable.Safe(line));

    private static void PrintMappings(List<SuggestedMapping> mappings)
    {
        foreach (var mapping in mappings)
        {
            Console.WriteLine();
            PrintSafe($"# A mapping to start from for {mapping.File}. Each line is a guess.");
            Console.WriteLine("# Save it as settings.toml, correct it, and check again with --config settings.toml.");
            foreach (var line in mapping.Toml.TrimEnd().Split('\n'))
            {
                PrintSafe(line);
            }
        }
    }

    private static void PrintFiles(CheckReport report)
    {
        foreach (var file in report.Files)
        {
            var columns = new TextTable("heading", "read as", "unit");
            foreach (var use in file.Columns.Where(use => use.Column is not null))
            {
                columns.Add(use.Header, use.Column, use.Unit ?? "");
            }

            PrintSafe($"{file.Name}: {file.Format}; {file.Records:N0} records");
            columns.Print();
            var unused = file.Columns.Where(use => use.Column is null).Select(use => use.Header).ToList();
            if (unused.Count > 0)
            {
                var more = unused.Count > MostUnused ? $" and {unused.Count - MostUnused} more" : "";
                PrintSafe($"  not used: {string.Join(", ", unused.Take(MostUnused))}{more}");
            }

            Console.WriteLine();
        }

        foreach (var line in report.Grids.SelectMany(grid => grid.Lines()))
        {
            PrintSafe(line);
        }

        foreach (var cause in report.NotRead)
        {
            PrintSafe($"Not read: {cause}");
        }

        var counts = report.Counts;
        Console.WriteLine(
            $"Culvert records: {counts.Read:N0} read = {counts.Listed:N0} listed + {counts.Merged:N0} merged"
                + $" + {counts.Excluded:N0} excluded + {counts.Rejected:N0} rejected"
        );
        Console.WriteLine($"Other records: {counts.Joined:N0} joined, {counts.Unmatched:N0} unmatched");
    }

    private static void PrintCompleteness(CheckReport report)
    {
        var listed = report.Counts.Listed;
        if (listed == 0)
        {
            Console.WriteLine("There is no culvert, so these files alone cannot be run.");
            return;
        }

        var fields = new TextTable("column", ">culverts", ">share", ">invalid");
        foreach (var field in report.Fields)
        {
            var invalid = field.Invalid > 0 ? $"{field.Invalid:N0}" : "";
            fields.Add(field.Column, $"{field.Filled:N0}", $"{100 * field.Filled / listed} %", invalid);
        }

        fields.Print("Completeness");
        var gaps = new TextTable("missing", ">culverts", ">lack only this");
        foreach (var gap in report.Gaps)
        {
            gaps.Add(gap.Field, $"{gap.Lacking:N0}", $"{gap.Unlocks:N0}");
        }

        var gain = report.Gaps is [{ Unlocks: > 0 } best, ..]
            ? $" Adding {best.Field} would make {best.Unlocks:N0} more assessable."
            : "";
        Console.WriteLine($"\n{report.Assessable:N0} of {listed:N0} culverts can be assessed.{gain}");
        PrintTracing(report);
        gaps.Print();
    }

    private static void PrintTracing(CheckReport report)
    {
        if (report.Grids.FirstOrDefault(grid => GridRoles.IsDrainage(grid.Role)) is not { } grid)
        {
            return;
        }

        PrintSafe($"This counts the catchments that a run traces on {grid.Name}.");
        if (grid.Off > 0)
        {
            Console.WriteLine($"Up to {grid.Off:N0} fewer will be assessed, since so many lie off that grid.");
        }

        if (report.Gaps.Any(gap => gap.Field == "runoff_l_s_km2"))
        {
            Console.WriteLine("Terrain gives no runoff. Name a grid of it, or give one figure with --runoff-l-s-km2.");
        }
    }

    private static void PrintFloods(FloodOutlook floods)
    {
        var methods = new TextTable("flood_method", ">culverts");
        foreach (var (method, count) in floods.Methods)
        {
            methods.Add(Words.Of(method), $"{count:N0}");
        }

        methods.Print("Floods");
        if (floods.Gauges is { } trial)
        {
            Console.WriteLine(
                $"Each left out in turn, {trial.Tried:N0} of the {trial.Gauges:N0} gauges get {trial.Ratio:0.00} times their own "
                    + $"100-year flood on average. {trial.WithinTwofoldPct:0} % are within a factor of 2 (σ = {trial.Sigma:0.00})."
            );
        }

        foreach (var advice in floods.Advice)
        {
            Console.WriteLine($"For better floods at {advice.Culverts:N0} of the culverts, add {advice.Data}.");
        }
    }

    private static void PrintSuspects(CheckReport report)
    {
        Console.WriteLine(report.Suspects.Count == 0 ? "\nNothing is suspect." : "\nSuspect");
        foreach (var kind in report.Suspects)
        {
            var column = kind.Column is null ? "" : $" in {kind.Column}";
            Console.WriteLine($"  {Words.Of(kind.Severity)}{column}: {kind.Count:N0}");
            foreach (var finding in kind.Examples)
            {
                var row = finding.Row is null ? "" : $", row {finding.Row}";
                var id = finding.Id is null ? "" : $", id {finding.Id}";
                PrintSafe($"    {finding.File}{row}{id}: {finding.Message}");
            }
        }
    }
}
