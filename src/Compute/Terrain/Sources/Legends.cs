using System.Globalization;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Compute.Terrain.Sources;

/// <summary>The codes of the published land-cover maps, by the class that each is counted as.</summary>
internal static class Legends
{
    public const int NoClass = -1;

    private static readonly Dictionary<LandCoverLegend, Dictionary<string, int[]>> Codes = new()
    {
        [LandCoverLegend.Worldcover] = new()
        {
            ["forest"] = [10],
            ["shrub"] = [20],
            ["grass"] = [30],
            ["crops"] = [40],
            ["built"] = [50],
            ["bare"] = [60, 100],
            ["wetland"] = [90, 95],
            ["water"] = [70, 80],
        },
        [LandCoverLegend.Nlcd] = new()
        {
            ["forest"] = [41, 42, 43],
            ["shrub"] = [51, 52],
            ["grass"] = [21, 71, 72, 81],
            ["crops"] = [82],
            ["built"] = [22, 23, 24],
            ["bare"] = [31, 73, 74],
            ["wetland"] = [90, 95],
            ["water"] = [11, 12],
        },

        // AR5's 50 is both heath and bare rock, and is counted as the one that sheds more. 10 and 20 are AR50's.
        [LandCoverLegend.Ar5] = new()
        {
            ["forest"] = [30],
            ["grass"] = [22, 23],
            ["crops"] = [20, 21],
            ["built"] = [10, 11, 12],
            ["bare"] = [50],
            ["wetland"] = [60],
            ["water"] = [70, 80, 81, 82],
        },
    };

    /// <summary>
    /// For each code up to 255, its position in <see cref="TerrainColumns.LandCover"/>, or <see cref="NoClass"/>.
    /// </summary>
    /// <exception cref="UnusableInputException">Nothing says whose codes they are.</exception>
    public static int[] Classes(TerrainSettings settings, string gridName)
    {
        var legend = settings.LandCoverLegend ?? FromName(gridName);
        if (legend is null && settings.LandCoverCodes.Count == 0)
        {
            throw new UnusableInputException(
                $"{gridName}: the same code means forest in one land-cover map and grass in another. "
                    + "Set terrain.land_cover_legend to worldcover, nlcd or ar5, or give terrain.land_cover_codes."
            );
        }

        var names = TerrainColumns.LandCover.Select(share => share.Class).ToList();
        var classes = new int[byte.MaxValue + 1];
        Array.Fill(classes, NoClass);
        foreach (var (name, codes) in legend is { } known ? Codes[known] : [])
        {
            Array.ForEach(codes, code => classes[code] = names.IndexOf(name));
        }

        foreach (var (code, name) in settings.LandCoverCodes)
        {
            classes[byte.Parse(code, CultureInfo.InvariantCulture)] = names.IndexOf(name);
        }

        return classes;
    }

    private static LandCoverLegend? FromName(string name) =>
        Enum.GetValues<LandCoverLegend>()
            .Cast<LandCoverLegend?>()
            .FirstOrDefault(legend => name.Contains($"{legend}", StringComparison.OrdinalIgnoreCase));
}
