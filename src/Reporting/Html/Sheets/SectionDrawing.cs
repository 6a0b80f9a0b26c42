using RiskPipeline.Compute.Methods.Culverts;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Html.Sheets;

/// <summary>The geometry of a cross-section, in the units of its 340 × 230 drawing.</summary>
internal sealed class SectionDrawing
{
    public const int Invert = 206;

    private const int Centre = 136;
    private const int Top = 24;
    private const int MostBarrels = 8;
    private const double GapShare = 0.25;

    private readonly Barrel[] barrels;
    private readonly double perM;
    private readonly double gapM;
    private readonly double spanM;

    public SectionDrawing(Culvert culvert)
    {
        barrels = [.. culvert.Barrels.SelectMany(barrel => Enumerable.Repeat(barrel, barrel.Count)).Take(MostBarrels)];
        var heightM = culvert.Tallest.HeightM;
        var coverM = culvert.CoverM ?? heightM / 2;
        gapM = GapShare * heightM;
        spanM = barrels.Sum(barrel => barrel.WidthM) + (gapM * (barrels.Length - 1));
        perM = Math.Min(220 / spanM, (Invert - Top) / (heightM + Math.Min(coverM, 0.9 * heightM)));
        Crown = Invert - (int)(heightM * perM);
        var crest = Crown - (int)(coverM * perM);
        Crest = Math.Max(Top, crest);
        IsCut = crest < Top - 1;
    }

    public int Crest { get; }

    public int Crown { get; }

    public bool IsCut { get; }

    public string Dimensions => Invariant($"M268,{Crest}V{Invert}m-4,0h8M264,{Crown}h8");

    /// <summary>A line across the barrels at a share of the tallest one's height.</summary>
    public string Level(double share) =>
        Invariant(
            $"M{Centre - (spanM * perM / 2) - 12:0},{Invert - (share * (Invert - Crown)):0}h{(spanM * perM) + 24:0}"
        );

    /// <summary>The outline of each barrel, up to a share of its height.</summary>
    public string Openings(double share)
    {
        var left = Centre - (spanM * perM / 2);
        var path = "";
        foreach (var barrel in barrels)
        {
            var half = barrel.WidthM * perM / 2;
            var height = barrel.HeightM * perM;
            path += Outline(barrel.Shape, left + half, half, height, share);
            left += (barrel.WidthM + gapM) * perM;
        }

        return path;
    }

    private static string Outline(Shape shape, double middle, double half, double height, double share)
    {
        var level = Invert - (share * height);
        var (foot, head, radius) = shape switch
        {
            Shape.Box => (half, half, 0),
            Shape.Arch => (half, half * Math.Sqrt(1 - (share * share)), height),
            _ => (0, 2 * half * Math.Sqrt(share * (1 - share)), height / 2),
        };

        // An arc with no radius is a straight line.
        var arc = Invariant($"A{half:0.#},{radius:0.#} 0 0 1");
        return Invariant(
            $"M{middle - foot:0.#},{Invert}{arc} {middle - head:0.#},{level:0.#}H{middle + head:0.#}{arc} {middle + foot:0.#},{Invert}z"
        );
    }
}
