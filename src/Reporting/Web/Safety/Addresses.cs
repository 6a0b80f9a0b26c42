using System.Net;
using RiskPipeline.Model;

namespace RiskPipeline.Reporting.Web.Safety;

/// <summary>Where the server listens, and the names that it answers to.</summary>
internal sealed class Addresses
{
    private const string Localhost = "localhost";

    private readonly bool isReachedByAddress;

    /// <exception cref="UnusableInputException">
    /// An address is unreadable, or reachable by others while there are no tokens.
    /// </exception>
    public Addresses(ServeSettings settings)
    {
        List<Uri> urls = [.. settings.Urls.Split([';', ','], StringSplitOptions.TrimEntries).Select(Parse)];
        var exposed = urls.Find(url => !IsLoopback(url.Host));
        if (exposed is not null && !settings.HasTokens())
        {
            throw new UnusableInputException(
                $"Other machines could reach {exposed.Authority}, so it needs access tokens. Set serve.read_tokens or serve.run_tokens, or listen on 127.0.0.1."
            );
        }

        isReachedByAddress = exposed is not null || settings.AllowedHosts.Any(IsAddress);

        // Host filtering takes 0.0.0.0 and [::] to allow every name.
        Names =
        [
            Localhost,
            .. settings.AllowedHosts.Concat(urls.Select(url => url.Host)).Where(host => !IsAddress(host)),
        ];

        // Spelt anew from what was checked, since Kestrel takes any host that it cannot read to mean every interface.
        Urls =
        [
            .. urls.Select(url =>
                $"http://{(url is { Host: Localhost, Port: 0 } ? IPAddress.Loopback : url.Host)}:{url.Port}"
            ),
        ];
    }

    public string[] Urls { get; }

    /// <summary>Any other name is refused, which stops another site from pointing its own at this server.</summary>
    public string[] Names { get; }

    /// <summary>No other site can own a bare address, so one that can reach this server needs no listing.</summary>
    public bool IsOwnAddress(HostString host) => IsAddress(host.Host) && (isReachedByAddress || IsLoopback(host.Host));

    private static bool IsAddress(string host) => IPAddress.TryParse(host, out _);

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
