using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Losses;

/// <summary>
/// Figures from Tseng, Knepp and Schmalz (1975), FHWA-RD-75-54, in its feet, miles and dollars,
/// and from Aranguren Rojas (2019), Quantitative flood risk analysis of road infrastructure affected by river flooding,
/// TU Delft.
/// </summary>
public class PublishedLossTests
{
    private const double Foot = 0.3048,
        Mile = 1.609344;

    private static readonly Dictionary<string, double> Tseng = Table("tseng/inputs")
        .ToDictionary(row => row["name"], row => row.Number("value"));

    [Theory]
    [InlineData("base")]
    [InlineData("plus25")]
    [InlineData("minus25")]
    public void Flood_class_weights_match_Tseng_tables_9_and_23(string curve)
    {
        var rows = Table("tseng/weights").Where(row => row["curve"] == curve).ToList();

        // The report names a class by its upper flow. Its printed probabilities are rounded, and the weights follow
        // those.
        var weights = FloodClasses.Weights([.. rows.SkipLast(1).Select(row => 1 / row.Number("aep"))]);

        Assert.Equal(4, weights.Length);
        Assert.All(weights.Zip(rows.Skip(1)), pair =>
            Near.Absolute(pair.Second.Number("pub_weight"), pair.First, 1e-12)
        );
    }

    [Fact]
    public void Annual_construction_costs_match_Tseng_table_19()
    {
        var designs = Table("tseng/designs");
        Assert.Equal(7, designs.Count);
        foreach (var design in designs)
        {
            var nodes = Table("tseng/geometry").Where(row => row["bridge_ft"] == design["bridge_ft"]).ToList();
            var fillM3 = nodes
                .Zip(nodes.Skip(1))
                .Where(ends => ends.Second["segment_is_bridge"] == "0")
                .Sum(ends =>
                    new Fill(
                        Foot
                            * (
                                design.Number("crest_ft")
                                - ((ends.First.Number("ground_ft") + ends.Second.Number("ground_ft")) / 2)
                            ),
                        Foot * Tseng["width"],
                        1 / Tseng["side_slope"]
                    ).VolumeM3(Foot * ends.Second.Number("length_from_previous_ft"))
                );
            var capital =
                Tseng["bridge_a0"]
                + (Tseng["bridge_a1"] * design.Number("bridge_ft"))
                + (Tseng["pavement"] * nodes.Sum(node => node.Number("length_from_previous_ft")))
                + (Tseng["fill"] * fillM3 / Math.Pow(3 * Foot, 3));

            // Total less risk, because one construction cost is misprinted.
            Near.Absolute(
                design.Number("pub_total") - design.Number("pub_risk"),
                capital
                    / new Discounting(
                        new() { DiscountRatePct = 100 * Tseng["interest"], HorizonYr = (int)Tseng["life"] }
                    ).AnnuityYr,
                0.002
            );
        }
    }

    [Fact]
    public void A_closed_hour_costs_what_Tseng_table_17_implies()
    {
        var mix =
            Tseng["f_car"]
            + (1.2 * Tseng["f_van"])
            + (2 * Tseng["f_truck"])
            + (3.2 * Tseng["f_gas_semi"])
            + (3.1 * Tseng["f_diesel_semi"]);
        var perDeath =
            Tseng["cost_death"] + (Tseng["injuries"] * Tseng["cost_injury"]) + (Tseng["claims"] * Tseng["cost_claim"]);
        var prices = new Prices
        {
            PersonHour = Tseng["time_value"],
            AccidentsPerKm = Tseng["death_rate"] / 1e8 * perDeath / Mile,
        };

        var hour = new TrafficCosts(Tseng["adt"], new() { PeoplePerVehicle = Tseng["occupancy"] }, prices).Diverted(
            Road(Tseng["normal_mi"], Tseng["normal_mph"]),
            Road(Tseng["detour_mi"], Tseng["detour_mph"])
        );

        Near.Absolute(393.35, hour.Running, 0.005);
        Near.Absolute(1139.15, hour.Time, 0.0051);
        Near.Absolute(113.85, hour.Accidents, 0.005);

        Journey Road(double miles, double mph) =>
            new(miles * Mile, mph * Mile, mix * (42.5 - (0.455 * mph) + (0.0068 * mph * mph)) / 1000 / Mile);
    }

    [Fact]
    public void Property_loss_net_of_natural_flooding_is_Tsengs_risk_less_411_dollars()
    {
        var rows = Table("tseng/stage-damage");
        var weights = FloodClasses.Weights([20, 25, 50, 100]);
        var natural = rows.Where(row => row["bridge_ft"] == "").ToList();
        var built = rows.Where(row => row["bridge_ft"] == "500" && row["crest_ft"] == "320").ToList();

        var net = weights.Select(
            (weight, i) =>
            {
                Assert.True(
                    Curve.TryParse(
                        $"{natural[i]["stage_ft"]}:{natural[i]["damage_usd"]} {built[i]["stage_ft"]}:{built[i]["damage_usd"]}",
                        out var curve
                    )
                );
                return weight
                    * new UpstreamProperty(curve, 1, natural[i].Number("stage_ft")).NetDamage(
                        built[i].Number("stage_ft"),
                        0
                    );
            }
        );

        Near.Absolute(608 - 411, net.Sum(), 1e-9);
    }

    [Fact]
    public void Closure_and_rough_running_costs_match_Aranguren_appendix_14()
    {
        var rows = Table("aranguren/indirect");
        Assert.Equal(35, rows.Count);
        foreach (var row in rows)
        {
            var traffic = new TrafficSettings
            {
                IsolationH = row.Number("work_h"),
                RoughKm = row.Number("length_km"),
                RoughDays = 7 * row.Number("repair_wk"),
                RoughnessRise = row.Number("IRI_after") - row.Number("IRI_before"),
            };
            var prices = new Prices
            {
                PersonHour = row.Number("time_usd_h"),
                RoughnessPerKm = row["surface"] == "paved" ? 0.0167 : 0.0225,
            };
            var costs = new TrafficCosts(row.Number("veh_d"), traffic, prices);

            Near.Absolute(row.Number("pub_closure_usd"), 24 * row.Number("closure_d") * costs.Closed(0, 0).Total, 0.5);
            Near.Absolute(row.Number("pub_repair_usd"), costs.RoughRunning(), 0.5);
        }
    }

    [Fact]
    public void Depth_damage_costs_match_Aranguren_tables_14_11_and_14_27()
    {
        var rows = Table("aranguren/direct");
        Assert.Equal(86, rows.Count(row => row.Number("pub_cost_usd") > 0));
        foreach (var row in rows)
        {
            var value = row.Number("area_m2") * row.Number("Dmax_usd_m2");
            var share = DepthDamage.Share(
                Enum.Parse<DamagedSurface>(row["surface"], ignoreCase: true),
                row.Number("depth_m")
            );

            Near.Absolute(row.Number("pub_cost_usd"), share * value, 0.003 * value);
        }
    }

    private static List<Dictionary<string, string>> Table(string name) =>
        TestFiles.ReadCsv(TestFiles.InRepository($"tests/Reference/{name}.csv"));
}
