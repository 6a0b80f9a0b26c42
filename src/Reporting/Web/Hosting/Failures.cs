using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Reporting.Web.Pages;

namespace RiskPipeline.Reporting.Web.Hosting;

/// <summary>
/// The one place where an error becomes an answer: RFC 9457 problem details for programs, and a page for people.
/// </summary>
internal sealed partial class Failures(ILogger<Failures> logger)
{
    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: 400 or 404 or 405 or 415 } bare)
            {
                await AnswerAsync(context, new(bare.StatusCode, CauseOf(bare.StatusCode)));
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

    /// <summary>Of the refusals that host filtering and routing leave without words.</summary>
    private static Phrase CauseOf(int status) =>
        status switch
        {
            400 => new(
                "This server does not answer to that name. Add it to serve.allowed_hosts.",
                "Tjeneren svarer ikke på dette navnet. Legg det til i serve.allowed_hosts."
            ),
            415 => new("Send the request as application/json.", "Send forespørselen som application/json."),
            _ => new("There is nothing for this request at this address.", "Det finnes ingenting på denne adressen."),
        };

    // The cause is for the log alone: it may name the database or a path.
    private RefusalException Unexpected(Exception error, HttpContext context)
    {
        LogFailed(error, context.GetEndpoint()?.DisplayName);
        return Store.IsOutage(error)
            ? new(
                503,
                "The store cannot be reached just now. Try again shortly.",
                "Databasen svarer ikke akkurat nå. Prøv igjen om litt."
            )
            : new(
                500,
                "The request failed. The server's log says why.",
                "Forespørselen feilet. Årsaken står i tjenerens logg."
            );
    }

    private static async Task AnswerAsync(HttpContext context, RefusalException refusal)
    {
        context.Response.StatusCode = refusal.Status;
        if (refusal.Status == StatusCodes.Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }

        var request = context.Request;
        var isForPrograms =
            request.IsApi() || request.Path == "/openapi.json" || request.Path.StartsWithSegments("/health");
        var isFollowedLink = request.Headers.Accept.ToString().StartsWith("text/html", StringComparison.Ordinal);
        var answer =
            isForPrograms && !isFollowedLink
                ? Results.Problem(
                    refusal.Message,
                    statusCode: refusal.Status,
                    title: ReasonPhrases.GetReasonPhrase(refusal.Status)
                )
                : PageEndpoints.Refusal(context, refusal);
        await answer.ExecuteAsync(context);
    }

    [LoggerMessage(LogLevel.Error, "{Endpoint} failed")]
    private partial void LogFailed(Exception error, string? endpoint);
}
