namespace RiskPipeline.Reporting.Web.Safety;

/// <summary>
/// Headers on every answer: no script but our own runs, nothing but map tiles is fetched from elsewhere, and no other
/// site embeds it.
/// </summary>
internal sealed class ResponsePolicy(ReportSettings report)
{
    private readonly string contentPolicy =
        $"default-src 'none'; script-src 'self'; style-src 'self'; img-src {$"data: {report.TileOrigin()}".Trim()}; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = contentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Referrer-Policy"] = "strict-origin-when-cross-origin";
        return next(context);
    }
}
