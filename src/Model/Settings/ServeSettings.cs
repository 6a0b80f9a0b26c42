namespace RiskPipeline.Model.Settings;

/// <summary>The <c>[serve]</c> settings. They hold secrets, so they are never printed.</summary>
public sealed record ServeSettings
{
    private const int ShortestToken = 16;

    /// <summary>Where to listen. Semicolons separate several addresses.</summary>
    public string Urls { get; init; } = "http://127.0.0.1:5080";

    /// <summary>The names that clients may use for this server, beside those in <see cref="Urls"/>.</summary>
    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    public IReadOnlyList<string> ReadTokens { get; init; } = [];

    /// <summary>Tokens that may request runs as well as read.</summary>
    public IReadOnlyList<string> RunTokens { get; init; } = [];

    /// <summary>How much temporary disk the downloads may keep. The newest is kept whatever its size.</summary>
    public int DownloadCacheMb { get; init; } = 2000;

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
            .. SettingChecks.Within("serve.download_cache_mb", DownloadCacheMb, 0, 1_000_000),
        ];

    private static IEnumerable<string> TokenProblems(string key, IReadOnlyList<string> tokens) =>
        tokens.Any(token => token.Length < ShortestToken || token.AsSpan().ContainsAnyExceptInRange('!', '~'))
            ? [$"each of {key} needs at least {ShortestToken} ASCII characters and no spaces"]
            : [];
}
