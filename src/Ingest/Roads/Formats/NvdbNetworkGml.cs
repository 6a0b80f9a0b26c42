using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Roads.Formats;

/// <summary>
/// NVDB's road network as GML: Vegnett Pluss, Elveg 2.0 and their forerunner. Elements are matched by local name,
/// since each has its own wrappers, and other features share the file.
/// </summary>
internal sealed partial class NvdbNetworkGml(BoundedXml xml, LinkSource file)
{
    private string systemLabel = "";
    private DeclaredSystem? system;
    private int dimension = 2;

    public static bool Fits(string head) =>
        head.Contains("opengis.net/gml", StringComparison.Ordinal)
        && !head.Contains("StikkrenneKulvert", StringComparison.Ordinal)
        && NetworkSign().IsMatch(head);

    public static void Read(InputFile input, LinkSource lines)
    {
        lines.Source.Format = "NVDB road network, GML";
        using var xml = new BoundedXml(input);
        new NvdbNetworkGml(xml, lines).ReadFeatures();
    }

    private static float PositionIn(string text) =>
        float.TryParse(text, CultureInfo.InvariantCulture, out var position) ? position : 0;

    private void ReadFeatures()
    {
        var count = 0;
        foreach (var element in xml.Elements())
        {
            NoteSystem();
            if (element.LocalName == "Veglenke")
            {
                file.Source.Begin(++count, "");
                ReadFeature().AddTo(file);
            }
            else if (element.LocalName == "Vegsperring")
            {
                file.Source.Begin(++count, "");
                AddBarrier(ReadFeature());
            }
        }
    }

    private void AddBarrier(NvdbLink barrier)
    {
        foreach (var point in barrier.Points.Take(1).Select(NvdbLink.EastFirst))
        {
            if (file.SystemOf(point, system).ToLatLon(point.Point) is { IsOnEarth: true } place)
            {
                file.Add(MapLine.Of(MapLineKind.Barrier, new[] { RoadVertex.At(place.Lat, place.Lon) }));
            }
        }
    }

    private NvdbLink ReadFeature()
    {
        var link = new NvdbLink();
        var sequenceDepth = int.MaxValue;
        foreach (var node in xml.Descendants())
        {
            NoteSystem();
            sequenceDepth = node.Depth <= sequenceDepth ? int.MaxValue : sequenceDepth;
            if (node.LocalName == "lenkesekvens")
            {
                sequenceDepth = node.Depth;
            }
            else if (node.LocalName != "lokalId" || node.Depth > sequenceDepth)
            {
                SetterOf(node.LocalName)?.Invoke(link, xml.ReadText().Trim());
            }
        }

        link.System = system;
        return link;
    }

    private Action<NvdbLink, string>? SetterOf(string property) =>
        property switch
        {
            "typeVeg" => (link, text) => link.Type = text,
            "detaljnivå" or "detaljniva" => (link, text) => link.Detail = text,
            "vegkategori" => (link, text) => link.Category = text,
            "vegnummer" => (link, text) => link.Number = text,
            "vegstatus" or "fase" or "vegfase" => (link, text) => link.Phase = text,
            "medium" => (link, text) => link.Medium = text,
            "sluttdato" => (link, text) => link.EndDate = text,
            "feltoversikt" => (link, text) => link.Lanes += $" {text}",
            "lokalId" or "veglenkesekvensid" or "veglenkesekvensId" => (link, text) => link.Sequence = text,
            "startposisjon" => (link, text) => link.Start = link.Start with { Position = PositionIn(text) },
            "sluttposisjon" => (link, text) => link.End = link.End with { Position = PositionIn(text) },
            "posList" or "pos" => (link, text) => AddPoints(link.Points, text),
            _ => null,
        };

    private void AddPoints(List<Vertex> points, ReadOnlySpan<char> text)
    {
        Span<double> numbers = [0, 0, double.NaN];
        var filled = 0;
        foreach (var range in text.SplitAny(" \t\r\n"))
        {
            if (text[range].IsEmpty)
            {
                continue;
            }

            // What is no number makes a point that is nowhere, and the link is then reported.
            numbers[filled++] = double.TryParse(text[range], CultureInfo.InvariantCulture, out var number)
                ? number
                : double.NaN;
            if (filled == dimension)
            {
                points.Add(new(numbers[0], numbers[1], numbers[2]));
                filled = 0;
            }
        }

        if (filled > 0)
        {
            points.Clear();
        }
    }

    private void NoteSystem()
    {
        if (!xml.Node.HasAttributes)
        {
            return;
        }

        if (xml.Node.GetAttribute("srsName") is { } label && label != systemLabel)
        {
            systemLabel = label;
            system = DeclaredSystem.FromLabel(label);
        }

        if (xml.Node.GetAttribute("srsDimension") is { } given)
        {
            dimension = given == "3" ? 3 : 2;
        }
    }

    // A national download may begin with other features, but its namespace names the product.
    [GeneratedRegex(
        @"<([\w-]+:)?(Veglenke|Vegsperring)[\s>]|xmlns[^=]*=""[^""]*(Elveg|VegnettPluss)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NetworkSign();
}
