using System.Collections;
using RiskPipeline.Host.Settings;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Host.Tests;

public sealed class SettingsTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Flags_beat_variables_and_variables_beat_the_file()
    {
        var file = folder.Write(
            "s.toml",
            """
            capacity_method = "hds5"
            language = "en"
            depth = "full"

            [priority]
            accepted_yr = 50
            urgent_pct = 5

            [[scenarios]]
            name = "climate"
            climate_pct = 40

            [[sources]]
            name = "roads"
            path = "exports"
            """
        );
        var variables = new Hashtable
        {
            ["RISKPIPELINE_PRIORITY_ACCEPTED_YR"] = "100",
            ["RISKPIPELINE_WORKERS__THREADS"] = "3",
            ["RISKPIPELINE_DEPTH"] = "full",
        };

        var settings = SettingsLoader.Load(file, variables, [new("depth", "screening"), new("formats", "csv, gpkg")]);

        Assert.Equal((CapacityMethod.Hds5, Depth.Screening), (settings.Method.CapacityMethod, settings.Method.Depth));
        Assert.Equal(
            (100, 5, 3),
            (settings.Method.Priority.AcceptedYr, settings.Method.Priority.UrgentPct, settings.Workers.Threads)
        );
        Assert.Equal([0, 40, 0, 40], settings.Method.AllScenarios().Select(scenario => scenario.ClimatePct));
        Assert.Equal([ReportFormat.Csv, ReportFormat.Gpkg], settings.Formats);
        Assert.Equal(folder["exports"], settings.Sources[0].Path);
    }

    [Fact]
    public void A_file_in_an_old_code_page_is_refused_for_that()
    {
        File.WriteAllText(folder["s.toml"], "# Blåbær\n", System.Text.Encoding.Latin1);
        Assert.Contains(
            "not in UTF-8",
            Assert
                .Throws<UnusableInputException>(() => SettingsLoader.Load(folder["s.toml"], new Hashtable(), []))
                .Message
        );
    }

    [Theory]
    [InlineData("capacity_metod = \"hds5\"", "did you mean 'capacity_method'?")]
    [InlineData("[priority]\naccepted = 5", "did you mean 'priority.accepted_yr'?")]
    [InlineData("borker = \"amqp://u:hunter2@127.0.0.1\"", "did you mean 'broker'?")]
    [InlineData("depth = \"deep\"", "one of full, screening")]
    [InlineData("[priority]\naccepted_yr = \"many\"", "'priority.accepted_yr' must be a number")]
    [InlineData("[priority]\naccepted_yr = nan", "'priority.accepted_yr' must be a number")]
    [InlineData("[priority]\naccepted_yr = 0", "between 2 and")]
    [InlineData("[[scenarios]]\nclimate_pct = 5", "'scenarios.name' is required")]
    [InlineData("[[scenarios]]\nname = \"Climate\"", "would not replace 'climate'")]
    [InlineData("design_scenario = \"wet\"", "is not a scenario")]
    [InlineData("\nbroker = amqp://u:hunter2@127.0.0.1", "line 2")]
    public void A_bad_setting_is_named_with_its_remedy(string toml, string message)
    {
        var error = Assert.Throws<UnusableInputException>(() =>
            SettingsLoader.Load(folder.Write("s.toml", toml), new Hashtable(), [])
        );

        Assert.Contains(message, error.Message);
        Assert.DoesNotContain("hunter2", error.Message);
    }

    [Fact]
    public void A_misspelt_variable_is_an_error() =>
        Assert.Contains(
            "RISKPIPELINE_BROKER",
            Assert
                .Throws<UnusableInputException>(() =>
                    SettingsLoader.Load(null, new Hashtable { ["RISKPIPELINE_BORKER"] = "x" }, [])
                )
                .Message
        );
}
