using System.Collections.Concurrent;
using System.Diagnostics;

namespace RiskPipeline.Cluster.Tests.Rig;

/// <summary>The real command, left running in a process of its own.</summary>
internal sealed class Running : IDisposable
{
    private readonly ConcurrentQueue<string> lines = [];
    private readonly Process process;

    public Running(ProcessStartInfo start)
    {
        // A background job inherits SIGINT as ignored, where a user's terminal does not.
        if (OperatingSystem.IsLinux())
        {
            start.ArgumentList.Insert(0, start.FileName);
            start.ArgumentList.Insert(0, "--default-signal=INT");
            start.FileName = "env";
        }

        process = Process.Start(start) ?? throw new InvalidOperationException("The command did not start.");
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public IEnumerable<string> Lines => lines;

    public string Log => string.Join('\n', lines);

    public Task LogsAsync(string text) =>
        Wait.UntilAsync(
            () =>
                Log.Contains(text)
                || (process.HasExited ? throw new InvalidOperationException($"It ended:\n{Log}") : false),
            text
        );

    public async Task SignalAsync(string signal) =>
        (
            await Tool.RunAsync(
                new ProcessStartInfo("sh", ["-c", $"kill -s {signal} {process.Id}"])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )
        ).Succeeded();

    public async Task<int> ExitCodeAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Wait.Limit);
        return process.ExitCode;
    }

    /// <summary>Sends the signal and returns the exit code.</summary>
    public async Task<int> EndAsync(string signal)
    {
        await SignalAsync(signal);
        return await ExitCodeAsync();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"--- {string.Join(' ', process.StartInfo.ArgumentList.Skip(3))}\n{string.Join('\n', lines.TakeLast(60))}"
        );
        process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is { } text)
        {
            lines.Enqueue(text);
        }
    }
}
