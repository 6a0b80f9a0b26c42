using System.Security.Cryptography;
using System.Text;

namespace RiskPipeline.Reporting.Html;

/// <summary>The styles and script of every page. A file holds them inline; a server may serve them.</summary>
public static class PageAssets
{
    private static readonly string[] Scripts = ["map-layers.js", "map.js", "list.js", "file-rows.js", "sheets.js"];

    public static string Css { get; } = Read("base.css") + Read("report.css") + Read("charts.css") + Read("media.css");

    /// <summary>A server may add to it, and use its functions.</summary>
    public static string Script { get; } = $"'use strict';\n{string.Concat(Scripts.Select(Read))}";

    /// <summary>Allows the two inline assets and the map's tiles, and nothing else.</summary>
    internal static string InlinePolicy(ReportSettings settings) =>
        $"default-src 'none'; style-src '{Hash(Css)}'; script-src '{Hash(Script)}'; img-src {$"data: {settings.TileOrigin()}".Trim()}; base-uri 'none'; form-action 'none'";

    private static string Hash(string text) =>
        "sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    // A browser hashes inline text after it has turned every line ending into a line feed.
    private static string Read(string name)
    {
        using var reader = new StreamReader(
            typeof(PageAssets).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name)
        );
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
