using System.Globalization;
using RiskPipeline.Host.Synthetic;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace RiskPipeline.Storage.Tests.Nights;

/// <summary>A generated network as an owner's tables, by file name.</summary>
internal sealed class Register
{
    public const string Inventory = "inventory.csv";

    private readonly List<Row> generated;

    public Register(TempFolder folder, int culverts)
    {
        SyntheticNetwork.Write(folder["generated.csv"], culverts, seed: 1, CancellationToken.None);
        generated = [.. TestFiles.ReadCsv(folder["generated.csv"]).Select(row => new Row(row))];
        Reset();
    }

    public Dictionary<string, List<Row>> Files { get; } = [];

    public List<Row> Rows => Files[Inventory];

    public static Row Visit(string id, int blockedPct, string day) =>
        new()
        {
            ["id"] = id,
            ["blocked_inlet_pct"] = $"{blockedPct}",
            ["inspected"] = day,
        };

    public static void Scale(Row row, string column, double factor)
    {
        if (double.TryParse(row[column], CultureInfo.InvariantCulture, out var value))
        {
            row[column] = (value * factor).ToString("0.#####", CultureInfo.InvariantCulture);
        }
    }

    public void Reset()
    {
        Files.Clear();
        Files[Inventory] = generated.ConvertAll(row => new Row(row));
    }

    /// <summary>Moves some of the inventory's columns to a table of their own.</summary>
    public void Split(string file, params string[] columns)
    {
        Files[file] = Rows.ConvertAll(row =>
            columns.Prepend("id").ToDictionary(column => column, column => row[column])
        );
        Rows.ForEach(row => Array.ForEach(columns, column => row.Remove(column)));
    }

    public void Write(string folder)
    {
        Directory.CreateDirectory(folder);
        Array.ForEach(Directory.GetFiles(folder), File.Delete);
        foreach (var (name, rows) in Files)
        {
            var columns = rows.SelectMany(row => row.Keys).Distinct().ToList();
            var lines = rows.Select(row => string.Join(',', columns.Select(row.GetValueOrDefault)));
            File.WriteAllLines(Path.Combine(folder, name), lines.Prepend(string.Join(',', columns)));
        }
    }
}
