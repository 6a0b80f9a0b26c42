using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Web.Api;
using RiskPipeline.Web.Downloads;
using RiskPipeline.Web.Hosting;
using RiskPipeline.Web.Pages;
using RiskPipeline.Web.Runs;
using RiskPipeline.Web.Safety;

namespace RiskPipeline.Web;

/// <summary>The pages and the API over one store.</summary>
public sealed class WebServer
{
    private readonly PipelineSettings settings;
    private readonly Addresses addresses;

    /// <exception cref="Contracts.UnusableInputException">
    /// It must not listen where the settings say. Nothing has been opened yet.
    /// </exception>
    public WebServer(PipelineSettings settings)
    {
        this.settings = settings;
        addresses = new Addresses(settings.Serve);
    }

    /// <summary>Returns once it listens. The caller stops it.</summary>
    public async Task<WebApplication> StartAsync(
        Store store,
        RunDispatcher dispatcher,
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
            .AddSingleton(dispatcher)
            .AddSingleton(addresses)
            .AddSingleton(new Tokens(settings.Serve, TimeProvider.System))
            .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
            .AddSingleton<IHostLifetime, CallersLifetime>()
            .AddSingleton<RunCache>()
            .AddSingleton<RunOrders>()
            .AddSingleton<DownloadCache>()
            .AddSingleton<Extracts>()
            .AddSingleton<PageWriter>()
            .AddSingleton<Failures>()
            .AddSingleton<Guard>()
            .AddHostedService<Preloader>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3));
        var app = builder.Build();
        app.Use(new ResponsePolicy(settings.Report).InvokeAsync);
        app.Use(app.Services.GetRequiredService<Failures>().InvokeAsync);
        app.UseRouting();
        app.Use(app.Services.GetRequiredService<Guard>().InvokeAsync);
        app.MapGet("/health/live", () => "live").AllowAnonymous();
        app.MapGet("/health/ready", () => Readiness(store, dispatcher)).AllowAnonymous();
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

    private IResult Readiness(Store store, RunDispatcher dispatcher)
    {
        store.Ping();
        var isStuck = dispatcher.LongestWork.TotalSeconds > settings.Workers.StuckS;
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
