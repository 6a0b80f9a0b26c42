using System.Net.Http.Json;
using Microsoft.AspNetCore.Http;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Web.Hosting;
using RiskPipeline.Reporting.Web.Safety;

namespace RiskPipeline.Web.Tests.Served;

[Collection(nameof(Network))]
public sealed class SafetyTests(Network network)
{
    private const string SameOrigin = "Sec-Fetch-Site: same-origin";

    // Constructing a server opens nothing, so these addresses are never bound or looked up.
    [Theory]
    [InlineData("http://0.0.0.0:5080", "needs access tokens")]
    [InlineData("http://*:5080", "needs access tokens")]
    [InlineData("http://+:5080", "needs access tokens")]
    [InlineData("http://[::]:5080", "needs access tokens")]
    [InlineData("http://192.0.2.1", "needs access tokens")]
    [InlineData("http://localhost.example:5080", "needs access tokens")]
    [InlineData("http://127.0.0.1:5080;http://0.0.0.0:5081", "needs access tokens")]
    [InlineData("http://127.0.0.1@example:5080", "should read like")]
    [InlineData("https://127.0.0.1:5080", "reverse proxy")]
    [InlineData("5080", "should read like")]
    [InlineData("", "should read like")]
    public void It_will_not_listen_beyond_loopback_without_tokens(string urls, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<UnusableInputException>(() => new WebServer(new() { Serve = new() { Urls = urls } })).Message
        );

    [Theory]
    [InlineData("http://127.1:80", "http://127.0.0.1:80")]
    [InlineData("http://[::1]:5080/", "http://[::1]:5080")]
    [InlineData("http://LOCALHOST:0", "http://127.0.0.1:0")]
    public void What_is_bound_is_what_was_checked(string given, string bound) =>
        Assert.Equal([bound], new Addresses(new() { Urls = given }).Urls);

    [Fact]
    public void With_tokens_it_answers_to_any_address_but_only_to_known_names()
    {
        var addresses = new Addresses(new() { Urls = "http://0.0.0.0:5080", ReadTokens = [Network.ReadToken] });

        Assert.True(addresses.IsOwnAddress(new HostString("192.0.2.1:5080")));
        Assert.False(addresses.IsOwnAddress(new HostString("other.example")));
        Assert.Equal(["localhost"], addresses.Names);
    }

    [Fact]
    public async Task The_Host_header_is_checked()
    {
        var refused = await network.Open.SendAsync("/api/runs", null, "Host: culverts.example");
        Assert.Contains("serve.allowed_hosts", (string?)refused.Json(400)["detail"]);
        Assert.Equal(400, (await network.Open.SendAsync("/", null, "Host: 192.0.2.1")).Status);
        Assert.Equal(400, (await network.Open.SendAsync("/", null, "Host: localhost.example")).Status);
        Assert.Equal(200, (await network.Open.SendAsync("/api/runs", null, "Host: localhost")).Status);
        Assert.Equal(
            200,
            (
                await network.Locked.SendAsync("/api/runs", null, "Host: culverts.example", Bearer(Network.ReadToken))
            ).Status
        );
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/runs/1/list")]
    [InlineData("/runs/1/culvert?id=plain")]
    [InlineData("/api/runs/1/culverts")]
    [InlineData("/api/runs/1/files/priorities.csv")]
    [InlineData("/openapi.json")]
    public async Task Reading_needs_a_token(string path)
    {
        var refused = await network.Locked.SendAsync(path);

        Assert.Equal((401, "Bearer"), (refused.Status, refused.Headers["WWW-Authenticate"]));
        Assert.DoesNotContain("SYN-", refused.Text);
        Assert.Equal(401, (await network.Locked.SendAsync(path, null, Bearer(Network.ReadToken + "x"))).Status);
        Assert.Equal(200, (await network.Locked.SendAsync(path, null, Bearer(Network.ReadToken))).Status);
        Assert.Equal(200, (await network.Locked.SendAsync(path, null, Bearer(Network.RunToken))).Status);
    }

    [Fact]
    public async Task Requesting_a_run_needs_a_run_token()
    {
        Assert.Equal(401, (await network.Locked.SendAsync("/api/runs", Scoped("rights"))).Status);
        Assert.Equal(
            403,
            (await network.Locked.SendAsync("/api/runs", Scoped("rights"), Bearer(Network.ReadToken))).Status
        );
        Assert.Equal(
            403,
            (
                await network.Locked.SendAsync(
                    "/runs",
                    Form("request_id=rights&ids=plain"),
                    SameOrigin,
                    Bearer(Network.ReadToken)
                )
            ).Status
        );
        Assert.Equal(
            202,
            (await network.Locked.SendAsync("/api/runs", Scoped("rights"), Bearer(Network.RunToken))).Status
        );
    }

    [Theory]
    [InlineData("Sec-Fetch-Site: cross-site")]
    [InlineData("Sec-Fetch-Site: same-site")]
    [InlineData("Origin: http://other.example")]
    [InlineData("Origin: http://127.0.0.1:1")]
    [InlineData("Origin: null")]
    public async Task Another_site_changes_nothing(string header)
    {
        Assert.Equal(403, (await network.Open.SendAsync("/api/runs", Scoped("forged"), header)).Status);
        Assert.Equal(403, (await network.Open.SendAsync("/runs", Form("request_id=forged&ids=plain"), header)).Status);
        Assert.Equal(
            403,
            (await network.Locked.SendAsync("/sign-in", Form($"token={Network.RunToken}"), header)).Status
        );
    }

    [Fact]
    public async Task What_a_form_could_send_is_refused_where_its_origin_is_unknown()
    {
        Assert.Equal(403, (await network.Open.SendAsync("/runs", Form("request_id=forged&ids=plain"))).Status);
        Assert.Equal(
            415,
            (await network.Open.SendAsync("/api/runs", new StringContent("""{"requestId": "forged"}"""))).Status
        );
    }

    [Theory]
    [InlineData("/runs/1/list?priority=1", "/runs/1/list?priority=1")]
    [InlineData("//other.example", "/")]
    [InlineData("/\\other.example", "/")]
    [InlineData("/\t/other.example", "/")]
    [InlineData("http://other.example", "/")]
    public async Task Signing_in_sets_a_cookie_without_the_token_and_stays_on_this_site(string wanted, string reached)
    {
        var form = Form($"token={Network.ReadToken}&to={Uri.EscapeDataString(wanted)}");
        var answer = await network.Locked.SendAsync("/sign-in", form, $"Origin: {network.Locked.Url}");

        Assert.Equal(reached, answer.Headers["Location"]);
        Assert.Contains("samesite=lax; httponly", answer.Headers["Set-Cookie"]);
        Assert.DoesNotContain(Network.ReadToken, answer.Headers["Set-Cookie"]);
    }

    [Fact]
    public async Task A_session_lasts_twelve_hours_and_a_copy_of_its_cookie_ends_with_it()
    {
        var signedIn = await network.Locked.SendAsync("/sign-in", Form($"token={Network.ReadToken}"), SameOrigin);
        var parts = signedIn.Headers["Set-Cookie"].Split("; ");
        var cookie = $"Cookie: {parts[0]}";
        var end = DateTimeOffset.Parse(
            parts[1]["expires=".Length..],
            System.Globalization.CultureInfo.InvariantCulture
        );
        Assert.InRange((end - DateTimeOffset.UtcNow).TotalHours, 11.9, 12);
        Assert.Equal(200, (await network.Locked.SendAsync("/runs", null, cookie)).Status);
        Assert.Equal(403, (await network.Locked.SendAsync("/api/runs", Scoped("session"), cookie)).Status);

        await network.Locked.SendAsync("/sign-out", Form(""), SameOrigin, cookie);

        Assert.Equal(401, (await network.Locked.SendAsync("/runs", null, cookie)).Status);
    }

    [Fact]
    public void A_short_token_is_refused_without_being_shown()
    {
        var settings = new PipelineSettings { Serve = new() { RunTokens = ["hunter2"] } };

        Assert.DoesNotContain("hunter2", Assert.Single(settings.Problems()) + settings.Serve);
    }

    [Fact]
    public async Task No_token_reaches_the_log()
    {
        await using var server = await Server.StartAsync(
            "--store",
            network.Folder["out/riskpipeline.db"],
            "--config",
            network.Folder["tokens.toml"]
        );
        await server.SendAsync("/sign-in", Form($"token={Network.ReadToken}x"), SameOrigin);
        await server.SendAsync($"/api/runs?token={Network.ReadToken}");
        await server.SendAsync("/api/runs", Scoped("logged"), Bearer(Network.RunToken));
        await server.SendAsync("/api/runs", Scoped("logged"), Bearer(Network.RunToken));
        var log = await server.StopAsync();

        Assert.Contains("logged", log);
        Assert.All([Network.ReadToken, Network.RunToken], token => Assert.DoesNotContain(token, log));
    }

    [Fact]
    public async Task Pages_allow_no_inline_or_foreign_code() =>
        Assert.StartsWith(
            "default-src 'none'; script-src 'self'; style-src 'self';",
            (await network.Open.SendAsync("/")).Headers["Content-Security-Policy"]
        );

    private static string Bearer(string token) => $"Authorization: Bearer {token}";

    private static JsonContent Scoped(string requestId) =>
        JsonContent.Create(new { requestId, scope = new { ids = new[] { Network.Plain } } });

    private static StringContent Form(string fields) => new(fields, null, "application/x-www-form-urlencoded");
}
