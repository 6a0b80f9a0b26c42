using System.Net;
using Microsoft.AspNetCore.Http;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Reporting.Web.Safety;

/// <summary>Where the server listens, and the names that it answers to.</summary>
internal sealed class Addresses
{
    private const string Localhost = "localhost";

    private readonly HashSet<string> names;
    private readonly bool isExposed;

    /// <exception cref="UnusableInputException">
    /// An address is unreadable, or reachable by others while there are no tokens.
    /// </exception>
    public Addresses(ServeSettings settings)
    {
        List<Uri> urls = [.. settings.Urls.Split([';', ','], StringSplitOptions.TrimEntries).Select(Parse)];
        var exposed = urls.Find(url => !IsLoopback(url.Host));
        if (exposed is not null && settings.ReadTokens.Count + settings.RunTokens.Count == 0)
        {
            throw new UnusableInputException(
                $"Other machines could reach {exposed.Authority}, so it needs access tokens. Set serve.read_tokens or serve.run_tokens, or listen on 127.0.0.1."
            );
        }

        isExposed = exposed is not null;
        names = new([.. settings.AllowedHosts, .. urls.Select(url => url.Host)], StringComparer.OrdinalIgnoreCase);

        // Spelt anew from what was checked, since Kestrel takes any host that it cannot read to mean every interface.
        Urls =
        [
            .. urls.Select(url =>
                $"http://{(url is { Host: Localhost, Port: 0 } ? IPAddress.Loopback : url.Host)}:{url.Port}"
            ),
        ];
    }

    public string[] Urls { get; }

    /// <summary>
    /// Stops DNS rebinding, in which another site points its own name at this server. That takes a name, so a bare
    /// address is harmless.
    /// </summary>
    public bool Answers(HostString host) =>
        IsLoopback(host.Host) || names.Contains(host.Host) || (isExposed && IPAddress.TryParse(host.Host, out _));

    private static bool IsLoopback(string host) =>
        host.Equals(Localhost, StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static Uri Parse(string text) =>
        Uri.TryCreate(text.Replace("://*", "://[::]").Replace("://+", "://[::]"), UriKind.Absolute, out var url)
        && url is { Scheme: "http", PathAndQuery: "/", UserInfo: "" }
            ? url
            : throw new UnusableInputException(
                $"serve.urls: '{text}' should read like http://127.0.0.1:5080. For HTTPS, put a reverse proxy in front."
            );
}
