using Npgsql;
using RiskPipeline.Contracts;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Tests;

public sealed class PostgresAddressTests
{
    [Theory]
    [InlineData("postgres://kari:p%40ss%3Aw@db.example:6432/culverts?sslmode=verify-full&sslrootcert=%2Fca.pem")]
    [InlineData(
        "postgresql://db.example:6432?user=kari&password=p%40ss%3Aw&dbname=culverts&sslmode=verify-full&sslrootcert=/ca.pem"
    )]
    [InlineData(
        "Host=db.example;Port=6432;Username=kari;Password=p@ss:w;Database=culverts;SSL Mode=VerifyFull;Root Certificate=/ca.pem"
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
    public void A_bad_address_is_refused_without_its_password(string text) =>
        Assert.DoesNotContain(
            "hunter2",
            Assert.Throws<UnusableInputException>(() => PostgresAddress.Parse(text)).ToString()
        );
}
