using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace RiskPipeline.Web.Tests.Served;

/// <summary>The reverse proxy that the manual asks for, on loopback: it adds HTTPS, and passes the Host header on.</summary>
internal static class HttpsProxy
{
    private static readonly HttpClient Client = new(
        new HttpClientHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,
        }
    );

    public static async Task<WebApplication> StartAsync(string behind)
    {
        using var key = RSA.Create(2048);
        using var signed = new CertificateRequest(
            "CN=localhost",
            key,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        ).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));

        // Windows serves TLS only with a key that has been through a store.
        var certificate = X509CertificateLoader.LoadPkcs12(signed.Export(X509ContentType.Pkcs12), null);
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel =>
            kestrel.Listen(IPAddress.Loopback, 0, port => port.UseHttps(certificate))
        );
        var proxy = builder.Build();
        proxy.Run(context => ForwardAsync(context, behind));
        await proxy.StartAsync(TestContext.Current.CancellationToken);
        return proxy;
    }

    private static async Task ForwardAsync(HttpContext context, string behind)
    {
        var asked = context.Request;
        using var request = new HttpRequestMessage(new(asked.Method), $"{behind}{asked.Path}{asked.QueryString}")
        {
            Content = asked.ContentLength is null ? null : new StreamContent(asked.Body),
        };
        foreach (var (name, values) in asked.Headers)
        {
            if (!request.Headers.TryAddWithoutValidation(name, [.. values]))
            {
                request.Content?.Headers.TryAddWithoutValidation(name, [.. values]);
            }
        }

        using var answer = await Client.SendAsync(request);
        context.Response.StatusCode = (int)answer.StatusCode;
        foreach (
            var (name, values) in answer
                .Headers.Concat(answer.Content.Headers)
                .Where(header => header.Key != "Transfer-Encoding")
        )
        {
            context.Response.Headers[name] = values.ToArray();
        }

        await answer.Content.CopyToAsync(context.Response.Body);
    }
}
