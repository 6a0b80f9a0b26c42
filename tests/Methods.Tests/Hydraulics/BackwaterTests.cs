using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Methods.Tests.Hydraulics;

/// <summary>The geometry and the profile against plain calculations in many small steps.</summary>
public sealed class BackwaterTests(ITestOutputHelper output)
{
    [Fact]
    public void The_critical_depth_of_a_flow_is_the_depth_at_which_that_flow_is_critical()
    {
        var random = new Random(1);
        for (var draw = 0; draw < 100_000; draw++)
        {
            var shape = random.GetItems([Shape.Pipe, Shape.Ellipse, Shape.Arch], 1)[0];
            var widthM = shape == Shape.Pipe ? 1 : 0.5 + (5 * random.NextDouble());
            var blocked = random.GetItems([0, 1e-6, random.NextDouble(), 0.999], 1)[0];
            var section = new BarrelSection(shape, 1, widthM, blocked);
            var fromEnd = Math.Pow(10, -3.9 * random.NextDouble());
            var depthM = section.RiseM * Math.Clamp(random.Next(2) == 0 ? fromEnd : 1 - fromEnd, 1e-4, 0.9999);

            // A film on a deposit has an area that is the difference of two segments, and only so many digits.
            var toleranceM = (1e-7 * depthM) + 1e-12;
            Assert.Equal(depthM, section.CriticalDepthM(section.CriticalAt(depthM).FlowM3s), toleranceM);
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e9, 0.9999)]
    public void It_lies_between_the_bed_and_the_crown(double flowM3s, double depthM) =>
        Assert.Equal(depthM, new BarrelSection(Shape.Pipe, 1, 1, 0).CriticalDepthM(flowM3s));

    [Theory]
    [InlineData(Shape.Pipe, 1.2, 0)]
    [InlineData(Shape.Pipe, 1.2, 0.7)]
    [InlineData(Shape.Ellipse, 2.4, 0.2)]
    [InlineData(Shape.Ellipse, 0.8, 0)]
    [InlineData(Shape.Arch, 3.6, 0)]
    [InlineData(Shape.Arch, 2, 0.4)]
    public void Area_and_wall_are_those_of_the_outline(Shape shape, double widthM, double blocked)
    {
        const double HeightM = 1.2;
        const int Slices = 20_000;
        var radiusM = ((widthM * widthM / 4) + (HeightM * HeightM)) / (2 * HeightM);
        double HalfWidthM(double levelM) =>
            shape == Shape.Arch
                ? Math.Sqrt(Math.Max(0, (radiusM * radiusM) - Math.Pow(levelM + radiusM - HeightM, 2)))
                : widthM / 2 * Math.Sqrt(Math.Max(0, 1 - Math.Pow((2 * levelM / HeightM) - 1, 2)));

        var section = new BarrelSection(shape, HeightM, widthM, blocked);
        foreach (var depthM in new[] { 0.3 * section.RiseM, 0.8 * section.RiseM, section.RiseM })
        {
            var edge = Enumerable
                .Range(0, Slices + 1)
                .Select(i => HalfWidthM((blocked * HeightM) + (depthM * i / Slices)))
                .ToList();
            var slices = edge.Zip(edge.Skip(1)).ToList();
            Near.Relative(slices.Sum(s => s.First + s.Second) * depthM / Slices, section.At(depthM).AreaM2, 1e-5);
            Near.Relative(
                2 * slices.Sum(s => double.Hypot(s.First - s.Second, depthM / Slices)),
                section.At(depthM).WallM,
                1e-3
            );
            Near.Absolute(2 * edge[^1], section.At(depthM).SurfaceM, 1e-6);
        }
    }

    [Fact]
    public void A_narrow_arch_is_never_larger_than_the_box_around_it() =>
        Assert.All([0.3, 0.6, 1, 1.35, 2, 5], widthM =>
            Assert.InRange(new BarrelSection(Shape.Arch, 1, widthM, 0).FullAreaM2 / widthM, 0.66, 0.91)
        );

    [Fact]
    public void The_profile_agrees_with_four_thousand_direct_steps()
    {
        var (random, worst, compared) = (new Random(1), 0.0, 0);
        for (var i = 0; i < 400; i++)
        {
            var culvert = RandomCulverts.Culvert(random, random.Next(1, 58));
            var (conduit, blockage) = (Conduit.Of(culvert.Tallest, new()), new Blockage(0, random.OneOf(0, 0, 0.3)));
            var tailwaterM = Math.Min(culvert.TailwaterM, conduit.Opening(blockage.BarrelShare).RiseM);
            var channel = new Channel(conduit, blockage, (blockage.BarrelShare * culvert.Tallest.HeightM) + tailwaterM);
            var flowM3s = random.Between(0.3, 2.5) * channel.Section.FullAreaM2 * Math.Sqrt(channel.Section.RiseM);
            if (PlainHeadM(channel, conduit, flowM3s, tailwaterM) is { } plainM)
            {
                worst = Math.Max(worst, Math.Abs((new Backwater(channel, flowM3s).HeadM() / plainM) - 1));
                compared++;
            }
        }

        output.WriteLine($"{compared} profiles, the worst off by {worst:P3}");
        Assert.InRange(compared, 200, 400);
        Assert.InRange(worst, 0, 0.001);
    }

    /// <summary>Null where the barrel is shallow enough at the entrance for that to choke.</summary>
    private static double? PlainHeadM(Channel channel, Conduit conduit, double flowM3s, double tailwaterM)
    {
        const int Steps = 4000;
        var (section, loss) = (channel.Section, conduit.Inlet.EntranceLoss);
        double VelocityHead(double y) => Math.Pow(flowM3s / section.At(y).AreaM2, 2) / (2 * 9.81);
        double Gain(double y) =>
            (flowM3s * flowM3s * Math.Max(channel.Resistance(section.At(y)), channel.FullResistance)) - conduit.Slope;

        var (criticalM, remainingM) = (section.CriticalDepthM(flowM3s), conduit.LengthM);
        var depthM = Math.Max(tailwaterM, criticalM);
        var stepM = ((Gain(depthM) > 0 ? section.RiseM : criticalM) - depthM) / Steps;
        var step = 0;
        for (; step < Steps && stepM != 0; step++)
        {
            var lengthM = (stepM + VelocityHead(depthM + stepM) - VelocityHead(depthM)) / Gain(depthM + (stepM / 2));
            if (lengthM < 0 || lengthM > remainingM)
            {
                remainingM = 0;
                break;
            }

            (depthM, remainingM) = (depthM + stepM, remainingM - lengthM);
        }

        return depthM < section.CriticalDepthM(flowM3s * Math.Sqrt(1 + loss))
            ? null
            : depthM + ((1 + loss) * VelocityHead(depthM)) + (remainingM * Gain(depthM));
    }
}
