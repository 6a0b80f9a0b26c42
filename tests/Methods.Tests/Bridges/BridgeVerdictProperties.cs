using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Bridges;

/// <summary>What must hold of a bridge's priority at full depth, with the default settings.</summary>
public sealed class BridgeVerdictProperties
{
    private static readonly Assessor Assessor = new(new());

    /// <summary>A measure just pays at these, and no longer does once they are worse.</summary>
    private static readonly string[] OnTheMargin =
    [
        "kind=bridge q10_m3s=772.2 q200_m3s=1287 slope=0.0201 stream_width_m=66.4 bed_d50_mm=0.2 bridge_opening_m=67 "
            + "bridge_soffit_m=6.8 piers=1 foundation_depth_m=8.9 bridge_year=1976 aadt=546 detour_km=5 "
            + "exposed_to=wood foundation_protected=yes",
        "kind=bridge q10_m3s=29.75 q200_m3s=49.58 slope=0.0006 stream_width_m=20.5 bed_d50_mm=0.5 "
            + "bridge_opening_m=26.9 bridge_soffit_m=5.6 piers=1 foundation_depth_m=3.1 bridge_year=1999 aadt=17526 "
            + "detour_km=2 exposed_to=none",
    ];

    private static readonly Case[] Cases =
    [
        .. Cells(60, seed: 7).Concat(OnTheMargin).Select(cells => new Case(cells, Assessor.Assess(Records.Of(cells)))),
    ];

    [Theory]
    [InlineData("q10_m3s q200_m3s", 1.1)]
    [InlineData("bridge_opening_m", 0.9)]
    [InlineData("bridge_soffit_m", 0.9)]
    [InlineData("foundation_depth_m", 0.8)]
    [InlineData("aadt", 2)]
    public void A_change_for_the_worse_never_improves_the_priority(string names, double factor)
    {
        var columns = Array.ConvertAll(names.Split(' '), name => Columns.ByName(name)!);
        var faults = new List<string>();
        foreach (var (cells, before) in Cases)
        {
            var record = Records.Of(cells);
            var worse = Array.ConvertAll(columns, column => new Entry(column, factor * record.Number(column)!.Value));
            var after = Assessor.Assess(record.With(worse));
            if (after.Verdict.Priority > before.Verdict.Priority)
            {
                faults.Add($"{before.Bridge!.Reason} to {after.Bridge!.Reason}: {cells}");
            }
        }

        Assert.True(faults.Count == 0, $"{faults.Count} faults:\n{string.Join('\n', faults.Take(5))}");
    }

    [Fact]
    public void A_high_loss_gives_priority_3_with_the_measure_that_pays_best_or_else_a_visit()
    {
        var costly = Array.FindAll(Cases, one => one.Assessment.Verdict.Reason == Reason.CostlyLoss);

        Assert.NotEmpty(costly);
        Assert.All(costly.Select(one => one.Assessment), bridge =>
        {
            Assert.Equal((Priority.Plan, RiskClass.Tolerable), (bridge.Verdict.Priority, bridge.Verdict.RiskClass));
            Assert.Equal(bridge.Full!.Measures.Any(measure => measure.Pays), bridge.Verdict.Remedy != Remedy.Inspect);
        });
    }

    /// <summary>Most keep their freeboard, so that scour and money decide.</summary>
    private static IEnumerable<string> Cells(int count, int seed)
    {
        var random = new RandomBridges(seed);
        for (var i = 0; i < count; i++)
        {
            var bridge = random.Next();
            var river = bridge.River;
            var floodM3s = river.FlowM3s(bridge.SoffitM * random.Between(0.2, 0.5));
            yield return string.Join(
                ' ',
                Invariant($"kind=bridge q10_m3s={0.6 * floodM3s:G4} q200_m3s={floodM3s:G4} slope={river.Slope:F4}"),
                Invariant($"stream_width_m={river.ChannelWidthM:F1} bed_d50_mm={1000 * river.BedD50M:F1}"),
                Invariant($"floodplain_width_m={river.FloodplainWidthM:F0} river_bank_m={river.BankM + 0.1:F1}"),
                Invariant($"bridge_opening_m={bridge.OpeningM:F1} bridge_soffit_m={bridge.SoffitM:F1}"),
                Invariant($"piers={bridge.Piers.Count} foundation_depth_m={bridge.FoundationDepthM:F1}"),
                Invariant($"bridge_year={2026 - random.Between(1, 100):F0} aadt={random.Between(30, 30_000):F0}"),
                Invariant($"detour_km={random.Between(1, 100):F0} exposed_to={(random.Sometimes() ? "wood" : "none")}"),
                random.Sometimes() ? "foundation_protected=yes" : "foundation_protected=no",
                random.Sometimes() && random.Sometimes() ? "condition=2" : "condition=0"
            );
        }
    }

    private sealed record Case(string Cells, Assessment Assessment);
}
