using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using RiskPipeline.Pipeline;

namespace RiskPipeline.Host.Workers;

/// <summary>
/// Answers <c>/health/live</c> while the process runs, and <c>/health/ready</c> while it can do its job.
/// </summary>
internal static class HealthServer
{
    /// <param name="health">Null while the worker is still waiting to start.</param>
    public static async Task<WebApplication> StartAsync(
        string url,
        Func<WorkerHealth?> health,
        CancellationToken cancellation
    )
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(url);
        var app = builder.Build();
        app.Run(async context =>
        {
            var (status, text) = context.Request.Path.Value switch
            {
                "/health/live" => (StatusCodes.Status200OK, "live"),
                "/health/ready" => await ReadinessAsync(health()),
                _ => (StatusCodes.Status404NotFound, "not found"),
            };
            context.Response.StatusCode = status;
            context.Response.ContentType = "text/plain";
            await context.Response.WriteAsync(text, context.RequestAborted);
        });
        await app.StartAsync(cancellation);
        return app;
    }

    private static async Task<(int Status, string Text)> ReadinessAsync(WorkerHealth? health)
    {
        var lack = health is null ? "starting" : await health.LackAsync();
        return lack is null ? (StatusCodes.Status200OK, "ready") : (StatusCodes.Status503ServiceUnavailable, lack);
    }
}
