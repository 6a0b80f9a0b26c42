using RiskPipeline.Reporting.Files;

namespace RiskPipeline.Host.Commands;

internal static class ReportCommand
{
    public static Command Create() =>
        new Verb(
            "report",
            "Write a stored run's reports again.",
            "report --run 12 --formats xlsx --language nb",
            [.. SettingFlag.OfReport, SettingFlag.Store, Flags.Run, Flags.Json],
            RunAsync
        );

    private static async Task RunAsync(Call call)
    {
        using var store = Stores.OpenExisting(call.Settings);
        var run = store.RequireComplete(call.Get(Flags.Run));
        var writer = new ReportWriter(store, call.Settings);
        var folder = writer.FolderOnRequest(run);
        await writer.WriteAsync(run, folder, call.Cancellation);
        call.Answer(store, run, folder);
    }
}
