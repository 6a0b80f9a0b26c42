using System.Data.Common;
using System.Diagnostics;
using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Storage.Databases;
using Sylvan.Data.Csv;

namespace RiskPipeline.Benchmarks.EndToEnd;

/// <summary>
/// The least that any such program must do, on one thread: parse the input, bulk-write a row per culvert to the same
/// store, and write a list of the same size. There is no bus, validation, sorting or computing, and no scenarios.csv.
/// </summary>
internal static class Floor
{
    /// <param name="realList">
    /// A run's priorities.csv. Rows sampled from it give the floor's rows the same widths.
    /// </param>
    public static double MeasureS(string input, string realList, string folder)
    {
        var samples = Sample(realList);
        Directory.CreateDirectory(folder);
        var clock = Stopwatch.StartNew();
        using (var database = new SqliteDatabase(Path.Combine(folder, "floor.db")))
        {
            database.Migrate();
            using var connection = database.Connect();
            using var transaction = connection.BeginTransaction();
            CsvFile.Write(
                Path.Combine(folder, "list.csv"),
                PriorityTable.Table.Headings,
                Stored(database, connection, Parsed(input, samples))
            );
            transaction.Commit();
        }

        return clock.Elapsed.TotalSeconds;
    }

    private static List<Cell[]> Sample(string list)
    {
        using var csv = CsvDataReader.Create(list);
        List<Cell[]> samples = [];
        for (var row = 0; csv.Read(); row++)
        {
            if (row % 101 == 0)
            {
                samples.Add([
                    .. PriorityTable.Table.Headings.Select(
                        (heading, i) =>
                            heading.Kind == CellKind.Text || csv.GetString(i) == ""
                                ? (Cell)csv.GetString(i)
                                : (Cell)csv.GetDouble(i)
                    ),
                ]);
            }
        }

        return samples;
    }

    private static IEnumerable<Cell[]> Parsed(string input, List<Cell[]> samples)
    {
        using var csv = CsvDataReader.Create(input);
        for (var rank = 1; csv.Read(); rank++)
        {
            var row = samples[rank % samples.Count];
            (row[0], row[1]) = ((double)rank, csv.GetString(0));
            for (var i = 1; i < csv.FieldCount; i++)
            {
                _ = double.TryParse(csv.GetFieldSpan(i), out _);
            }

            yield return row;
        }
    }

    private static IEnumerable<Cell[]> Stored(Database database, DbConnection connection, IEnumerable<Cell[]> rows)
    {
        using var table = database.OpenBulk(
            connection,
            "list",
            ["run_id", .. PriorityTable.Stored.Select(column => column.Name)]
        );
        foreach (var row in rows)
        {
            table.Write(1L);
            for (var i = 0; i < PriorityTable.Stored.Length; i++)
            {
                table.Write(PriorityTable.Stored[i].Kind, row[i]);
            }

            yield return row;
        }

        table.Complete();
    }
}
