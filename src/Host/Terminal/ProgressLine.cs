using System.Diagnostics;
using RiskPipeline.Pipeline;

namespace RiskPipeline.Host.Terminal;

/// <summary>
/// One line on standard error that is rewritten as a run advances. Where that is no terminal, a line a minute.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const int BarWidth = 24;

    private readonly bool isTerminal = !Console.IsErrorRedirected;
    private readonly Stopwatch elapsed = Stopwatch.StartNew();
    private string shown = "";
    private int minutesLogged;
    private string? missingWorker;

    public static string Describe(Run run) =>
        run.State switch
        {
            _ when run.MissingWorker is { } kind => RoleWords.Missing(kind),
            RunState.Requested => "Waiting for an ingest worker",
            RunState.Ingesting => "Reading",
            RunState.Deriving => $"Working on {run.Stage}: {run.ItemsDone:N0} of {run.Items:N0} steps",
            RunState.Assessing => $"Assessing {run.CulvertsAssessed:N0} of {run.Culverts:N0}",
            RunState.Ranking => "Ranking",
            RunState.Complete when run.AreFilesDue => "The list is published. Writing its files",
            _ => run.State.ToString(),
        };

    public void Show(Run run)
    {
        if (!isTerminal && run.MissingWorker is not null && run.MissingWorker != missingWorker)
        {
            StandardError.Warn($"run {run.Id} waits. {Describe(run)}");
        }

        missingWorker = run.MissingWorker;
        var filled = run.Culverts == 0 ? 0 : (int)(BarWidth * run.CulvertsAssessed / run.Culverts);
        Show(
            isTerminal
                ? $"{new string('█', filled)}{new string('░', BarWidth - filled)} {Describe(run)}"
                : $"Run {run.Id}: {Describe(run)}"
        );
    }

    public void Show(string text)
    {
        var line = $"{text} ({elapsed.Elapsed.TotalSeconds:0} s)";
        if (isTerminal && line != shown)
        {
            Console.Error.Write("\r" + line.PadRight(shown.Length));
            shown = line;
        }
        else if (!isTerminal && elapsed.Elapsed.TotalMinutes >= minutesLogged + 1)
        {
            Console.Error.WriteLine(line);
            minutesLogged++;
        }
    }

    public void Dispose() => Console.Error.Write(shown == "" ? "" : $"\r{new string(' ', shown.Length)}\r");
}
