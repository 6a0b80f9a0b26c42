using Microsoft.Extensions.Time.Testing;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Storage.Tests.Nights;

public class RepeatTests
{
    [Fact]
    public async Task A_scoped_run_repeats_unchanged_input_only_on_the_day_that_it_was_read()
    {
        using var folder = new TempFolder();
        var clock = new FakeTimeProvider(new DateTimeOffset(2026, 12, 4, 2, 30, 0, TimeSpan.Zero));
        using var site = new Site(new(folder["store.db"]), folder["out"], clock);
        var settings = new PipelineSettings
        {
            Formats = [ReportFormat.Csv],
            Sources = [new() { Name = "in", Path = folder["in"] }],
        };
        new Exports().Write(folder["in"]);
        var night = await site.RunAsync(settings);

        var sameDay = await site.RunAsync(settings, new() { Ids = ["c070"] });
        clock.Advance(TimeSpan.FromDays(1));
        var nextDay = await site.RunAsync(settings, new() { Ids = ["c070"] });

        Assert.Equal((night.Id, null), (sameDay.RepeatsRunId, nextDay.RepeatsRunId));
        Assert.Equal((1, 1), (sameDay.Culverts, nextDay.Culverts));
        Assert.Equal(Exports.Culverts, site.Database.Count("result_rows"));
    }
}
