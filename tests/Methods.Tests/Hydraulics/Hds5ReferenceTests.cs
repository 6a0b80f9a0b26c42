using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Culverts;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Methods.Tests.Hydraulics;

/// <summary>
/// Published figures: FHWA's HDS-5 and HY-8, and the case study of Tawfiq (2012), recomputed with HDS-5's equations.
/// </summary>
public sealed class Hds5ReferenceTests
{
    /// <summary>
    /// One bevelled pipe under submerged inlet control, where HY-8's polynomial lies above HDS-5's equation: the error
    /// in the headwater, in percent.
    /// </summary>
    private static readonly Dictionary<string, double> HeadwaterMissesPct = new()
    {
        ["dg131-180cfs"] = -5.2,
        ["dg131-200cfs"] = -6.5,
        ["dg131-240cfs"] = -7.5,
        ["dg131-270cfs"] = -7.6,
    };

    /// <summary>Our outlet velocity over HY-8's, where they differ by more than 1 %.</summary>
    private static readonly Dictionary<string, double> VelocityMisses = new()
    {
        // HY-8 finds a hydraulic jump in the barrel.
        ["dg131-30cfs"] = 4.18,
        ["dg131-60cfs"] = 2.54,

        // The flow has not yet reached its normal depth at the outlet.
        ["dg131-90cfs"] = 1.04,
        ["dg131-120cfs"] = 1.05,
        ["dg131-150cfs"] = 1.04,
        ["dg131-180cfs"] = 1.03,
        ["dg131-200cfs"] = 1.02,
    };

    [Fact]
    public void The_inlets_are_those_of_HDS5()
    {
        var rows = TestFiles.ReadCsv(TestFiles.InRepository("tests/Reference/hds5-inlets.csv"));
        Assert.Equal(57, rows.Count);
        foreach (var row in rows)
        {
            var inlet = InletType.Of((int)row.Number("code"));
            double[] held =
            [
                inlet.Code,
                inlet.Form,
                inlet.K,
                inlet.M,
                inlet.C,
                inlet.Y,
                inlet.SlopeFactor,
                inlet.EntranceLoss,
            ];
            Assert.Equal("code form K M c Y slope_factor ke".Split(' ').Select(row.Number), held);
        }
    }

    [Theory]
    [InlineData(Shape.Box, 3.492, 2.333, 10, 0.015, 1.735, 2.042, 3.024, 2.760)]
    [InlineData(Shape.Box, 3.030, 2.647, 9, 0.015, 1.907, 2.379, 3.096, 2.978)]
    [InlineData(Shape.Pipe, 3.552, 3.552, 3, 0.011, 2.089, 1.877, 3.045, 3.179)]
    [InlineData(Shape.Pipe, 3.875, 3.875, 5, 0.022, 2.034, 2.794, 3.050, 3.333)]
    [InlineData(Shape.Arch, 5.057, 2.996, 47, 0.022, 1.335, 2.008, 2.339, 2.539)]
    public void The_case_study_is_reproduced(
        Shape shape,
        double spanM,
        double riseM,
        int code,
        double n,
        double dc,
        double dn,
        double inletM,
        double outletM
    )
    {
        var barrel = new Barrel(shape, riseM, spanM)
        {
            Hds5Code = code,
            ManningN = n,
            LengthM = 15,
            Slope = 0.003,
        };
        var state = Headwater.At(new Culvert([barrel]), Blockage.Clean, 25, new())!;
        Near.Absolute(dc, state.CriticalDepthM, 0.001);
        Near.Absolute(dn, state.NormalDepthM, 0.001);
        Near.Absolute(inletM, state.InletControlHeadwaterM, 0.001);

        // The reference is HDS-5's hand method: a full barrel, with the water at the outlet midway between critical
        // depth and crown.
        var channel = new Channel(Conduit.Of(barrel, new()), Blockage.Clean, 2 * riseM);
        var drownedM = new Backwater(channel, 25).HeadM();
        Near.Absolute(outletM, drownedM - (2 * riseM) + ((state.CriticalDepthM + riseM) / 2), 0.001);
    }

    [Fact]
    public void Headwater_agrees_with_HY8_but_for_four_named_cases()
    {
        var rows = Hy8Cases();
        Assert.Equal(85, rows.Count);
        Assert.All(rows, row =>
        {
            var expectedM = row.Number("governing_hw_m");
            var foundM = StateOf(row).HeadwaterM;
            if (HeadwaterMissesPct.TryGetValue(row["case_id"], out var missPct))
            {
                Near.Absolute(missPct, 100 * ((foundM / expectedM) - 1), 0.1, row["case_id"]);
            }
            else
            {
                Near.Absolute(expectedM, foundM, Math.Max(0.1, 0.05 * expectedM), row["case_id"]);
            }
        });
    }

    [Fact]
    public void Outlet_velocity_agrees_with_HY8_but_for_seven_named_cases()
    {
        var rows = Hy8Cases().Where(row => row["outlet_velocity_ms"] != "").ToList();
        Assert.Equal(67, rows.Count);
        Assert.All(rows, row =>
            Near.Relative(
                VelocityMisses.GetValueOrDefault(row["case_id"], 1) * row.Number("outlet_velocity_ms"),
                StateOf(row).OutletVelocityMS,
                0.01,
                row["case_id"]
            )
        );
    }

    /// <summary>
    /// The cause of the four misses. HY-8's inlet control in the bevelled pipe is this polynomial in Q/D^2.5, in feet,
    /// and not HDS-5's equation with the inlet's published constants.
    /// </summary>
    [Fact]
    public void HY8_rates_the_bevelled_pipe_by_a_polynomial()
    {
        double[] coefficients = [0.063343, 0.766512, -0.316097, 0.0876701, -0.009836951, 0.00041676];
        var rows = Hy8Cases().Where(IsBevelled).ToList();
        Assert.Equal(17, rows.Count);
        Assert.All(rows, row =>
        {
            var diameterM = row.Number("rise_m");
            var flow = 1.811 * row.Number("q_m3s") / Math.Pow(diameterM, 2.5);
            var ratio = coefficients.Select((coefficient, power) => coefficient * Math.Pow(flow, power)).Sum();
            var headwaterM = diameterM * (ratio - (0.5 * row.Number("slope")));
            Near.Absolute(row.Number("inlet_control_hw_m"), headwaterM, 0.01, row["case_id"]);
        });
    }

    private static List<Dictionary<string, string>> Hy8Cases() =>
        TestFiles.ReadCsv(TestFiles.Shared("reference/hy8-cases.csv"));

    private static bool IsBevelled(Dictionary<string, string> row) =>
        row["inlet"].StartsWith("beveled", StringComparison.Ordinal);

    private static FlowState StateOf(Dictionary<string, string> row)
    {
        var barrel = new Barrel(Shape.Pipe, row.Number("rise_m"), row.Number("span_m"))
        {
            Count = (int)row.Number("barrels"),
            Material = row["material"] == "concrete" ? Material.Concrete : Material.Steel,
            Inlet = IsBevelled(row) ? Inlet.Bevelled : Inlet.Projecting,
            ManningN = row.Number("manning_n"),
            LengthM = row.Number("length_m"),
            Slope = row.Number("slope"),
        };
        var culvert = new Culvert([barrel]) { TailwaterM = row.Number("tailwater_depth_m") };
        return Headwater.At(culvert, Blockage.Clean, row.Number("q_m3s"), new())!;
    }
}
