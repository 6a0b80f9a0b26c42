using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace RiskPipeline.Host.Workers;

/// <summary>
/// Answers <c>/health/live</c> while the process runs, and <c>/health/ready</c> while it reaches the store and the bus.
/// </summary>
internal static class HealthServer
{
    /// <param name="pipeline">Null while the worker is still waiting to start.</param>
    public static async Task<WebApplication> StartAsync(
        string url,
        Func<Pipeline?> pipeline,
        CancellationToken cancellation
    )
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(url);
        var app = builder.Build();
        app.Run(context =>
        {
            var (status, text) = context.Request.Path.Value switch
            {
                "/health/live" => (StatusCodes.Status200OK, "live"),
                "/health/ready" => Lacking(pipeline()) is { } lack
                    ? (StatusCodes.Status503ServiceUnavailable, lack)
                    : (StatusCodes.Status200OK, "ready"),
                _ => (StatusCodes.Status404NotFound, "not found"),
            };
            (context.Response.StatusCode, context.Response.ContentType) = (status, "text/plain");
            return context.Response.WriteAsync(text, context.RequestAborted);
        });
        await app.StartAsync(cancellation);
        return app;
    }

    private static string? Lacking(Pipeline? pipeline)
    {
        try
        {
            pipeline?.Store.Ping();
            return pipeline is null ? "starting"
                : pipeline.IsBusHealthy ? null
                : "no broker";
        }
        catch (Exception error) when (error is System.Data.Common.DbException || Storage.Store.IsOutage(error))
        {
            return "no store";
        }
    }
}
