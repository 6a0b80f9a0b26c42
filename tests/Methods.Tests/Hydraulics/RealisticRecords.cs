using RiskPipeline.Model.Inputs;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Hydraulics;

/// <summary>
/// Seeded records like those of a surveyed network: small pipes and boxes, some blocked, with catchments that roughly
/// suit them.
/// </summary>
internal static class RealisticRecords
{
    public static IEnumerable<CulvertRecord> Take(int count, int seed) =>
        Cells(count, seed).Select(cells => Records.Of(cells));

    public static IEnumerable<string> Cells(int count, int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < count; i++)
        {
            var heightM = random.OneOf(0.3, 0.4, 0.5, 0.6, 0.6, 0.8, 1, 1.2, 1.5);
            var shape = random.Next(20) switch
            {
                0 => "arch",
                1 => "ellipse",
                < 7 => "box",
                _ => "pipe",
            };
            yield return string.Join(
                ' ',
                Invariant(
                    $"shape={shape} height_m={heightM} width_m={(shape == "pipe" ? heightM : heightM * random.OneOf(0.8, 1, 1.5, 2))}"
                ),
                Invariant(
                    $"area_km2={Math.Pow(heightM, 2.9) * random.LogBetween(0.03, 1.8)} runoff_l_s_km2={random.LogBetween(12, 90)}"
                ),
                Sometimes(0.8, $"cover_m={random.LogBetween(0.3, 8)}"),
                Sometimes(0.8, $"length_m={random.LogBetween(8, 50)} slope={random.LogBetween(0.003, 0.12)}"),
                Sometimes(0.8, $"material={random.OneOf("concrete", "plastic", "steel", "stone")}"),
                Sometimes(0.5, $"inlet={random.OneOf("headwall", "wingwalls", "mitered", "projecting")}"),
                Sometimes(0.3, $"blocked_inlet_pct={random.Next(60)}"),
                Sometimes(0.1, $"blocked_barrel_pct={random.Next(40)}"),
                Sometimes(0.05, $"tailwater_pct={random.Next(130)}"),
                Sometimes(0.1, $"inflow_m3s={heightM * heightM * random.Between(0, 0.3)}"),
                Sometimes(
                    0.4,
                    $"exposed_to={random.OneOf("none", "sediment", "wood+icing", "sediment+soil-slide+embankment-slide")}"
                )
            );
        }

        string Sometimes(double chance, FormattableString cells) =>
            random.NextDouble() < chance ? Invariant(cells) : "";
    }
}
