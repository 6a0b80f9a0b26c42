using Microsoft.AspNetCore.Http;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Reporting.Web.Safety;

/// <summary>
/// Trades a token for a session cookie. The token comes in a form's body, never in an address, where logs and histories
/// would keep it.
/// </summary>
internal static class SignIn
{
    public static async Task<IResult> StartAsync(HttpRequest request, Tokens tokens)
    {
        var form = await request.FormAsync();
        var token = form["token"].ToString().Trim();
        if (tokens.OfToken(token) == Right.None)
        {
            throw new RefusalException(401, new Phrase("That token is not known here.", "Den nøkkelen er ukjent her."));
        }

        request.HttpContext.Response.Cookies.Append(
            Guard.Cookie,
            tokens.StartSession(token),
            new CookieOptions
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                MaxAge = Tokens.SessionLength,

                // Behind a proxy, only the browser knows that it came by HTTPS.
                Secure = request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
            }
        );
        return Results.Redirect(form["to"].Text() is { } path && IsLocal(path) ? path : "/");
    }

    public static IResult End(HttpResponse response)
    {
        response.Cookies.Delete(Guard.Cookie);
        return Results.Redirect("/sign-in");
    }

    private static bool IsLocal(string path) =>
        path is ['/', not ('/' or '\\'), ..] && !path.AsSpan().ContainsAnyExceptInRange('!', '~');
}
