using System.Globalization;
using Dapper;
using Microsoft.Data.Sqlite;

namespace RiskPipeline.Host.Tests;

public class ViewTests
{
    [Fact]
    public async Task The_views_have_every_column_of_their_tables_with_the_same_values()
    {
        using var folder = new TempFolder();
        (await Tool.RunAsync("generate", "--count", "60", "--seed", "3", "--out", folder["in"])).Succeeded();
        (await Tool.RunAsync("run", folder["in"], "--out", folder["out"], "--formats", "csv")).Succeeded();
        using var store = new SqliteConnection($"Data Source={folder["out/riskpipeline.db"]};Pooling=false");

        AssertSame(folder["out/priorities.csv"], store.Query<object>("SELECT * FROM current_priorities ORDER BY rank"));
        AssertSame(
            folder["out/scenarios.csv"],
            store.Query<object>(
                "SELECT v.* FROM current_scenarios AS v JOIN scenarios AS s ON s.name = v.scenario ORDER BY rank, position"
            )
        );
    }

    private static void AssertSame(string table, IEnumerable<object> view)
    {
        var written = TestFiles.ReadCsv(table);
        var viewed = view.Cast<IDictionary<string, object?>>().ToList();

        Assert.Equal(written.Count, viewed.Count);
        Assert.Empty(written[0].Keys.Except(viewed[0].Keys));
        foreach (var (cells, values) in written.Zip(viewed))
        {
            Assert.All(cells, cell => AssertSame(cell.Value, values[cell.Key]));
        }
    }

    private static void AssertSame(string text, object? value)
    {
        if (value is double number and not 0)
        {
            Near.Relative(number, double.Parse(text, CultureInfo.InvariantCulture), 1e-6);
            return;
        }

        Assert.Equal(text, Convert.ToString(value, CultureInfo.InvariantCulture));
    }
}
