using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RiskPipeline.Reporting.Web.Api;
using RiskPipeline.Reporting.Web.Downloads;
using RiskPipeline.Reporting.Web.Pages;
using RiskPipeline.Reporting.Web.Runs;
using RiskPipeline.Reporting.Web.Safety;

namespace RiskPipeline.Reporting.Web.Hosting;

/// <summary>The pages and the API over one store.</summary>
/// <exception cref="Model.UnusableInputException">
/// It must not listen where the settings say. Nothing has been opened yet.
/// </exception>
public sealed class WebServer(PipelineSettings settings)
{
    private readonly Addresses addresses = new(settings.Serve);

    /// <summary>Returns once it listens. The caller stops it.</summary>
    public async Task<WebApplication> StartAsync(
        Store store,
        IRunControl pipeline,
        IStormControl storms,
        ILoggerFactory logs,
        CancellationToken cancellation
    )
    {
        // An empty builder reads no variable or file, so nothing but the checked addresses can be bound.
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = RunRequestJson.MostBytes;
            })
            .UseUrls(addresses.Urls);
        builder
            .Services.AddRoutingCore()
            .AddSingleton(logs)
            .AddSingleton(settings)
            .AddSingleton(store)
            .AddSingleton(pipeline)
            .AddSingleton(storms)
            .AddSingleton(settings.Serve)
            .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
            .AddSingleton<IHostLifetime, CallersLifetime>()
            .AddSingleton<RunCache>()
            .AddSingleton<RunOrders>()
            .AddSingleton<StormOrders>()
            .AddSingleton<DownloadCache>()
            .AddSingleton<Failures>()
            .AddHostFiltering(hosts =>
            {
                hosts.AllowedHosts = addresses.Names;
                hosts.AllowEmptyHosts = false;
                hosts.IncludeFailureMessage = false;
            })
            .AddHostedService<Preloader>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3));
        SignIn.AddTo(builder.Services);
        ApiDescription.AddTo(builder.Services);
        var app = builder.Build();
        app.Use(new ResponsePolicy(settings.Report).InvokeAsync);
        app.Use(app.Services.GetRequiredService<Failures>().InvokeAsync);
        app.UseWhen(http => !addresses.IsOwnAddress(http.Request.Host), named => named.UseHostFiltering());
        app.Use(CrossSite.RefuseAsync);
        app.UseRouting();
        app.UseAuthentication();
        app.UseAuthorization();
        var health = app.MapGroup("/health").AllowAnonymous().ExcludeFromDescription();
        health.MapGet("live", () => "live");
        health.MapGet("ready", () => Readiness(store, pipeline));
        ApiEndpoints.Map(app);
        PageEndpoints.Map(app);
        try
        {
            await app.StartAsync(cancellation);
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    private IResult Readiness(Store store, IRunControl pipeline)
    {
        store.Ping();
        var isStuck = pipeline.LongestWork.TotalSeconds > settings.Workers.StuckS;
        return isStuck
            ? Results.Text("stuck", statusCode: StatusCodes.Status503ServiceUnavailable)
            : Results.Text("ready");
    }

    /// <summary>Leaves the process's signals to the command line.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
