using System.CommandLine;
using RiskPipeline.Contracts.Settings;

namespace RiskPipeline.Host.Commands;

internal sealed class PlanCommand() : SettingsCommand("plan", "Plan.", "plan")
{
    protected override Task<int> RunAsync(ParseResult parsed, PipelineSettings settings, CancellationToken cancellation) => Task.FromResult(ExitCode.Failed);
}
