using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings;

/// <summary>The <c>[serve]</c> settings. They hold secrets, so they are never printed.</summary>
public sealed record ServeSettings
{
    private const int ShortestToken = 16;

    /// <summary>Where to listen. Semicolons separate several addresses.</summary>
    public string Urls { get; init; } = "http://127.0.0.1:5080";

    /// <summary>The host names that clients use, without scheme or port. Any other not in urls is refused.</summary>
    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    /// <summary>Tokens that may read. Once any token is set, everyone needs one.</summary>
    public IReadOnlyList<string> ReadTokens { get; init; } = [];

    /// <summary>Tokens that may request runs as well as read.</summary>
    public IReadOnlyList<string> RunTokens { get; init; } = [];

    /// <summary>How much temporary disk the downloads may keep. The newest is kept whatever its size.</summary>
    [Range(0, 1_000_000)]
    public int DownloadCacheMb { get; init; } = 2000;

    public bool HasTokens() => ReadTokens.Count + RunTokens.Count > 0;

    public override string ToString() => nameof(ServeSettings);

    public IEnumerable<string> Problems() =>
        [
            .. TokenProblems("serve.read_tokens", ReadTokens),
            .. TokenProblems("serve.run_tokens", RunTokens),
            .. ReadTokens
                .Intersect(RunTokens)
                .Take(1)
                .Select(_ => "a token is in both serve.read_tokens and serve.run_tokens"),
            .. AllowedHosts
                .Where(host => Uri.CheckHostName(host) == UriHostNameType.Unknown)
                .Select(host =>
                    $"serve.allowed_hosts: '{host}' must be a host name alone, with no scheme, port or wildcard"
                ),
        ];

    private static IEnumerable<string> TokenProblems(string key, IReadOnlyList<string> tokens) =>
        tokens.Any(token => token.Length < ShortestToken || token.AsSpan().ContainsAnyExceptInRange('!', '~'))
            ? [$"each of {key} needs at least {ShortestToken} ASCII characters and no spaces"]
            : [];
}
