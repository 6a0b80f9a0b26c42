using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Host.Tests.Manual;

/// <summary>TEST_RECORD_DOCS=1 writes the references anew.</summary>
public sealed class ReferenceTests
{
    [Fact]
    public void The_reference_of_columns_is_current_and_has_every_column()
    {
        var page = ColumnReference.Page();

        AssertCurrent("columns", page);
        Assert.All(Columns.All, column => Assert.Contains($"\n| `{column.Name}` |", page, StringComparison.Ordinal));
    }

    [Fact]
    public void The_reference_of_settings_is_current() => AssertCurrent("settings", SettingReference.Page());

    private static void AssertCurrent(string name, string page)
    {
        var path = TestFiles.InRepository($"docs/reference/{name}.md");
        if (Environment.GetEnvironmentVariable("TEST_RECORD_DOCS") is not null)
        {
            File.WriteAllText(path, page);
        }

        Assert.Equal(page, File.ReadAllText(path));
    }
}
