using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;
using Npgsql;
using RiskPipeline.Storage;

namespace RiskPipeline.Testing;

/// <summary>An empty database for one test, and SQL access to it behind the product's back.</summary>
internal sealed class TestDatabase(string address, string? serverUrl = null) : IDisposable
{
    /// <summary>As <c>--store</c> takes it.</summary>
    public string Address => address;

    public static TestDatabase OnServer(string url)
    {
        var name = $"test_{Guid.NewGuid():N}";
        new TestDatabase(url).Execute($"CREATE DATABASE {name}");
        return new TestDatabase(new UriBuilder(url) { Path = name }.ToString(), url);
    }

    public DbConnection Connect()
    {
        DbConnection connection = Store.IsFile(address)
            ? new SqliteConnection($"Data Source={address};Pooling=false;Default Timeout=300")
            : Postgres(new Uri(address));
        connection.Open();
        return connection;
    }

    public void Execute(string sql)
    {
        using var connection = Connect();
        connection.Execute(sql);
    }

    public List<T> Query<T>(string sql)
    {
        using var connection = Connect();
        return [.. connection.Query<T>(sql)];
    }

    public long Count(string from) => Query<long>($"SELECT count(*) FROM {from}").Single();

    public void Dispose()
    {
        if (serverUrl is not null)
        {
            new TestDatabase(serverUrl).Execute($"DROP DATABASE {new Uri(address).Segments[^1]} WITH (FORCE)");
        }
    }

    private static NpgsqlConnection Postgres(Uri url) =>
        new(
            new NpgsqlConnectionStringBuilder
            {
                Host = url.Host,
                Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
                Username = Uri.UnescapeDataString(url.UserInfo.Split(':')[0]),
                Password = Uri.UnescapeDataString(url.UserInfo.Split(':')[^1]),
                Database = url.AbsolutePath.Trim('/'),
                GssEncryptionMode = GssEncryptionMode.Disable,
                Pooling = false,
                Timeout = 300,
                CommandTimeout = 300,
            }.ToString()
        );
}
