using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;

namespace RiskPipeline.Host.Workers;

internal static class HealthEndpoints
{
    /// <summary>Answers <c>/health/live</c> while the process runs, and <c>/health/ready</c> by its check.</summary>
    public static void AnswerHealthAt(this IHostBuilder builder, string url) =>
        builder.ConfigureWebHost(
            web => web.UseKestrelCore().UseUrls(url).Configure(Map),
            options => options.SuppressEnvironmentConfiguration = true
        );

    private static void Map(IApplicationBuilder app) =>
        app.UseHealthChecks(
                "/health/live",
                new HealthCheckOptions { Predicate = _ => false, ResponseWriter = WriteAsync }
            )
            .UseHealthChecks("/health/ready", new HealthCheckOptions { ResponseWriter = WriteAsync });

    private static Task WriteAsync(HttpContext context, HealthReport report)
    {
        context.Response.ContentType = "text/plain";
        return context.Response.WriteAsync(report.Entries.Values.SingleOrDefault().Description ?? "live");
    }
}
