using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Reporting.Web.Pages;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Web.Hosting;

/// <summary>
/// The one place where an error becomes an answer: RFC 9457 problem details for programs, and a page for people.
/// </summary>
internal sealed partial class Failures(PageWriter pages, ILogger<Failures> logger)
{
    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 404 or 405 } unrouted)
            {
                await AnswerAsync(
                    context,
                    new(
                        unrouted.StatusCode,
                        new Phrase(
                            "There is nothing for this request at this address.",
                            "Det finnes ingenting på denne adressen."
                        )
                    )
                );
            }
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            await AnswerAsync(
                context,
                error switch
                {
                    RefusalException refusal => refusal,
                    BadHttpRequestException bad => new(bad.StatusCode, bad.Message),
                    _ => Unexpected(error, context),
                }
            );
        }
    }

    // The cause is for the log alone: it may name the database or a path.
    private RefusalException Unexpected(Exception error, HttpContext context)
    {
        LogFailed(error, context.GetEndpoint()?.DisplayName);
        return Store.IsOutage(error)
            ? new(
                503,
                new Phrase(
                    "The store cannot be reached just now. Try again shortly.",
                    "Databasen svarer ikke akkurat nå. Prøv igjen om litt."
                )
            )
            : new(
                500,
                new Phrase(
                    "The request failed. The server's log says why.",
                    "Forespørselen feilet. Årsaken står i tjenerens logg."
                )
            );
    }

    private async Task AnswerAsync(HttpContext context, RefusalException refusal)
    {
        context.Response.StatusCode = refusal.Status;
        if (refusal.Status == StatusCodes.Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }

        var answer =
            context.Request.IsApi()
            || context.Request.Path == "/openapi.json"
            || context.Request.Path.StartsWithSegments("/health")
                ? Results.Problem(
                    refusal.Message,
                    statusCode: refusal.Status,
                    title: ReasonPhrases.GetReasonPhrase(refusal.Status)
                )
                : await PageEndpoints.RefusalAsync(context, pages, refusal);
        await answer.ExecuteAsync(context);
    }

    [LoggerMessage(LogLevel.Error, "{Endpoint} failed")]
    private partial void LogFailed(Exception error, string? endpoint);
}
