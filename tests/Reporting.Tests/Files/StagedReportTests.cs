using RiskPipeline.Reporting.Files;

namespace RiskPipeline.Reporting.Tests.Files;

public class StagedReportTests
{
    [Fact]
    public void A_new_report_takes_the_old_ones_files_away_and_leaves_other_files()
    {
        using var folder = new TempFolder();
        Array.ForEach(["run.json", "measures.csv", "notes.txt"], name => folder.Write(name, "old"));

        using (var staged = new StagedReport(folder.Path))
        {
            staged.Publish(folder.Path, "new");
        }

        Assert.Equal(
            ["notes.txt", "run.json"],
            Directory.GetFileSystemEntries(folder.Path).Select(Path.GetFileName).Order()
        );
        Assert.Equal("new\n", File.ReadAllText(folder["run.json"]));
    }

    [Fact]
    public void A_GeoPackages_log_goes_with_it_and_a_work_list_that_was_filled_in_is_kept()
    {
        using var folder = new TempFolder();
        Array.ForEach(["run.json", "priorities.gpkg", "priorities.gpkg-wal"], name => folder.Write(name, "old"));
        File.SetLastWriteTimeUtc(folder["run.json"], new DateTime(2026, 1, 5, 2, 30, 0, DateTimeKind.Utc));
        File.SetLastWriteTimeUtc(
            folder.Write("worklist.xlsx", "filled in"),
            new DateTime(2026, 1, 5, 15, 0, 0, DateTimeKind.Utc)
        );

        using (var staged = new StagedReport(folder.Path))
        {
            staged.Publish(folder.Path, "new");
        }

        Assert.Equal("filled in", File.ReadAllText(folder["worklist-edited-20260105-150000.xlsx"]));
        Assert.Empty(Directory.GetFiles(folder.Path, "priorities.*"));
    }

    [Fact]
    public void Where_one_file_cannot_be_put_in_place_the_old_report_stays()
    {
        using var folder = new TempFolder();
        folder.Write("priorities.csv", "old");
        folder.Write("run.json/in-the-way", "");

        using (var staged = new StagedReport(folder.Path))
        {
            File.WriteAllText(
                Path.Combine(Directory.GetDirectories(folder.Path, ".staging-*").Single(), "priorities.csv"),
                "new"
            );
            var error = Assert.ThrowsAny<IOException>(() => staged.Publish(folder.Path, "new"));
            Assert.StartsWith($"{folder["run.json"]} cannot be replaced", error.Message);
        }

        Assert.Equal("old", File.ReadAllText(folder["priorities.csv"]));
    }
}
