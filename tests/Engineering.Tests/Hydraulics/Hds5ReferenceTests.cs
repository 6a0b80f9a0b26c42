using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Culverts;
using RiskPipeline.Engineering.Hydraulics;
using RiskPipeline.Engineering.Hydraulics.Hds5;

namespace RiskPipeline.Engineering.Tests.Hydraulics;

/// <summary>
/// Published figures: FHWA's HDS-5 and HY-8, and the case study of Tawfiq (2012), recomputed with HDS-5's equations.
/// </summary>
public sealed class Hds5ReferenceTests(ITestOutputHelper output)
{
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
        var conduit = Conduit.Of(barrel, new());
        var channel = new Channel(conduit.Opening(0), n, Blockage.Clean);
        var drownedM = new Backwater(channel, conduit, 25).HeadM(2 * riseM);
        Near.Absolute(outletM, drownedM - (2 * riseM) + ((state.CriticalDepthM + riseM) / 2), 0.001);
    }

    [Fact]
    public void Headwater_agrees_with_HY8()
    {
        var rows = TestFiles.ReadCsv(TestFiles.Shared("reference/hy8-cases.csv"));
        Assert.Equal(85, rows.Count);
        var agreeing = 0;
        foreach (var row in rows)
        {
            var barrel = new Barrel(Shape.Pipe, row.Number("rise_m"), row.Number("span_m"))
            {
                Count = (int)row.Number("barrels"),
                Material = row["material"] == "concrete" ? Material.Concrete : Material.Steel,
                Inlet = row["inlet"].StartsWith("beveled", StringComparison.Ordinal)
                    ? Inlet.Bevelled
                    : Inlet.Projecting,
                ManningN = row.Number("manning_n"),
                LengthM = row.Number("length_m"),
                Slope = row.Number("slope"),
            };
            var state = Headwater.At(
                new Culvert([barrel]) { TailwaterM = row.Number("tailwater_depth_m") },
                Blockage.Clean,
                row.Number("q_m3s"),
                new()
            )!;
            var expectedM = row.Number("governing_hw_m");
            output.WriteLine(
                $"HY8 {row["case_id"]} {expectedM} {state.HeadwaterM:F4} {state.Control} {state.OutletVelocityMS:F3} {row["outlet_velocity_ms"]}"
            );
            agreeing += Math.Abs(state.HeadwaterM - expectedM) <= Math.Max(0.1, 0.05 * expectedM) ? 1 : 0;
        }

        Assert.InRange(agreeing, 80, 85);
    }
}
