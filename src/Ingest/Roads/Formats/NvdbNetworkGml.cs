using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Nvdb;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Roads.Formats;

/// <summary>
/// NVDB's road network as GML: Vegnett Pluss, Elveg 2.0 and their forerunner. Elements are matched by local name,
/// since each has its own wrappers, and other features share the file.
/// </summary>
internal sealed partial class NvdbNetworkGml(BoundedXml xml, LinkSource file)
{
    /// <summary>Stands for coordinates that cannot be read, so that their link is reported.</summary>
    private static readonly Vertex Nowhere = new(double.NaN, double.NaN);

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
        foreach (var element in xml.Elements())
        {
            NoteSystem();
            if (element.LocalName == "Veglenke")
            {
                ReadFeature().AddTo(file);
            }
            else if (element.LocalName == "Vegsperring")
            {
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
        file.BeginNext();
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
            "posList" or "pos" => (link, text) =>
                link.Points.AddRange(GmlGeometry.VerticesIn(text, dimension) ?? [Nowhere]),
            _ => null,
        };

    private void NoteSystem()
    {
        if (!xml.Node.HasAttributes)
        {
            return;
        }

        if (xml.Node["srsName"] is { } label)
        {
            system = file.Source.Locator.SystemNamed(label);
        }

        if (xml.Node["srsDimension"] is { } given)
        {
            dimension = given == "3" ? 3 : 2;
        }
    }

    // A national download may begin with other features, but its namespace names the product.
    [GeneratedRegex(
        @"<([\w-]+:)?(Veglenke|Vegsperring)[\s>]|xmlns[^=]*=""[^""]*(Elveg|VegnettPluss)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NetworkSign();
}
