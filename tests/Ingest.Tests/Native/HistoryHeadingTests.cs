namespace RiskPipeline.Ingest.Tests.Native;

public class HistoryHeadingTests
{
    [Theory]
    [InlineData("built_year", "1975", " built_year=1975")]
    [InlineData("Byggeår", "ca. 1975", " built_year=1975")]
    [InlineData("Anleggsår", "1 975", " built_year=1975")]
    [InlineData("YEAR_BUILT", "1975.0", " built_year=1975")]
    [InlineData("InstallDate", "6/30/1975", " built_year=1975")]
    [InlineData("Year installed", "0", "")]
    [InlineData("Year installed", "9999", "")]
    [InlineData("Byggeår", "gammel", "")]
    public async Task The_year_of_building_is_read_as_registers_hold_it(string header, string cell, string expected) =>
        Assert.Equal(
            $"A:{expected} diameter_m=1",
            (await Reading.OfTexts($"id;diameter_m;{header}\nA;1;{cell}\n")).Text
        );

    [Theory]
    [InlineData("event;event_date", "washout", "washout")]
    [InlineData("Hendelse;Dato", "Vann over veg", "overtopped")]
    [InlineData("Flomskade;Skadedato", "ingen skade", "none")]
    [InlineData("Hendelse;Hendelsesdato", "Oppstuving", "ponded")]
    [InlineData("Incident;Date", "Plugged", "blocked")]
    [InlineData("Flood event;Flood date", "Washed out", "washout")]
    public async Task A_table_of_events_adds_to_the_culverts(string headers, string word, string expected)
    {
        var reading = await Reading.OfTexts(
            "id,diameter_m\nA,1\n",
            $"id;{headers}\nA;{word};08.08.2023\nB;{word};08.08.2023\n"
        );

        Assert.Contains($"history={expected} 2023-08-08", reading.Text);
        Assert.Equal((1, 1, 1), (reading.Counts.Listed, reading.Counts.Joined, reading.Counts.Unmatched));
    }
}
