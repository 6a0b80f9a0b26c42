using System.Security.Cryptography;
using System.Text;
using RiskPipeline.Reporting.Html;

namespace RiskPipeline.Reporting.Web.Assets;

/// <summary>The report's styles or script, followed by what the served pages add.</summary>
internal sealed class Asset
{
    private readonly byte[] content;
    private readonly string mediaType;

    private Asset(string shared, string name, string mediaType)
    {
        using var own = new StreamReader(
            typeof(Asset).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name)
        );
        content = Encoding.UTF8.GetBytes(shared + own.ReadToEnd());
        this.mediaType = mediaType;
        Path = $"/assets/{name}";
        Url = $"{Path}?v={Convert.ToHexStringLower(SHA256.HashData(content), 0, 6)}";
    }

    public static Asset Styles { get; } = new(PageAssets.Css, "serve.css", "text/css; charset=utf-8");

    public static Asset Script { get; } = new(PageAssets.Script, "serve.js", "text/javascript; charset=utf-8");

    public string Path { get; }

    /// <summary>It changes with the content, so a browser may keep it for good.</summary>
    public string Url { get; }

    public IResult Send(HttpResponse response)
    {
        response.Headers.CacheControl = "public, max-age=31536000, immutable";
        return Results.Bytes(content, mediaType);
    }
}
