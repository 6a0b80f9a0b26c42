using RiskPipeline.Compute.Methods;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Culverts;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Culverts;

public class OpeningTests
{
    [Theory]
    [InlineData("shape=pipe diameter_m=0.6", "Pipe 0.6 0.6", "")]
    [InlineData("shape=pipe height_m=0.6 width_m=0.6", "Pipe 0.6 0.6", "")]
    [InlineData("shape=pipe height_m=0.8 width_m=0.6", "Pipe 0.6 0.6", "height_m")]
    [InlineData("shape=pipe diameter_m=0.6 width_m=!", "Pipe 0.6 0.6", "")]
    [InlineData("shape=box height_m=0.8 width_m=0.6", "Box 0.8 0.6", "")]
    [InlineData("shape=box diameter_m=0.6", "Pipe 0.6 0.6", "shape width_m")]
    [InlineData("shape=box width_m=0.6", "Box 0.3 0.6", "height_m")]
    [InlineData("shape=arch width_m=2", "Arch 1 2", "height_m")]
    [InlineData("shape=box height_m=1 width_m=1 diameter_m=0.5", "Pipe 0.5 0.5", "shape height_m width_m")]
    [InlineData("diameter_m=0.6", "Pipe 0.6 0.6", "shape")]
    [InlineData("height_m=0.8 width_m=0.6", "Ellipse 0.8 0.6", "shape")]
    public void The_smaller_reasonable_opening_is_taken_and_marked(string cells, string opening, string assumed)
    {
        var notes = new Notes();
        var barrel = CulvertResolver.Resolve(Records.Of(cells + " barrels=1"), notes)!.Tallest;

        Assert.Equal(opening, FormattableString.Invariant($"{barrel.Shape} {barrel.HeightM} {barrel.WidthM}"));
        Assert.Equal(assumed, string.Join(' ', notes.Assumed.Select(assumption => assumption.Column)));
    }

    [Theory]
    [InlineData("shape=pipe", "height_m")]
    [InlineData("shape=box", "height_m width_m")]
    [InlineData("shape=box height_m=1 width_m=!", "width_m")]
    [InlineData("shape=! diameter_m=1", "shape")]
    [InlineData("diameter_m=1 barrels=!", "barrels")]
    public void Without_a_usable_size_there_is_no_capacity_and_missing_says_why(string cells, string missing)
    {
        var result = new Assessor(new() { Depth = Depth.Screening }).Assess(
            Records.Of(cells + " area_km2=1 runoff_l_s_km2=20")
        );

        Assert.Null(result.Core.CapacityFloodM3s);
        Assert.Equal(missing, string.Join(' ', result.Missing.Select(Columns.ById)));
    }
}
