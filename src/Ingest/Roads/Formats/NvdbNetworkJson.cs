using System.Text.Json;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Places;

namespace RiskPipeline.Ingest.Roads.Formats;

/// <summary>Saved pages of NVDB's link sequences: segmented, whole, or from the <c>uberiket</c> API.</summary>
internal static class NvdbNetworkJson
{
    // Road objects also name the links that they lie on, but have properties, and no nodes of their own.
    public static bool Fits(InputFile input)
    {
        var hasObjects = input.Quotes("egenskaper", "vegsegmenter", "features");
        var isSegmented = input.Quotes("startnode") && input.Quotes("veglenkesekvensid") && !hasObjects;
        return isSegmented || (input.Quotes("veglenker") && input.Quotes("porter"));
    }

    public static void Read(InputFile input, LinkSource lines)
    {
        lines.Source.Format = "NVDB road network, JSON";
        var list = Array.Find(["objekter", "veglenkesekvenser"], name => input.Quotes(name));
        foreach (var item in JsonPieces.Items(input, list))
        {
            if (item.Get("veglenker").ValueKind == JsonValueKind.Undefined)
            {
                ReadLink(item, item, EndAt(item.Get("startposisjon")), EndAt(item.Get("sluttposisjon")), lines);
            }

            foreach (var link in item.Get("veglenker").Items())
            {
                ReadLink(link, item, EndAt(item, link.Get("startport")), EndAt(item, link.Get("sluttport")), lines);
            }
        }
    }

    private static string FirstText(params JsonElement[] elements) =>
        elements.Select(Json.Text).FirstOrDefault(text => text.Length > 0, "");

    /// <summary>A link's end is a port of its sequence, and the port names the node.</summary>
    private static LinkEnd EndAt(JsonElement sequence, JsonElement portNumber)
    {
        var port = sequence
            .Get("porter")
            .Items()
            .FirstOrDefault(port => (port.Get("id").Number() ?? port.Get("nummer").Number()) == portNumber.Number());
        var node = port.Get("tilkobling").Get("nodeid").Number() ?? port.Get("nodeId").Number();
        var position = port.Get("relativPosisjon").Number() ?? port.Get("posisjon").Number();
        return new(node is { } id ? long.CreateSaturating(id) : LinkEnd.NoNode, Position: (float)(position ?? 0));
    }

    // A segment's node ids may be those of its whole link, so segments are joined by their positions.
    private static LinkEnd EndAt(JsonElement position) =>
        new(LinkEnd.NoNode, Position: (float)(position.Number() ?? 0));

    private static void ReadLink(JsonElement link, JsonElement sequence, LinkEnd start, LinkEnd end, LinkSource file)
    {
        file.BeginNext();
        var geometry = link.Get("geometri");
        var road = link.Get("vegsystemreferanse").Get("vegsystem");
        new NvdbLink
        {
            Type = FirstText(link.Get("typeVeg_sosi"), link.Get("typeVeg")),
            Detail = FirstText(link.Get("detaljnivå"), link.Get("detaljniva")),
            Category = road.Get("vegkategori").Text(),
            Number = road.Get("nummer").Text(),
            Phase = road.Get("fase").Text(),
            Medium = geometry.Get("medium").Text(),
            EndDate = FirstText(
                link.Get("sluttdato"),
                link.Get("metadata").Get("sluttdato"),
                link.Get("gyldighetsperiode").Get("sluttdato")
            ),
            Sequence = FirstText(sequence.Get("veglenkesekvensid"), sequence.Get("id")),
            Lanes = link.Get("feltoversikt").Text(),
            Start = start,
            End = end,
            Points = Geometries.FromText(geometry.Get("wkt").Text())?.Line ?? [],
            System = file.Source.Locator.SystemNamed(geometry.Get("srid").Text()),
        }.AddTo(file);
    }
}
