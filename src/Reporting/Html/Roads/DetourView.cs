using System.Globalization;
using System.Text;
using RiskPipeline.Model.Roads;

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
        var box = lines.Select(line => RoadBox.Of(line.Vertices)).Aggregate((all, next) => all.With(next));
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
    public string Path(IEnumerable<RoadLine> lines)
    {
        const int LeastStep = 2;
        var path = new StringBuilder();
        foreach (var line in lines)
        {
            var x = X(line.Vertices[0]);
            var y = Y(line.Vertices[0]);
            path.Append(CultureInfo.InvariantCulture, $"M{x} {y}l");
            for (var i = 1; i < line.Vertices.Length; i++)
            {
                var right = X(line.Vertices[i]) - x;
                var down = Y(line.Vertices[i]) - y;
                if (Math.Abs(right) + Math.Abs(down) > LeastStep || i == line.Vertices.Length - 1)
                {
                    path.Append(CultureInfo.InvariantCulture, $"{right} {down} ");
                    x += right;
                    y += down;
                }
            }
        }

        return path.ToString();
    }
}
