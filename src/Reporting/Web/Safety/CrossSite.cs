namespace RiskPipeline.Reporting.Web.Safety;

/// <summary>
/// Refuses changes that another site asks for. Browsers say where a request comes from, in headers that no page can
/// set. A client that says nothing is let through to the API alone, which takes only JSON: no form can send that.
/// </summary>
internal static class CrossSite
{
    public static Task RefuseAsync(HttpContext context, RequestDelegate next)
    {
        var isReading = HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method);
        return isReading || !IsFromElsewhere(context.Request)
            ? next(context)
            : throw new RefusalException(
                403,
                "Another site cannot make changes here.",
                "Et annet nettsted kan ikke gjøre endringer her."
            );
    }

    private static bool IsFromElsewhere(HttpRequest request) =>
        (request.Headers["Sec-Fetch-Site"].ToString(), request.Headers.Origin.ToString()) switch
        {
            (not "" and var site, _) => site != "same-origin",
            (_, "") => !request.IsApi(),
            (_, var origin) => !Uri.TryCreate(origin, UriKind.Absolute, out var url)
                || !url.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase),
        };
}
