using Npgsql;
using RiskPipeline.Model;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Tests;

public sealed class PostgresAddressTests
{
    [Theory]
    [InlineData("postgres://kari:p%40ss%3Aw@db.example:6432/culverts?sslmode=verify-full&sslrootcert=%2Fca.pem")]
    [InlineData(
        "postgresql://db.example:6432?user=kari&password=p%40ss%3Aw&dbname=culverts&sslmode=verify-full&"
            + "sslrootcert=/ca.pem"
    )]
    [InlineData(
        "Host=db.example;Port=6432;Username=kari;Password=p@ss:w;Database=culverts;SSL Mode=VerifyFull;Root "
            + "Certificate=/ca.pem"
    )]
    public void Every_form_gives_the_same_address(string text)
    {
        var address = PostgresAddress.Parse(text);

        Assert.False(Store.IsFile(text));
        Assert.Equal(
            ("db.example", 6432, "kari", "p@ss:w", "culverts", SslMode.VerifyFull, "/ca.pem"),
            (
                address.Host,
                address.Port,
                address.Username,
                address.Password,
                address.Database,
                address.SslMode,
                address.RootCertificate
            )
        );
    }

    [Theory]
    [InlineData("mysql://kari:hunter2@db.example/culverts")]
    [InlineData("postgres://kari:hunter2@db.example/culverts?sslmod=require")]
    [InlineData("postgres://kari:hunter2@db.example:port/culverts")]
    [InlineData("Password=hunter2")]
    [InlineData("kari:hunter2@db.example:5432/culverts")]
    [InlineData("k:hunter2@db.example/culverts")]
    [InlineData("postgres//kari:hunter2@db.example/culverts")]
    [InlineData("postgres:/kari:hunter2@db.example/culverts")]
    [InlineData("postgres://kari:12/hunter2@db.example/culverts")]
    [InlineData("postgres://kari:12?hunter2@db.example/culverts")]
    [InlineData("postgres://db.example/culverts&password=hunter2")]
    [InlineData("db.example/culverts?password=hunter2")]
    [InlineData("host=db.example user=kari password=hunter2")]
    [InlineData("Host=db.example;Database=culverts Password=hunter2")]
    [InlineData("Username=kari;Pwd=hunter2")]
    public void A_bad_address_is_refused_without_its_password(string text)
    {
        Assert.False(Store.IsFile(text));
        Assert.DoesNotContain(
            "hunter2",
            Assert.Throws<UnusableInputException>(() => PostgresAddress.Parse(text)).ToString()
        );
    }

    [Theory]
    [InlineData("out/riskpipeline.db")]
    [InlineData("/home/kari@firm.example/out/store.db")]
    [InlineData(@"C:\Users\kari@firm.example\store.db")]
    [InlineData("backups/2026-01-05T02:30/store.db")]
    public void A_path_is_a_file(string text) => Assert.True(Store.IsFile(text));

    [Theory]
    [InlineData("a.example:5433,b.example", "a.example:5433,b.example", "read-write")]
    [InlineData("a.example", "a.example", null)]
    public void Libpqs_hosts_and_parameters_are_understood(string hosts, string expected, string? target)
    {
        var address = PostgresAddress.Parse(
            $"postgres://kari@{hosts}/culverts?target_session_attrs=read-write&gssencmode=disable&"
                + "keepalives=1&keepalives_idle=30"
        );

        using var accepted = NpgsqlDataSource.Create(address);
        Assert.Equal((expected, target), (address.Host, address.TargetSessionAttributes));
        Assert.Equal((true, 30), (address.TcpKeepAlive, address.TcpKeepAliveTime));
    }

    [Fact]
    public void An_unknown_parameter_is_named() =>
        Assert.Contains(
            "'keepalives_count'",
            Assert
                .Throws<UnusableInputException>(() => PostgresAddress.Parse("postgres://db.example?keepalives_count=3"))
                .Message
        );

    [Fact]
    public void By_default_a_silent_connection_is_given_up_within_a_minute()
    {
        var address = PostgresAddress.Parse("postgres://db.example/culverts");

        Assert.InRange(address.KeepAlive, 1, 59);
        Assert.InRange(address.KeepAlive + address.CommandTimeout + (address.CancellationTimeout / 1000), 1, 59);
    }
}
