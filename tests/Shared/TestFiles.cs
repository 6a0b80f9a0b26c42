namespace RiskPipeline.Testing;

internal static class TestFiles
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>A path in the checkout.</summary>
    public static string InRepository(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>
    /// A path among the real exports, which may not be redistributed. Skips the test where they are not at hand.
    /// </summary>
    public static string Shared(string relativePath)
    {
        var folder = Environment.GetEnvironmentVariable("TEST_SHARED_DIR");
        if (string.IsNullOrEmpty(folder))
        {
            Needs.Lacking("TEST_SHARED_DIR is not set, so the real files are not at hand.");
        }

        return Path.Combine(folder, relativePath);
    }

    /// <summary>The rows of a plain comma-separated file, by column name.</summary>
    public static List<Dictionary<string, string>> ReadCsv(string path)
    {
        using var parser = new Microsoft.VisualBasic.FileIO.TextFieldParser(path)
        {
            Delimiters = [","],
            TrimWhiteSpace = false,
        };
        var header = parser.ReadFields() ?? [];
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } fields)
        {
            rows.Add(header.Zip(fields).ToDictionary());
        }

        return rows;
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], System.Globalization.CultureInfo.InvariantCulture);

    private static string FindRoot(DirectoryInfo? folder)
    {
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "RiskPipeline.slnx")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new DirectoryNotFoundException("The tests must run inside a checkout.");
    }
}
