using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Model;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Terrain.Tests.Rig;

namespace RiskPipeline.Terrain.Tests;

/// <summary>A catchment of 1 by 4 km, whose rows each drain to a stream along its western side.</summary>
public sealed class ParameterTests : IDisposable
{
    private static readonly TerrainSettings Unsnapped = new() { SnapM = 0, TileCells = 64 };
    private static readonly CulvertRecord[] Outlet = [Land.Culvert("c", 10, 3990)];

    private readonly Land land = new();

    public void Dispose() => land.Dispose();

    /// <summary>A lake of 0.1 km² that drains 2 of the 4 km².</summary>
    [Fact]
    public void The_effective_lake_share_weighs_a_lake_by_what_it_drains()
    {
        var lakes = land.Grid(
            50,
            200,
            20,
            (eastM, southM) => eastM < 200 && southM is > 1500 and < 2000 ? 1 : 0,
            GridRoles.Lakes
        );

        var offered = new TerrainRun([Directions(), lakes], Outlet, Unsnapped).Offered("c");

        Assert.Equal(4, offered.Number(FloodColumns.AreaKm2));
        Assert.Equal(1.25, offered.Number(FloodColumns.LakePct));
    }

    [Fact]
    public void Means_are_over_the_whole_catchment_and_skip_impossible_values()
    {
        var runoff = land.Grid(1, 4, 1000, (_, southM) => southM < 1000 ? 60 : 20, "runoff_l_s_km2");
        var curveNumber = land.Grid(1, 4, 1000, (_, southM) => southM < 1000 ? 0 : 70, "curve_number");
        var rain = land.Grid(1, 1, 1000, (_, _) => 90, "p100_mm");
        var slope = land.Grid(1, 4, 1000, (_, _) => 0.05, TerrainGrids.SlopeRole);

        var run = new TerrainRun([Directions(), runoff, curveNumber, rain, slope], Outlet, Unsnapped);

        var offered = run.Offered("c");
        Assert.Equal(30, offered.Number(FloodColumns.RunoffLSKm2));
        Assert.Equal(70, offered.Number(FloodColumns.CurveNumber));
        Assert.Equal(980 + 3980, offered.Number(FloodColumns.FlowLengthM));
        Assert.False(offered.Has(Columns.ByName("p100_mm")!));
        Assert.Contains(run.Findings, finding => finding.File == rain.Name);
    }

    [Fact]
    public void With_no_heights_the_land_slope_gives_a_time_by_the_lag_method_or_else_a_fall()
    {
        var slope = land.Grid(1, 4, 1000, (_, _) => 0.028, TerrainGrids.SlopeRole);
        CulvertRecord[] culverts =
        [
            .. Outlet,
            Land.Culvert("known", 10, 3990, "curve_number=75 flow_length_m=2103.12"),
        ];

        var run = new TerrainRun([Directions(), slope], culverts, Unsnapped);

        // A textbook case: 6,900 ft, 2.8 % and a curve number of 75.
        Near.Absolute(1.722, run.Offered("known").Number(FloodColumns.ConcentrationTimeH), 0.002);
        Near.Absolute(0.028 * 4960, run.Offered("c").Number(FloodColumns.CatchmentFallM), 0.01);
        Assert.Null(run["c"].FallM);
    }

    [Theory]
    [InlineData(LandCoverLegend.Worldcover, 10, 50)]
    [InlineData(LandCoverLegend.Nlcd, 42, 23)]
    [InlineData(LandCoverLegend.Ar5, 30, 11)]
    public void Land_cover_gives_shares_a_coefficient_and_a_curve_number(LandCoverLegend legend, int forest, int built)
    {
        var cover = land.Grid(100, 400, 10, (_, southM) => southM < 3000 ? forest : built, GridRoles.LandCover);

        var offered = new TerrainRun(
            [Directions(), cover],
            Outlet,
            Unsnapped with
            {
                LandCoverLegend = legend,
            }
        ).Offered("c");

        Assert.Equal(75, offered.Number(Columns.ByName("forest_pct")!));
        Assert.Equal(25, offered.Number(Columns.ByName("built_pct")!));
        Near.Absolute((0.75 * 0.3) + (0.25 * 0.8), offered.Number(FloodColumns.RunoffCoefficient), 1e-9);
        Near.Absolute((0.75 * 73) + (0.25 * 94), offered.Number(FloodColumns.CurveNumber), 1e-9);
    }

    [Fact]
    public void Codes_of_an_unknown_legend_are_not_guessed()
    {
        var cover = land.Grid(1, 4, 1000, (_, _) => 30, GridRoles.LandCover);

        var error = Assert.Throws<UnusableInputException>(() => new TerrainRun([Directions(), cover], Outlet));

        Assert.Contains("terrain.land_cover_legend", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_regional_runoff_is_assumed_only_where_no_record_or_grid_has_one()
    {
        var settings = Unsnapped with { RunoffLSKm2 = 25 };
        var runoff = land.Grid(1, 4, 1000, (_, _) => 40, "runoff_l_s_km2");
        CulvertRecord[] culverts = [.. Outlet, Testing.Records.Of("", "nowhere")];

        var withGrids = new TerrainRun([Directions(), runoff], culverts, settings);
        var without = new TerrainRun([], culverts, settings);

        var assumed = new Entry(FloodColumns.RunoffLSKm2, 25, Origin: Origin.Assumed);
        Assert.Equal(
            assumed with
            {
                Number = 40,
                Origin = Origin.Derived,
            },
            withGrids.Offered("c").Find(assumed.Column)
        );
        Assert.Equal(assumed, withGrids.Offered("nowhere").Find(assumed.Column));
        Assert.Equal(assumed, without.Offered("c").Find(assumed.Column));
    }

    private NamedGrid Directions() =>
        land.Grid(50, 200, 20, (eastM, _) => eastM < 20 ? 4 : 16, GridRoles.FlowDirection);
}
