using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace RiskPipeline.Testing;

internal sealed record Outcome(int ExitCode, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Succeeded().Out);

    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit code {ExitCode}\n{Error}\n{Out}");
        return this;
    }
}

/// <summary>The real command, in a process of its own, for test projects that reference the host.</summary>
internal static class Tool
{
    public static ProcessStartInfo StartInfo(params IEnumerable<string> arguments) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "riskpipeline.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

    public static Task<Outcome> RunAsync(params IEnumerable<string> arguments) => RunAsync(StartInfo(arguments));

    public static async Task<Outcome> RunAsync(ProcessStartInfo start)
    {
        using var process = Process.Start(start) ?? throw new InvalidOperationException("The command did not start.");
        try
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(5));
            return new Outcome(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
