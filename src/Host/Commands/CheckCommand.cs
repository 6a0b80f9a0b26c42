using System.Text.Json;
using RiskPipeline.Host.Terminal;
using RiskPipeline.Ingest.Checking;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model.Grids;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Host.Terminal.TextTable;

namespace RiskPipeline.Host.Commands;

internal static class CheckCommand
{
    private const int MostUnused = 12;

    public static Command Create() =>
        new Verb(
            "check",
            "What was recognised, joined, missing and suspect. No run is made, and nothing is written.",
            "check exports/",
            [SettingFlag.Runoff, Flags.Json],
            RunAsync
        )
        {
            RunCommand.Paths,
        };

    private static async Task RunAsync(Call call)
    {
        List<SuggestedMapping> mappings = [];
        CheckReport report;
        try
        {
            report = await InventoryCheck.RunAsync(
                call.Settings,
                RunCommand.SourcesOf(call),
                mappings,
                call.Cancellation
            );
        }
        catch (UnusableInputException) when (!call.Get(Flags.Json))
        {
            PrintMappings(mappings);
            throw;
        }

        call.Answer(() => JsonSerializer.SerializeToNode(report, SettingsJson.Options)!, () => Print(report, mappings));

        // Catchments may be checked before there are culverts to join them to.
        if (report.Problem is { } problem && report.Files.All(file => file.Records == 0) && report.Grids.Count == 0)
        {
            throw new UnusableInputException(problem);
        }
    }

    private static void Print(CheckReport report, List<SuggestedMapping> mappings)
    {
        PrintFiles(report);
        PrintCompleteness(report);
        PrintFloods(report.Floods);
        PrintSuspects(report);
        PrintMappings(mappings);
    }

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
                PrintSafe($"  not used: {FirstOf(unused, MostUnused)}");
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
        Console.WriteLine($"Culvert records: {RunPrinter.Balance(counts)}");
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

        PrintRows(
            "Completeness",
            report.Fields,
            ("column", field => field.Column),
            (">culverts", field => $"{field.Filled:N0}"),
            (">share", field => $"{100 * field.Filled / listed} %"),
            (">invalid", field => field.Invalid > 0 ? $"{field.Invalid:N0}" : "")
        );
        var gain = report.Gaps is [{ Unlocks: > 0 } best, ..]
            ? $" Adding {best.Field} would make {best.Unlocks:N0} more assessable."
            : "";
        Console.WriteLine($"\n{report.Assessable:N0} of {listed:N0} culverts can be assessed.{gain}");
        PrintTracing(report);
        PrintRows(
            title: null,
            report.Gaps,
            ("missing", gap => gap.Field),
            (">culverts", gap => $"{gap.Lacking:N0}"),
            (">lack only this", gap => $"{gap.Unlocks:N0}")
        );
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
        PrintRows(
            "Floods",
            floods.Methods,
            ("flood_method", used => Words.Of(used.Key)),
            (">culverts", used => $"{used.Value:N0}")
        );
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
