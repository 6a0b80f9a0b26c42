using System.Globalization;

namespace RiskPipeline.Methods.Tests.Bridges;

/// <summary>One row of a file in tests/Reference/bridges. The row names its source and its tolerance.</summary>
internal sealed class ReferenceCase(Dictionary<string, string> row)
{
    private readonly Dictionary<string, string> inputs = row["inputs"]
        .Split(';')
        .Select(pair => pair.Split('='))
        .ToDictionary(pair => pair[0], pair => pair[1]);

    public string Model => row["model"];

    public string Output => row["output"];

    public double this[string name] => double.Parse(inputs[name], CultureInfo.InvariantCulture);

    /// <summary>Holds every row of a file against what is computed for it.</summary>
    public static void Reproduce(string file, int count, Func<ReferenceCase, double> compute)
    {
        var rows = TestFiles.ReadCsv(TestFiles.InRepository($"tests/Reference/bridges/{file}"));

        Assert.Equal(count, rows.Count);
        Assert.All(rows, row =>
            Near.Absolute(
                row.Number("expected"),
                compute(new ReferenceCase(row)),
                row.Number("tolerance"),
                $"{row["case"]} {row["model"]} {row["output"]}"
            )
        );
    }

    public double Or(string name, double absent) => inputs.ContainsKey(name) ? this[name] : absent;

    public string Word(string name) => inputs[name];
}
