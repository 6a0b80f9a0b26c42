using static System.FormattableString;

namespace RiskPipeline.Storage.Tests.Nights;

/// <summary>An owner's files, which a test edits from night to night.</summary>
internal sealed class Exports
{
    public const int Culverts = 140;

    private readonly Random dice = new(26);

    public Exports()
    {
        Rows = [.. Enumerable.Range(0, Culverts).Select(number => NewRow($"c{number:000}"))];

        // A chain across the batches, whose top overflows.
        Row("c010")["blocked_inlet_pct"] = "80";
        Row("c010")["overflows_to"] = "c070";
        Row("c070")["overflows_to"] = "c130";
        Row("c130").Remove("aadt");
    }

    public List<Dictionary<string, string>> Rows { get; }

    /// <summary>By name, beside the inventory.</summary>
    public Dictionary<string, string> OtherFiles { get; } = [];

    public Dictionary<string, string> Row(string id) => Rows.Single(row => row["id"] == id);

    public Dictionary<string, string> NewRow(string id) =>
        new()
        {
            ["id"] = id,
            ["route"] = $"FV{dice.Next(1, 6)}",
            ["chainage_km"] = Between(0, 30),
            ["lat"] = Between(60, 62),
            ["lon"] = Between(8, 10),
            ["shape"] = "pipe",
            ["diameter_m"] = Between(0.5, 1.6),
            ["cover_m"] = Between(0.5, 3),
            ["area_km2"] = dice.Next(10) == 0 ? "" : Between(0.05, 0.8),
            ["runoff_l_s_km2"] = Between(15, 40),
            ["aadt"] = $"{dice.Next(100, 5000)}",

            // Some fall due for an inspection during the month.
            ["inspected"] = Invariant($"{new DateOnly(2021, 10, 1).AddDays(dice.Next(600)):yyyy-MM-dd}"),
        };

    /// <summary>An ordinary day: one cell of one culvert is corrected.</summary>
    public void Correct()
    {
        var (column, value) = NewRow("").Skip(1).ElementAt(dice.Next(11));
        Rows[dice.Next(Rows.Count)][column] = value;
    }

    public void Write(string folder)
    {
        Directory.CreateDirectory(folder);
        Array.ForEach(Directory.GetFiles(folder), File.Delete);
        var columns = Rows.SelectMany(row => row.Keys).Distinct().ToList();
        var lines = Rows.Select(row => string.Join(',', columns.Select(row.GetValueOrDefault)));
        File.WriteAllLines(Path.Combine(folder, "culverts.csv"), lines.Prepend(string.Join(',', columns)));
        foreach (var (name, text) in OtherFiles)
        {
            File.WriteAllText(Path.Combine(folder, name), text);
        }
    }

    private string Between(double low, double high) => Invariant($"{low + (dice.NextDouble() * (high - low)):0.00}");
}
