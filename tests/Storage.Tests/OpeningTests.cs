using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using RiskPipeline.Model;

namespace RiskPipeline.Storage.Tests;

/// <summary>A store that cannot be opened says why.</summary>
public sealed class OpeningTests
{
    [Fact]
    public void A_SQLite_store_whose_log_cannot_be_made_names_the_cause_and_can_still_be_read()
    {
        using var folder = new TempFolder();
        using (var store = Store.Open(folder["a store.db"]))
        {
            store.Runs.StartCommand();
        }

        // A read-only folder would not stop the superuser, whom tests may run as.
        Directory.CreateDirectory(folder["a store.db-wal"]);

        var error = Assert.Throws<UnusableInputException>(() => Store.Open(folder["a store.db"]));
        using var readOnly = Store.OpenToRead(folder["a store.db"]);

        Assert.Contains("read-only, or its disk full", error.Message);
        Assert.Single(readOnly.Runs.List(10));
    }

    [Theory]
    [InlineData("", "certificate")]
    [InlineData("&sslrootcert=absent-root.pem", "absent-root.pem")]
    public async Task A_failed_TLS_handshake_gives_its_cause(string parameters, string cause)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        _ = OfferSelfSignedTlsAsync(listener);

        var error = await Assert.ThrowsAsync<UnusableInputException>(() =>
            Task.Run(() => Store.Open($"postgres://kari@{listener.LocalEndpoint}/db?sslmode=verify-full{parameters}"))
        );

        Assert.Contains(cause, error.Message);
    }

    /// <summary>
    /// As far as PostgreSQL's protocol goes before the handshake: eight bytes ask for TLS, and "S" agrees.
    /// </summary>
    private static async Task OfferSelfSignedTlsAsync(TcpListener listener)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=other", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        using var client = await listener.AcceptTcpClientAsync();
        await client.GetStream().ReadExactlyAsync(new byte[8]);
        await client.GetStream().WriteAsync("S"u8.ToArray());
        await using var tls = new SslStream(client.GetStream());
        await tls.AuthenticateAsServerAsync(certificate);
        await tls.ReadExactlyAsync(new byte[1]);
    }
}
