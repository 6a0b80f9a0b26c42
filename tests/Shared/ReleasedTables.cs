namespace RiskPipeline.Testing;

internal static class ReleasedTables
{
    /// <summary>Each table that a release wrote is there again, cell for cell. A later version may add columns.</summary>
    public static void AssertSame(string then, string now)
    {
        var tables = Directory.GetFiles(then, "*.csv");
        Assert.Equal(8, tables.Length);
        Assert.All(tables, table =>
        {
            var released = TestFiles.ReadCsv(table);
            var written = TestFiles.ReadCsv(Path.Combine(now, Path.GetFileName(table)));
            Assert.NotEmpty(released);
            Assert.Equal(released.Count, written.Count);
            Assert.All(released.Zip(written), rows => Assert.Empty(rows.First.Except(rows.Second)));
        });
    }
}
