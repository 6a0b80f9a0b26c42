using System.Text.Json.Nodes;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Pipeline;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Reporting.Wording;
using RiskPipeline.Reporting.Worker;
using RiskPipeline.Storage;

namespace RiskPipeline.Host.Terminal;

/// <summary>A run's summary, as far as the run has come.</summary>
/// <param name="flags">Added to the commands that it suggests.</param>
internal sealed class RunPrinter(Store store, Run run, Language language, string flags)
{
    private const int MostFindings = 5;
    private const int MostGone = 100;
    private const int MostScanned = 20_000;

    private readonly RunInputs? inputs = store.Runs.Inputs(run.Id);
    private readonly RunSummary? summary = RunSummary.Load(store, run.Id);

    public void PrintWarnings(bool ofGate)
    {
        if (summary is not null)
        {
            PrintErrors(ErrorsIn(summary));
            PrintFileWarnings();
            PrintUrgentGone(summary.Changes);
        }

        if (ofGate && run is { State: RunState.Complete, HeldBack: not null, IsAccepted: false })
        {
            StandardError.Warn($"run {run.Id} has not replaced the current list in {store.Description}. {HowToAccept}");
        }
    }

    public JsonObject Json(string? folder)
    {
        var json = RunJson.Of(run, inputs, summary);
        json["first"] = new JsonArray([.. FirstRows().Select(RowJson.Of)]);
        json["out"] = folder;
        return json;
    }

    public void Print(string? folder, bool tellsOfGate)
    {
        var took = run.FinishedAt - run.RequestedAt;
        Console.WriteLine(
            run.State == RunState.Complete
                ? $"Run {run.Id}: {Listed(run.Culverts, summary?.Bridges ?? 0)} in {took?.TotalSeconds:0.0} s"
                : $"Run {run.Id}: {ProgressLine.Describe(run)}. {TextTable.Safe(FailureOf(run, flags))}"
        );
        if (tellsOfGate && GateNote() is { } note)
        {
            TextTable.PrintSafe(note);
        }

        if (run is { State: RunState.Complete, MissingWorker: { } kind })
        {
            Console.WriteLine($"Its files are due. {RoleWords.Missing(kind)}");
        }

        if (run.RepeatsRunId is { } repeated)
        {
            Console.WriteLine(RepeatNote($"{repeated}", run.InputReadAt));
        }

        if (inputs?.Counts is { } counts)
        {
            var others = $"; other records: {counts.Joined:N0} joined, {counts.Unmatched:N0} unmatched";
            Console.WriteLine($"Records: {Balance(counts)}{(counts.Joined + counts.Unmatched == 0 ? "" : others)}");
        }

        if (summary is not null)
        {
            PrintList(summary);
            PrintFieldWork(summary.Changes, inputs?.Method.Economy.Currency);
        }

        if (folder is not null)
        {
            var page = Path.Combine(folder, "report.html");
            Console.WriteLine($"\nReport: {(File.Exists(page) ? page : folder)}");
        }
    }

    public static string FailureOf(Run run, string flags) =>
        run is { State: RunState.Failed, HeldBack: { } reasons, IsAccepted: false }
            ? ReportingStage.HeldBackFailure(run.Id, reasons, flags)
            : run.Failure ?? "";

    public static long ErrorsIn(RunSummary summary) =>
        summary.Findings.GetValueOrDefault(Severity.Error) + summary.Findings.GetValueOrDefault(Severity.Rejected);

    public static string Balance(RecordCounts counts) =>
        $"{counts.Read:N0} read = {counts.Listed:N0} listed + {counts.Merged:N0} merged"
        + $" + {counts.Excluded:N0} excluded + {counts.Rejected:N0} rejected";

    public static string RepeatNote(string repeatedRunId, DateTimeOffset? inputReadAt) =>
        $"It repeats the input of run {repeatedRunId}, as it stood at {inputReadAt?.UtcDateTime:yyyy-MM-dd HH:mm} UTC.";

    public static string Name(Priority priority) => Labels.Of(priority).English.ToLowerInvariant();

    /// <summary>Such as "12 culverts and 1 bridge".</summary>
    private static string Listed(long all, long bridges)
    {
        static string Of(long count, string thing) => count == 1 ? $"1 {thing}" : $"{count:N0} {thing}s";
        if (bridges == 0)
        {
            return $"{all:N0} culverts";
        }

        if (bridges == all)
        {
            return Of(bridges, "bridge");
        }

        return $"{Of(all - bridges, "culvert")} and {Of(bridges, "bridge")}";
    }

    private string? GateNote() =>
        run switch
        {
            { HeldBack: null } => null,
            { IsAccepted: true } => $"The publishing gate held it back, and an operator accepted it. {run.HeldBack}",

            // The failure, which is printed above, gives the reasons and what to do.
            { State: RunState.Failed } => "The publishing gate held it back for that reason.",
            _ => $"The publishing gate held it back, so it has not replaced the current list. {HowToAccept}",
        };

    private string HowToAccept =>
        $"{run.HeldBack} To make it the current list all the same: riskpipeline runs accept {run.Id}{flags}";

    private IEnumerable<ListRow> FirstRows()
    {
        if (inputs is null || summary is null)
        {
            return [];
        }

        var culverts = store.Results.Find(run.Id, summary.FirstIds);
        return summary.FirstIds.Select((id, index) => new ListRow(index + 1, culverts[id], inputs.Method, language));
    }

    private void PrintList(RunSummary summary)
    {
        var priorities = new TextTable([.. Enum.GetValues<Priority>().Select(priority => ">" + Name(priority))]);
        priorities.Add([.. Enum.GetValues<Priority>().Select(priority => $"{summary.Count(priority):N0}")]);
        priorities.Print();

        TextTable.PrintRows(
            title: null,
            FirstRows(),
            (">rank", row => $"{row.Rank}"),
            ("id", row => row.Culvert.Site.Id),
            ("route", row => row.Culvert.Site.Route),
            ("priority", row => Words.Of(row.Culvert.Verdict.Priority)),
            ("action", row => Words.Of(row.Culvert.Verdict.Remedy)),
            ("reason", row => row.Reason)
        );
        PrintExpectations(summary);
        var missing = summary.Missing.Select(column => (InputNames.Of(column.Key, Language.En), column.Value));
        Console.WriteLine($"\nMissing: {Counted(missing, "nothing")}");
        var findings = summary.Findings.Select(severity => (Words.Of(severity.Key), severity.Value));
        Console.WriteLine($"Findings: {Counted(findings, "none")}");
    }

    private static void PrintExpectations(RunSummary summary)
    {
        if (summary is { ClosuresPerYr: { } closures, WashoutsPerYr: { } washouts })
        {
            Console.WriteLine($"\n{Expectations.PerYear(closures, washouts).English}");
        }

        if (Expectations.OfRainfallMethods(summary.FloodMethods) is { } caution)
        {
            Console.WriteLine(caution.English);
        }
    }

    private static void PrintUrgentGone(RunChanges? changes)
    {
        var gone = changes?.Culverts.Where(change => change.IsUrgentAndGone()) ?? [];
        foreach (var alike in gone.GroupBy(change => change.Before.GetValueOrDefault(), change => change.Id))
        {
            var more = alike.Count() > MostGone ? $", and {alike.Count() - MostGone:N0} more in the report" : "";
            StandardError.Warn(
                $"gone since run {changes!.PreviousRunId}, where their priority was {Words.Of(alike.Key)}: "
                    + $"{string.Join(", ", alike.Take(MostGone))}{more}"
            );
        }
    }

    private static void PrintFieldWork(RunChanges? changes, string? currency)
    {
        if (changes?.Work is not { } work)
        {
            return;
        }

        var visits = Counted(work.Counts.Select(kind => (Words.Of(kind.Key), kind.Value)), "none");
        var effect = work.AnnualLossRemoved switch
        {
            null => "",
            >= 0 and var fall => $". The work removed {fall:N0} {currency} a year of expected loss",
            var fall => $". After the work, the expected loss is {-fall:N0} {currency} a year higher",
        };
        TextTable.PrintSafe($"Since run {changes.PreviousRunId}: {visits}{effect}");
    }

    private static string Counted(IEnumerable<(string Name, long Count)> counts, string whenEmpty) =>
        string.Join(", ", counts.Select(item => $"{item.Name} ({item.Count:N0})").DefaultIfEmpty(whenEmpty));

    /// <summary>
    /// A column or a file that was not used may hold the very thing that fails a culvert. A folder's notes in Markdown
    /// cannot.
    /// </summary>
    private void PrintFileWarnings()
    {
        var warnings = store
            .Snapshots.Findings(run.Id)
            .Take(MostScanned)
            .Where(finding =>
                finding is { Severity: Severity.Warning, Row: null, Id: null }
                && Path.GetExtension(finding.File) != ".md"
            );
        foreach (var finding in warnings.Take(MostFindings))
        {
            PrintFinding(finding);
        }
    }

    private static void PrintFinding(Finding finding)
    {
        var row = finding.Row is null ? "" : $", row {finding.Row}";
        var column = finding.Column is null ? "" : $", {finding.Column}";
        Console.Error.WriteLine(
            TextTable.Safe($"{Words.Of(finding.Severity)}: {finding.File}{row}{column}: {finding.Message}")
        );
    }

    private void PrintErrors(long count)
    {
        var errors = store
            .Snapshots.Findings(run.Id)
            .Where(finding => finding.Severity is Severity.Error or Severity.Rejected);
        foreach (var finding in errors.Take((int)Math.Min(count, MostFindings)))
        {
            PrintFinding(finding);
        }

        if (count > MostFindings)
        {
            Console.Error.WriteLine($"… and {count - MostFindings:N0} more in findings.csv");
        }
    }
}
