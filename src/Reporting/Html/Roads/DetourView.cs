using RiskPipeline.Model.Roads;
using RiskPipeline.Reporting.Roads;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Html.Roads;

/// <summary>A small map, with north up, that just holds some roads.</summary>
internal sealed class DetourView
{
    public const int Width = 420;
    public const int Height = 260;

    private const double LeastHeightM = 600;
    private const double Margin = 1.25;

    private readonly LocalPlane plane;
    private readonly double metresPerUnit;

    public DetourView(IEnumerable<RoadLine> lines)
    {
        var box = RoadBox.Around(lines);
        plane = new LocalPlane(box.Middle());
        var corner = new RoadVertex(box.North, box.East);
        var heightM = Math.Max(LeastHeightM, 2 * Margin * plane.NorthM(corner));
        metresPerUnit = Math.Max(2 * Margin * plane.EastM(corner) / Width, heightM / Height);
        var tall = RoadBox.Of(box.Middle()).Grown(Height * metresPerUnit / 2);
        var wide = RoadBox.Of(box.Middle()).Grown(WidthM / 2);
        Box = new(tall.South, wide.West, tall.North, wide.East);
    }

    /// <summary>All that the map shows.</summary>
    public RoadBox Box { get; }

    public double WidthM => Width * metresPerUnit;

    public int X(RoadVertex place) => (int)Math.Round((Width / 2) + (plane.EastM(place) / metresPerUnit));

    public int Y(RoadVertex place) => (int)Math.Round((Height / 2) - (plane.NorthM(place) / metresPerUnit));

    /// <summary>The lines as an SVG path, in whole steps, which keeps a page of many sheets small.</summary>
    public string Path(IEnumerable<RoadLine> lines) => string.Concat(lines.Select(PathOf));

    private string PathOf(RoadLine line)
    {
        const int UnitsPerStep = 3;
        var kept = line.Thinned(plane, UnitsPerStep * metresPerUnit)?.Vertices ?? [line.Vertices[0], line.Vertices[^1]];
        var steps = kept.Zip(kept.Skip(1), (from, to) => Invariant($"{X(to) - X(from)} {Y(to) - Y(from)} "));
        return Invariant($"M{X(kept[0])} {Y(kept[0])}l{string.Concat(steps)}");
    }
}
