using Microsoft.Extensions.DependencyInjection;
using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Reporting.Web;

/// <summary>ASP.NET's request localisation needs cultures, which the program is built without.</summary>
internal static class ReadersLanguage
{
    private const string Cookie = "riskpipeline-language";

    public static PipelineSettings SettingsFor(HttpContext http)
    {
        var settings = http.RequestServices.GetRequiredService<PipelineSettings>();
        return settings with { Language = Of(http.Request, settings.Language) };
    }

    /// <summary>The one chosen on a page, else Norwegian for a Norwegian browser, else the server's.</summary>
    private static Language Of(HttpRequest request, Language usual)
    {
        if (request.Cookies[Cookie] is { } chosen)
        {
            return chosen == "nb" ? Language.Nb : Language.En;
        }

        var preferred = request.GetTypedHeaders().AcceptLanguage.MaxBy(one => one.Quality ?? 1)?.Value.Value;
        return preferred?.Split('-')[0] is "nb" or "nn" or "no" ? Language.Nb : usual;
    }

    /// <summary>Leads back to the page that the reader was on.</summary>
    public static async Task<IResult> ChooseAsync(HttpRequest request)
    {
        var form = await request.FormAsync();
        var lasting = new CookieOptions
        {
            MaxAge = TimeSpan.FromDays(365),
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
        };
        request.HttpContext.Response.Cookies.Append(Cookie, form["language"] == "nb" ? "nb" : "en", lasting);
        var from = request.GetTypedHeaders().Referer;
        return Requests.RedirectWithin(from is { IsAbsoluteUri: true } ? from.PathAndQuery : null);
    }
}
