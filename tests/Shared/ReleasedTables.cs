namespace RiskPipeline.Testing;

internal static class ReleasedTables
{
    /// <summary>Each table that a release wrote is there again, cell for cell. A later version may add columns.</summary>
    public static void AssertSame(string then, string now, int tableCount)
    {
        var tables = Directory.GetFiles(then, "*.csv");
        Assert.Equal(tableCount, tables.Length);
        Assert.All(tables, table =>
        {
            var released = TestFiles.ReadCsv(table);
            var written = TestFiles.ReadCsv(Path.Combine(now, Path.GetFileName(table)));
            Assert.NotEmpty(released);
            Assert.Equal(released.Count, written.Count);
            Assert.All(released.Zip(written), rows => Assert.Empty(rows.First.Except(rows.Second)));
        });
    }

    /// <param name="query">Runs SQL on the opened store.</param>
    public static void AssertViewed(string then, Func<string, IEnumerable<string>> query) =>
        Assert.Equal(
            TestFiles
                .ReadCsv(Path.Combine(then, "priorities.csv"))
                .Select(row => $"{row["id"]} {row["priority"]} {row["reason"]}"),
            query("SELECT concat_ws(' ', id, priority, reason) FROM current_priorities ORDER BY rank")
        );
}
