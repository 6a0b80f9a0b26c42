using System.Text.Json;
using MemoryPack;
using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Host.Commands;

/// <summary>
/// Most of a short command's time is the serialisers' first use, which cannot be precompiled.
/// A second core gets through it while the first parses the command line and starts the store and the bus.
/// </summary>
internal static class WarmUp
{
    public static void Begin(string? command)
    {
        if (Environment.ProcessorCount > 1 && command is ("run" or "rerun"))
        {
            new Thread(Serialisers) { IsBackground = true }.Start();
        }
    }

    private static void Serialisers()
    {
        _ = MemoryPackFormatterProvider.IsRegistered<string>();
        RoundTrip(new RunInputs("", new(), new(), [], new()));
        RoundTrip(new RunSummary());
    }

    private static void RoundTrip<T>(T value) =>
        JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, SettingsJson.Options), SettingsJson.Options);
}
