using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;

namespace RiskPipeline.Methods.Tests.Hydraulics;

/// <summary>The tables against the equations that they stand for. The manual states these bounds.</summary>
public sealed class TabulatedCapacityTests(ITestOutputHelper output)
{
    private const int Culverts = 5700;

    [Fact]
    public void The_tables_stay_within_their_stated_error()
    {
        var random = new Random(1);
        var errors = new List<(double Share, string Case)>();
        for (var i = 0; i < Culverts; i++)
        {
            var culvert = RandomCulverts.Culvert(random, 1 + (i % 57)) with { CoverM = random.LogBetween(0.05, 15) };
            var exact = new Hds5Capacity(culvert, new());
            var tabulated = exact.Tabulated();
            foreach (var blockage in new[] { Blockage.Clean, RandomCulverts.Blockage(random) })
            {
                foreach (var situation in Enum.GetValues<Situation>())
                {
                    var expectedM3s = exact.CapacityM3s(situation, blockage);
                    var foundM3s = tabulated.CapacityM3s(situation, blockage);
                    var share = foundM3s == expectedM3s ? 0 : Math.Abs((foundM3s / expectedM3s) - 1);
                    errors.Add((share, share < 0.002 ? "" : $"{situation} {blockage} {culvert} {culvert.Tallest}"));
                }
            }
        }

        errors.Sort();
        var usual = errors[errors.Count * 99 / 100].Share;
        output.WriteLine($"median {errors[errors.Count / 2].Share:P4}, 99 in 100 {usual:P3}, worst {errors[^1]}");
        Assert.InRange(usual, 0, 0.002);
        Assert.InRange(errors[^1].Share, 0, 0.015);
    }

    [Fact]
    public void Capacity_never_rises_with_blockage_nor_falls_with_headwater()
    {
        var random = new Random(2);
        for (var i = 0; i < 1140; i++)
        {
            var culvert = RandomCulverts.Culvert(random, 1 + (i % 57)) with { CoverM = random.LogBetween(0.05, 5) };
            var model = new Hds5Capacity(culvert, new()).Tabulated();
            var blockage = RandomCulverts.Blockage(random);
            var situation = random.OneOf(Situation.Flood, Situation.Extreme);
            var shares = Enumerable.Range(0, 101).Select(step => step / 100.0).ToArray();

            var byBlockage = shares.Select(share => model.CapacityM3s(situation, blockage with { InletShare = share }));
            var byHeadwater = shares.Select(share => model.FlowM3s(share * culvert.CrestM!.Value, blockage));

            Assert.Equal(byBlockage.OrderDescending(), byBlockage);
            Assert.Equal(byHeadwater.Order(), byHeadwater);
        }
    }

    [Fact]
    public void A_flow_does_not_depend_on_what_was_asked_before()
    {
        var random = new Random(3);
        for (var i = 0; i < 570; i++)
        {
            var exact = new Hds5Capacity(RandomCulverts.Culvert(random, 1 + (i % 57)), new());
            var used = exact.Tabulated();
            for (var question = 0; question < 10; question++)
            {
                var blockage = RandomCulverts.Blockage(random);
                var headwaterM = random.LogBetween(0.2, 8);
                Assert.Equal(exact.Tabulated().FlowM3s(headwaterM, blockage), used.FlowM3s(headwaterM, blockage));
            }
        }
    }
}
