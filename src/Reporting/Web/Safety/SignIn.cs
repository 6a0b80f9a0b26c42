using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;

namespace RiskPipeline.Reporting.Web.Safety;

/// <summary>
/// Trades a token for a session cookie. The token comes in a form's body, never in an address, where logs and histories
/// would keep it.
/// </summary>
internal static class SignIn
{
    public const string Scheme = "session";

    /// <summary>Every endpoint then needs a token or a session, unless it is marked anonymous.</summary>
    public static void AddTo(IServiceCollection services)
    {
        // AddAuthentication would write keys to the home folder, though no session outlives the process.
        services
            .AddAuthenticationCore(authentication => authentication.DefaultScheme = TokenHandler.Name)
            .AddSingleton<IDataProtectionProvider>(new EphemeralDataProtectionProvider())
            .AddSingleton(TimeProvider.System)
            .AddWebEncoders();
        new AuthenticationBuilder(services)
            .AddScheme<AuthenticationSchemeOptions, TokenHandler>(TokenHandler.Name, null)
            .AddCookie(Scheme, Configure);
        services
            .AddAuthorizationBuilder()
            .AddFallbackPolicy("reader", policy => policy.RequireAuthenticatedUser())
            .AddPolicy(TokenHandler.Runner, policy => policy.RequireRole(TokenHandler.Runner));
    }

    public static async Task<IResult> StartAsync(HttpRequest request, ServeSettings settings)
    {
        var form = await request.FormAsync();
        var holder = TokenHandler.Holder(form["token"].ToString().Trim(), settings, Scheme)
            ?? throw new RefusalException(401, "That token is not known here.", "Den nøkkelen er ukjent her.");
        await request.HttpContext.SignInAsync(Scheme, holder, new() { IsPersistent = true });
        return Requests.RedirectWithin(form["to"].Text());
    }

    public static IResult End() => Results.SignOut(new() { RedirectUri = "/sign-in" }, [Scheme]);

    private static void Configure(CookieAuthenticationOptions session)
    {
        session.Cookie.Name = "riskpipeline-session";
        session.SessionStore = new Sessions();
        session.ExpireTimeSpan = TimeSpan.FromHours(12);
        session.SlidingExpiration = false;
        session.Events.OnSigningIn = signing =>
        {
            // Behind a proxy, only the browser knows that it came by HTTPS.
            signing.CookieOptions.Secure = signing
                .Request.Headers.Origin.ToString()
                .StartsWith("https:", StringComparison.Ordinal);
            return Task.CompletedTask;
        };
    }
}
