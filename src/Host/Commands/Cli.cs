using System.Runtime.InteropServices;
using System.Text;

namespace RiskPipeline.Host.Commands;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int Unusable = 2;
}

/// <summary>
/// The command line's root: its commands, its signals, and the one place where an error becomes a message and an exit
/// code.
/// </summary>
internal static class Cli
{
    public static RootCommand Root() =>
        new(
            "Ranks road and railway culverts by their risk of failing in a flood.\nExample: riskpipeline run samples/soknedal"
        )
        {
            RunCommand.Create(),
            AssessCommand.Create(),
            CheckCommand.Create(),
            SizeCommand.Create(),
            PlanCommand.Create(),
            StormCommand.Create(),
            ReportCommand.Create(),
            RunsCommand.Create(),
            RerunCommand.Create(),
            WorkerCommand.Create(),
            ServeCommand.Create(),
            GenerateCommand.Create(),
        };

    public static async Task<int> RunAsync(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => StopGently(signal, stop));
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => StopGently(signal, stop));
        var parsed = Root().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Misused(parsed);
        }

        try
        {
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
                stop.Token
            );
        }
        catch (Exception error)
        {
            var isStopped = error is OperationCanceledException && stop.IsCancellationRequested;
            await Console.Error.WriteLineAsync(isStopped ? "Stopped." : $"error: {Secrets.Hide(error.Message)}");
            return error is UnusableInputException ? ExitCode.Unusable : ExitCode.Failed;
        }
    }

    // A second signal ends the process at once, which the store survives too.
    private static void StopGently(PosixSignalContext signal, CancellationTokenSource stop)
    {
        signal.Cancel = !stop.IsCancellationRequested;
        _ = stop.CancelAsync();
    }

    private static int Misused(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string[] known =
        [
            .. command.Options.Select(option => option.Name),
            .. command.Subcommands.Select(subcommand => subcommand.Name),
            "--help",
        ];
        var hint =
            parsed.UnmatchedTokens is [var token, ..] && Spelling.Nearest(token, known) is { Edits: <= 3 } nearest
                ? $" Did you mean '{nearest.Name}'?"
                : "";
        foreach (var error in parsed.Errors)
        {
            Console.Error.WriteLine($"error: {Secrets.Hide(error.Message)}");
        }

        Console.Error.WriteLine($"Add --help for the usage.{hint}");
        return ExitCode.Unusable;
    }
}
