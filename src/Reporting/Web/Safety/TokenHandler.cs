using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace RiskPipeline.Reporting.Web.Safety;

/// <summary>Knows a program by its token, and a browser by the session that it got for one.</summary>
internal sealed class TokenHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logs,
    UrlEncoder encoder,
    ServeSettings settings
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "token";

    /// <summary>The role that may request runs.</summary>
    public const string Runner = "runner";

    private const string Bearer = "Bearer ";

    /// <summary>Null for a token that is not known.</summary>
    public static ClaimsPrincipal? Holder(string token, ServeSettings settings, string scheme)
    {
        var mayRun = IsAmong(token, settings.RunTokens);
        var mayRead = IsAmong(token, settings.ReadTokens);
        return mayRun || mayRead ? User(mayRun, scheme) : null;
    }

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (!settings.HasTokens())
        {
            return AuthenticateResult.Success(new(User(mayRun: true, Name), Name));
        }

        var header = Request.Headers.Authorization.ToString();
        if (!header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase))
        {
            return await Context.AuthenticateAsync(SignIn.Scheme);
        }

        return Holder(header[Bearer.Length..].Trim(), settings, Name) is { } holder
            ? AuthenticateResult.Success(new(holder, Name))
            : AuthenticateResult.NoResult();
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties) =>
        throw new RefusalException(401, "A valid access token is needed.", "Du trenger en gyldig tilgangsnøkkel.");

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) =>
        throw new RefusalException(
            403,
            "This token may read, but not request runs.",
            "Denne nøkkelen kan lese, men ikke bestille kjøringer."
        );

    private static ClaimsPrincipal User(bool mayRun, string scheme) =>
        new(new ClaimsIdentity(mayRun ? [new Claim(ClaimTypes.Role, Runner)] : [], scheme));

    /// <summary>It takes the same time whatever is presented.</summary>
    private static bool IsAmong(string token, IReadOnlyList<string> known) =>
        known.Aggregate(false, (isFound, one) =>
            isFound | CryptographicOperations.FixedTimeEquals(Hash(token), Hash(one))
        );

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
