using RiskPipeline.Methods.Tests.Hydraulics;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Advice;

/// <summary>Seeded records that reach every priority, with most kinds of input both present and absent.</summary>
internal static class RandomSites
{
    public static IEnumerable<string> Cells(int count, int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < count; i++)
        {
            var heightM = random.OneOf(0.4, 0.6, 0.6, 0.8, 1, 1.2, 1.5, 2.4);
            var shape = random.OneOf("pipe", "pipe", "pipe", "box", "box", "arch", "ellipse");
            var widthM = shape == "pipe" ? heightM : heightM * random.OneOf(0.8, 1, 1.5, 2);
            yield return string.Join(
                ' ',
                Invariant($"shape={shape} height_m={heightM} width_m={widthM} barrels={random.OneOf(1, 1, 1, 2)}"),
                Invariant($"area_km2={Math.Pow(heightM, 2.9) * random.LogBetween(0.01, 1.5)}"),
                Sometimes(0.95, $"runoff_l_s_km2={random.LogBetween(12, 90)}"),
                Sometimes(0.8, $"cover_m={random.LogBetween(0.1, 10)}"),
                Sometimes(0.8, $"length_m={random.LogBetween(8, 60)}"),
                Sometimes(0.8, $"slope={random.LogBetween(0.001, 0.2)}"),
                Sometimes(0.8, $"material={random.OneOf("concrete", "plastic", "steel", "stone")}"),
                Sometimes(0.5, $"inlet={random.OneOf("headwall", "wingwalls", "mitered", "projecting")}"),
                Sometimes(0.2, $"blocked_inlet_pct={random.Next(70)}"),
                Sometimes(0.1, $"blocked_barrel_pct={random.Next(40)}"),
                Sometimes(0.1, $"tailwater_pct={random.Next(130)}"),
                Sometimes(0.1, $"inflow_m3s={heightM * heightM * random.Between(0, 0.3)}"),
                Sometimes(
                    0.6,
                    $"exposed_to={random.OneOf("none", "none", "sediment", "wood+icing", "embankment-slide")}"
                ),
                Sometimes(0.4, $"condition={random.OneOf(0, 0, 1, 1, 2, 3)}"),
                Sometimes(0.2, $"lining={random.OneOf("none", "concrete")}"),
                Sometimes(0.1, $"network=rail"),
                Sometimes(0.8, $"aadt={random.LogBetween(20, 40_000)}"),
                Sometimes(0.7, $"detour_km={random.OneOf(0, random.LogBetween(2, 150), random.LogBetween(2, 150))}")
            );
        }

        string Sometimes(double chance, FormattableString cells) =>
            random.NextDouble() < chance ? Invariant(cells) : "";
    }
}
