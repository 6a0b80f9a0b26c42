using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Reporting.Web.Safety;

/// <summary>What a request is allowed.</summary>
/// <param name="IsSignedIn">Whether it has a session that it can end.</param>
internal sealed record Visitor(Right Right, bool IsSignedIn)
{
    public static Visitor Of(HttpContext context) => context.Features.Get<Visitor>() ?? new(Right.None, false);
}

/// <summary>
/// Stands before every endpoint. Unless one is marked anonymous, reading it needs the right to read and anything else
/// the right to run.
/// </summary>
internal sealed class Guard(Addresses addresses, Tokens tokens)
{
    public const string Cookie = "riskpipeline-session";

    private const string Bearer = "Bearer ";

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var isReading = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (!addresses.Answers(request.Host))
        {
            throw new RefusalException(
                400,
                new Phrase(
                    "This server does not answer to that name. Add it to serve.allowed_hosts.",
                    "Tjeneren svarer ikke på dette navnet. Legg det til i serve.allowed_hosts."
                )
            );
        }

        if (!isReading && IsCrossSite(request))
        {
            throw new RefusalException(
                403,
                new Phrase("Another site cannot make changes here.", "Et annet nettsted kan ikke gjøre endringer her.")
            );
        }

        var visitor = Identify(request);
        context.Features.Set(visitor);
        var isOpenToAll = context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;
        var needed = isReading ? Right.Read : Right.Run;
        if (isOpenToAll || visitor.Right >= needed)
        {
            return next(context);
        }

        if (visitor.Right == Right.None)
        {
            throw new RefusalException(
                401,
                new Phrase("A valid access token is needed.", "Du trenger en gyldig tilgangsnøkkel.")
            );
        }

        throw new RefusalException(
            403,
            new Phrase(
                "This token may read, but not request runs.",
                "Denne nøkkelen kan lese, men ikke bestille kjøringer."
            )
        );
    }

    /// <summary>
    /// Browsers say where a request comes from, in headers that no page can set. A client that says nothing is let
    /// through to the API alone, which takes only JSON: no form can send that.
    /// </summary>
    private static bool IsCrossSite(HttpRequest request) =>
        (request.Headers["Sec-Fetch-Site"].ToString(), request.Headers.Origin.ToString()) switch
        {
            (not "" and var site, _) => site != "same-origin",
            (_, "") => !request.IsApi(),
            (_, var origin) => !Uri.TryCreate(origin, UriKind.Absolute, out var url)
                || !url.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase),
        };

    private Visitor Identify(HttpRequest request)
    {
        if (!tokens.AreRequired)
        {
            return new(Right.Run, false);
        }

        if (
            request.Headers.Authorization.ToString() is var header
            && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
        )
        {
            return new(tokens.OfToken(header[Bearer.Length..].Trim()), false);
        }

        var right = tokens.OfSession(request.Cookies[Cookie] ?? "");
        return new(right, right > Right.None);
    }
}
