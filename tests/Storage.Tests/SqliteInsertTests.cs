using Dapper;
using Microsoft.Data.Sqlite;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Tests;

public sealed class SqliteInsertTests
{
    [Fact]
    public void Texts_read_back_whether_or_not_they_fit_the_rows_buffer()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        connection.Execute("CREATE TABLE t (a text, b text)");
        string?[] texts = [null, "", "Blåbær 🌧", "a\0b", new('x', 1 << 14), new('ø', 5000), new('y', 100_000)];
        List<(string?, string?)> rows = [.. from first in texts from second in texts select (first, second)];

        using (var insert = new SqliteInsert(connection, "t", ["a", "b"]))
        {
            foreach (var (first, second) in rows)
            {
                insert.Write(first);
                GC.Collect(0);
                insert.Write(second);
            }
        }

        Assert.Equal(rows, connection.Query<(string?, string?)>("SELECT a, b FROM t ORDER BY rowid"));
    }
}
