using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;

namespace RiskPipeline.Methods.Tests.Hydraulics;

public sealed class Hds5PropertyTests
{
    public static TheoryData<int> Codes { get; } = [.. Enumerable.Range(1, 57)];

    [Theory]
    [MemberData(nameof(Codes))]
    public void Capacity_and_headwater_invert_each_other(int code)
    {
        var random = new Random(code);
        for (var i = 0; i < 60; i++)
        {
            var (culvert, blockage) = (RandomCulverts.Culvert(random, code), RandomCulverts.Blockage(random));
            var model = new Hds5Capacity(culvert, new());
            var flowM3s = random.LogBetween(0.02, 4) * Scale(Conduit.Of(culvert.Tallest, new()), blockage);
            Near.Relative(
                flowM3s,
                model.FlowM3s(model.AtFlow(flowM3s, blockage).HeadwaterM, blockage),
                1e-5,
                $"{culvert.Tallest} {culvert.TailwaterM} {blockage}"
            );
        }
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void Headwater_rises_with_flow_and_never_jumps(int code)
    {
        var random = new Random(100 + code);
        for (var i = 0; i < 20; i++)
        {
            var (culvert, blockage) = (RandomCulverts.Culvert(random, code), RandomCulverts.Blockage(random));
            var conduit = Conduit.Of(culvert.Tallest, new());
            var (rating, scaleM3s) = (
                new BarrelRating(conduit, blockage, culvert.TailwaterM),
                Scale(conduit, blockage)
            );
            var flows = Enumerable.Range(0, 151).Select(step => 4 * scaleM3s * Math.Pow(step / 150.0, 1.5)).ToArray();
            var levels = flows.Select(rating.HeadwaterM).ToArray();
            for (var step = 1; step < flows.Length; step++)
            {
                Assert.True(
                    levels[step] > levels[step - 1],
                    $"{levels[step - 1]} falls to {levels[step]} at {flows[step]}: {culvert.Tallest} {culvert.TailwaterM} {blockage}"
                );
            }

            // A jump shows as a step that stands out from its neighbours, and survives being halved again and again.
            var oddest = Enumerable
                .Range(2, 148)
                .MaxBy(step => (3 * (levels[step] - levels[step - 1])) - (levels[step + 1] - levels[step - 2]));
            var (low, high) = (flows[oddest - 1], flows[oddest]);
            for (var halving = 0; halving < 24; halving++)
            {
                var middle = (low + high) / 2;
                (low, high) =
                    2 * rating.HeadwaterM(middle) > rating.HeadwaterM(low) + rating.HeadwaterM(high)
                        ? (low, middle)
                        : (middle, high);
            }

            Near.Absolute(
                rating.HeadwaterM(low),
                rating.HeadwaterM(high),
                1e-4,
                $"at {low}: {culvert.Tallest} {culvert.TailwaterM} {blockage}"
            );
        }
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void Capacity_never_rises_with_blockage(int code)
    {
        var random = new Random(200 + code);
        for (var i = 0; i < 8; i++)
        {
            var culvert = RandomCulverts.Culvert(random, code) with { CoverM = random.LogBetween(0.05, 5) };
            var (model, situation, bed) = (
                new Hds5Capacity(culvert, new()),
                random.OneOf(Situation.Flood, Situation.Extreme),
                random.OneOf(Bed.Ice, Bed.Sediment)
            );
            var inBarrel = random.Next(2);
            var capacities = Enumerable
                .Range(0, 21)
                .Select(step => model.CapacityM3s(situation, new(step / 20.0, inBarrel * step / 20.0, bed)))
                .ToArray();
            Assert.Equal(0, capacities[^1]);
            Assert.All(capacities.Zip(capacities.Skip(1)), pair =>
                Assert.True(
                    pair.Second <= pair.First,
                    $"{pair} {inBarrel} {culvert.Tallest} {culvert.TailwaterM} {culvert.CoverM}"
                )
            );
        }
    }

    private static double Scale(Conduit conduit, Blockage blockage) =>
        conduit.Opening(blockage.AtInletShare) is var mouth ? mouth.FullAreaM2 * Math.Sqrt(mouth.RiseM) : 0;
}
