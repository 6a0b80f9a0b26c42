using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace RiskPipeline.Host.Workers;

/// <summary>
/// A long-lived process's logs, on standard error, and its traces and metrics, which leave only if an OTLP endpoint is
/// named.
/// </summary>
internal sealed class Observability : IDisposable
{
    private readonly OpenTelemetrySdk? telemetry;

    public Observability(WorkerSettings settings)
    {
        Logs = LoggerFactory.Create(logging =>
        {
            // The stages log each failure once with its run id, where the bus would add a line per retry.
            logging
                .AddFilter("MassTransit", LogLevel.Warning)
                .AddFilter("MassTransit.ReceiveTransport", LogLevel.Critical);
            logging.AddFilter("Microsoft", LogLevel.Warning);

            // The command says why a worker ends, and the stages why it is not ready.
            logging
                .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
                .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None);
            logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
            if (settings.LogFormat == LogFormat.Json)
            {
                logging.AddJsonConsole(json =>
                {
                    json.TimestampFormat = "O";
                    json.UseUtcTimestamp = true;
                });
            }
            else
            {
                logging.AddSimpleConsole(text =>
                {
                    text.TimestampFormat = "yyyy-MM-ddTHH:mm:ssZ ";
                    text.UseUtcTimestamp = true;
                    text.SingleLine = true;
                });
            }
        });
        if (!string.IsNullOrEmpty(Environment.GetEnvironmentVariable("OTEL_EXPORTER_OTLP_ENDPOINT")))
        {
            telemetry = OpenTelemetrySdk.Create(sdk =>
                sdk.ConfigureResource(service =>
                        service
                            .Clear()
                            .AddService("riskpipeline", serviceVersion: Product.Version)
                            .AddEnvironmentVariableDetector()
                    )
                    .WithTracing(traces => traces.AddSource(Product.Name, "MassTransit").AddOtlpExporter())
                    .WithMetrics(metrics => metrics.AddMeter(Product.Name, "System.Runtime").AddOtlpExporter())
            );
        }
    }

    public ILoggerFactory Logs { get; }

    public void Dispose()
    {
        telemetry?.Dispose();
        Logs.Dispose();
    }
}
