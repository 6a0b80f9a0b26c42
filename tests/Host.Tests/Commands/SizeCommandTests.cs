using System.Text.Json;

namespace RiskPipeline.Host.Tests.Commands;

public sealed class SizeCommandTests
{
    [Fact]
    public async Task The_cheapest_section_has_the_headwater_that_assess_finds()
    {
        const string Site = "--flow-m3s 2.5 --length-m 18 --slope 0.02 --json";
        var sections = (await Run($"size {Site} --road-level-m 3"))
            .Json.GetProperty("sections")
            .EnumerateArray()
            .ToList();
        var costs = sections.ConvertAll(section => section.GetProperty("life_cycle_cost").GetDouble());
        Assert.Equal(5, costs.Count);
        Assert.Equal(costs.Order(), costs);

        var flags = "shape height_m width_m barrels material inlet"
            .Split(' ')
            .Select(key => $"--{key.Replace('_', '-')} {sections[0].GetProperty(key)}");
        var assessed = (await Run($"assess {Site} --blocked-inlet-pct 33 {string.Join(' ', flags)}")).Json;
        Near.Relative(
            assessed.GetProperty("headwater_m").GetDouble(),
            sections[0].GetProperty("headwater_m").GetDouble(),
            1e-9
        );
    }

    [Fact]
    public async Task A_catchment_is_sized_from_the_catalogue_in_the_settings()
    {
        using var folder = new TempFolder();
        var config = folder.Write(
            "settings.toml",
            """
            [[sizing.catalogue]]
            shape = "box"
            material = "concrete"
            inlets = ["wingwalls"]
            sizes = [{ height_m = 0.5, price_per_m = 1 }, { height_m = 2, width_m = 3, price_per_m = 30000 }]
            """
        );
        var answer = (
            await Tool.RunAsync(
                "size",
                "--q10-m3s",
                "1",
                "--q200-m3s",
                "2",
                "--climate-pct",
                "40",
                "--top",
                "1",
                "--json",
                "--config",
                config
            )
        ).Json;
        Near.Relative(2.8, answer.GetProperty("design_flow_m3s").GetDouble(), 1e-12);
        Assert.Equal(
            3,
            Assert
                .Single<JsonElement>(answer.GetProperty("sections").EnumerateArray())
                .GetProperty("width_m")
                .GetDouble()
        );
    }

    [Theory]
    [InlineData("size", "Give --flow-m3s")]
    [InlineData("size --flow-m3s -1", "must lie between")]
    [InlineData("size --flow-m3s 1 --area-km2 1", "whole design flow")]
    [InlineData("size --area-km2 1", "runoff_l_s_km2")]
    public async Task Unusable_input_is_named(string arguments, string message)
    {
        var outcome = await Run(arguments);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }

    private static Task<Outcome> Run(string arguments) => Tool.RunAsync(arguments.Split(' '));
}
