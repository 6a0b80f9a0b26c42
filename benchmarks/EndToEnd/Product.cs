using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;

namespace RiskPipeline.Benchmarks.EndToEnd;

/// <summary>One call of the command, from the start of its process to the end.</summary>
internal sealed record Measurement(double Seconds, double CpuSeconds, double PeakMiB, string Output)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public double StageS(string stage) => Json.GetProperty("timings").GetProperty($"{stage}_s").GetDouble();

    public override string ToString() =>
        $"{Seconds:0.0} s (ingest {StageS("ingest"):0.0}, compute {StageS("compute"):0.0}, reporting {StageS("reporting"):0.0}), {CpuSeconds:0.0} CPU s, "
        + $"{Json.GetProperty("culverts").GetInt64() / Seconds:N0} culverts/s, peak {PeakMiB:0} MiB";
}

/// <summary>The installed command.</summary>
internal sealed class Product(string executable)
{
    public Running Start(params IEnumerable<string> arguments) =>
        new(
            Process.Start(
                new ProcessStartInfo(executable, arguments)
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!
        );

    public async Task<Measurement> MeasureAsync(params IEnumerable<string> arguments)
    {
        var clock = Stopwatch.StartNew();
        using var running = Start(arguments);
        var output = await running.FinishAsync();
        return new Measurement(clock.Elapsed.TotalSeconds, running.CpuSeconds, running.PeakMiB, output);
    }
}

/// <summary>A process whose peak memory is watched. Disposing of it kills it.</summary>
internal sealed class Running : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> output = [];
    private readonly ConcurrentQueue<string> errors = [];
    private readonly Timer watch;

    public Running(Process process)
    {
        this.process = process;
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => errors.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        watch = new Timer(_ => Sample(), null, 50, 100);
    }

    /// <summary>The kernel's high-water mark of resident memory, as last seen.</summary>
    public double PeakMiB { get; private set; }

    /// <summary>As last seen.</summary>
    public double CpuSeconds { get; private set; }

    public async Task<string> FinishAsync()
    {
        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? string.Join('\n', output) : throw Ended();
    }

    /// <summary>The first line, on either stream, that holds the text.</summary>
    public async Task<string> WaitForAsync(string text)
    {
        string? line;
        while ((line = output.Concat(errors).FirstOrDefault(printed => printed.Contains(text))) is null)
        {
            await (process.HasExited ? throw Ended() : Task.Delay(20));
        }

        return line;
    }

    public void Dispose()
    {
        watch.Dispose();
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private InvalidOperationException Ended() =>
        new($"The command exited with {process.ExitCode}: {string.Join('\n', errors)}");

    private void Sample()
    {
        try
        {
            process.Refresh();
            PeakMiB = Math.Max(PeakMiB, process.PeakWorkingSet64 / 1048576.0);
            CpuSeconds = process.TotalProcessorTime.TotalSeconds;
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It has just ended.
        }
    }
}
