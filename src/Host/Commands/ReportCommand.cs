using RiskPipeline.Host.Terminal;
using RiskPipeline.Reporting.Files;

namespace RiskPipeline.Host.Commands;

internal sealed class ReportCommand : SettingsCommand
{
    private readonly Option<long?> runId;
    private readonly Option<bool> json;

    public ReportCommand()
        : base(
            "report",
            "Write a stored run's reports again.",
            "report --run 12 --formats xlsx --language nb",
            SettingFlag.Out,
            SettingFlag.Formats,
            SettingFlag.Language,
            SettingFlag.Store
        )
    {
        runId = AddRunOption();
        json = AddJson();
    }

    protected override async Task<int> RunAsync(
        ParseResult parsed,
        PipelineSettings settings,
        CancellationToken cancellation
    )
    {
        using var store = Stores.OpenExisting(settings);
        var run = store.RequireComplete(parsed.GetValue(runId));
        var writer = new ReportWriter(store, settings);
        var folder = writer.FolderOnRequest(run);
        await writer.WriteAsync(run, folder, cancellation);
        RunPrinter.Print(store, run, folder, settings.Language, parsed.GetValue(json));
        return ExitCode.Done;
    }
}
