namespace RiskPipeline.Pipeline;

/// <summary>The bus, as the dispatcher sees it.</summary>
internal interface IMessenger
{
    Task SendAsync(IWorkMessage message, Lane lane, CancellationToken cancellation);

    Task PublishAsync(RunEvent outcome, CancellationToken cancellation);
}
