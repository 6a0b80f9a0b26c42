namespace RiskPipeline.Host.Tests.Inputs;

public class CsvStyleTests
{
    [Fact]
    public async Task The_semicolon_style_has_a_byte_order_mark_and_decimal_commas_and_leaves_text_alone()
    {
        using var folder = new TempFolder();
        var table = folder.Write("a.csv", "id,route,chainage_km,diameter_m\nK.1,Blå;veg,1.5,0.6\n");
        var settings = folder.Write("settings.toml", "[report]\ncsv = \"semicolon\"\n");

        (
            await Tool.RunAsync("run", table, "--config", settings, "--formats", "csv", "--out", folder["out"])
        ).Succeeded();

        Assert.Equal([0xEF, 0xBB, 0xBF], File.ReadAllBytes(folder["out/priorities.csv"])[..3]);
        Assert.Contains("K.1;\"Blå;veg\";1,5;", File.ReadAllText(folder["out/priorities.csv"]));
    }
}
