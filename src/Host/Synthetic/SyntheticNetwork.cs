using System.Globalization;

namespace RiskPipeline.Host.Synthetic;

/// <summary>
/// An invented inventory, labelled by its file name and its ids. It has gaps, but far fewer than real ones,
/// so that a benchmark on it does nearly all the work that a culvert can ask for.
/// </summary>
internal static class SyntheticNetwork
{
    public const string FileName = "synthetic-culverts.csv";

    private const string Header =
        "id,route,chainage_km,network,lat,lon,shape,height_m,width_m,barrels,cover_m,length_m,slope,material,inlet,"
        + "area_km2,runoff_l_s_km2,lake_pct,blocked_inlet_pct,exposed_to,condition,inspected,aadt,detour_km";

    private static readonly double[] SizesM = [0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 1.8, 2.0, 2.4];

    public static void Write(string path, int count, int seed, CancellationToken cancellation)
    {
        var random = new Random(seed);
        var reach = Math.Clamp(Math.Sqrt(count / 200_000.0), 0.05, 1);
        using (var writer = new StreamWriter(path + ".partial") { NewLine = "\n" })
        {
            writer.WriteLine(Header);
            var written = 0;
            for (var routes = 0; written < count; routes++)
            {
                cancellation.ThrowIfCancellationRequested();
                var route = new SyntheticRoute(routes, reach, random);

                // A small network still gets several routes.
                for (var left = Math.Min(route.Culverts, 1 + (count / 6)); left > 0 && written < count; left--)
                {
                    route.Advance();
                    writer.WriteLine(
                        $"SYN-{++written:D8},{Place(route)},{Culvert(route, random)},{State(random)},{Stakes(route)}"
                    );
                }
            }
        }

        File.Move(path + ".partial", path, overwrite: true);
    }

    /// <summary>The rule-of-thumb flood of builders who mostly erred on the large side.</summary>
    public static double BuildersFloodM3s(double areaKm2, double runoffLSKm2, Random random) =>
        random.Around(2.7, 1.9) * 55 * Math.Pow(0.001 * runoffLSKm2 * areaKm2, 0.864);

    public static double BuildersSizeM(double floodM3s, int barrels) =>
        SizesM.FirstOrDefault(sizeM => barrels * 1.9 * Math.Pow(sizeM, 2.5) >= floodM3s, SizesM[^1]);

    private static string Place(SyntheticRoute route) =>
        $"{route.Name},{Cell(route.ChainageKm, 3)},{(route.IsRail ? "rail" : "road")},"
        + $"{Cell(route.Lat, 6)},{Cell(route.Lon, 6)}";

    private static string Culvert(SyntheticRoute route, Random random)
    {
        var areaKm2 = Math.Clamp(random.Around(0.09, 4), 0.002, 25);
        var runoff = Math.Clamp(random.Around(route.RunoffLSKm2, 1.08), 8, 160);

        var floodM3s = BuildersFloodM3s(areaKm2, runoff, random);
        var barrels = floodM3s > 20 || random.Chance(0.02) ? 2 : 1;
        var heightM = BuildersSizeM(floodM3s, barrels);
        var shape = Shape(route, heightM, random);
        double? widthM = shape switch
        {
            "pipe" => null,
            "box" => heightM * random.OneOf(0.75, 1, 1),
            _ => heightM * 1.5,
        };
        var material = shape switch
        {
            "pipe" => random.OneOf("concrete", "concrete", "plastic", "steel", ""),
            "box" => random.OneOf("stone", "concrete"),
            _ => "steel",
        };
        var coverM = Math.Clamp(random.Around(route.IsRail ? 2.5 : 1.1, 1.9), 0.2, 25);
        var size = random.Chance(0.06) ? ",,," : $"{shape},{Cell(heightM, 2)},{Cell(widthM, 2)},{barrels}";
        var catchment = random.Chance(0.1)
            ? ",,"
            : $"{Cell(areaKm2, 4)},{Cell(runoff, 1)},{Cell(LakePct(areaKm2, random), 1)}";
        return string.Join(
            ',',
            size,
            Cell(random.Chance(0.8) ? coverM : null, 1),
            Cell(random.Chance(0.8) ? random.Between(6, 10) + (3 * (coverM + heightM)) : null, 1),
            Cell(random.Chance(0.5) ? Math.Min(random.Around(0.025, 2), 0.25) : null, 3),
            material,
            random.OneOf("headwall", "projecting", shape == "box" ? "wingwalls" : "mitered", ""),
            catchment
        );
    }

    private static string Shape(SyntheticRoute route, double heightM, Random random)
    {
        if (random.Chance(route.IsRail ? 0.6 : 0.1))
        {
            return "box";
        }

        return heightM >= 1 && random.Chance(0.1) ? random.OneOf("arch", "ellipse") : "pipe";
    }

    private static double LakePct(double areaKm2, Random random) =>
        areaKm2 > 0.5 && random.Chance(0.2) ? random.Between(0, 4) : 0;

    private static double BlockedPct(Random random)
    {
        if (random.Chance(0.7))
        {
            return 0;
        }

        return random.Chance(0.01) ? 100 : Math.Min(5 * Math.Round(random.Around(2.2, 2)), 95);
    }

    /// <summary>The cells of the columns blocked_inlet_pct, exposed_to, condition and inspected.</summary>
    public static string State(Random random)
    {
        var exposure = random.Chance(0.22)
            ? random.OneOf(
                "sediment",
                "sediment",
                "wood",
                "sediment wood",
                "icing",
                "sediment soil-slide",
                "snow-slide"
            )
            : "";
        if (!random.Chance(0.55))
        {
            return $",{exposure},,";
        }

        var blockedPct = BlockedPct(random);
        var condition = random.Chance(0.02) ? 3 : random.OneOf(0, 0, 1, 1, 2);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{blockedPct},{exposure},{condition},{new DateOnly(2020, 1, 1).AddDays(random.Next(2000)):yyyy-MM-dd}"
        );
    }

    private static string Stakes(SyntheticRoute route) =>
        $"{Cell(route.IsRail ? null : route.Aadt, 0)},{Cell(route.DetourKm, 1)}";

    public static string Cell(double? value, int decimals) =>
        value is { } number ? Math.Round(number, decimals).ToString(CultureInfo.InvariantCulture) : "";
}
