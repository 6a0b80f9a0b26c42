using System.Text.Json;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Gathering;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>Replies from NVDB API Les, versions 3 and 4: one page or many, or the objects alone.</summary>
internal sealed class NvdbJson(InputFile file, Intake intake)
{
    private const string List = "objekter";

    private NvdbReader? reader;
    private int count;
    private double promised;

    /// <summary>Null once the file is read, and otherwise why it was not recognised.</summary>
    public Phrase? Read(bool isPaged)
    {
        foreach (var (property, value) in JsonPieces.Read(file, isPaged ? List : null))
        {
            var isPage = property.Length == 0 && value.Get(List).ValueKind == JsonValueKind.Array;
            if (isPage || property == "metadata")
            {
                promised = Math.Max(promised, (isPage ? value.Get("metadata") : value).Get("antall").Number() ?? 0);
            }

            IEnumerable<JsonElement> alone = property is List or "" ? [value] : [];
            foreach (var element in isPage ? value.Get(List).Items() : alone)
            {
                if (ReadObject(element) is { } cause)
                {
                    return cause;
                }
            }
        }

        var source = reader?.Source ?? intake.Begin(file.Name, file);
        source.Format = reader is null ? "NVDB, an empty page of JSON" : source.Format;
        source.ReportUnused();
        if (count > 0 && promised > count)
        {
            source.Draft.WarnOnce(
                null,
                $"the file holds {count} of the {promised:0} objects that the query "
                    + $"found: make sure that the other pages are read too",
                $"filen har {count} av de {promised:0} objektene som søket fant: "
                    + $"pass på at de andre sidene også blir lest"
            );
        }

        return null;
    }

    private Phrase? ReadObject(JsonElement element)
    {
        var item = new NvdbObject(++count);
        var properties = ReadProperties(element, item);
        ReadFrame(element, item);
        if (reader is null)
        {
            var type = item.Whole(NvdbField.Type) ?? NvdbTypes.Of(item.Fields);
            if (NvdbTypes.Describe(type) is null)
            {
                return NvdbTypes.WhyNotRead(type);
            }

            reader = NvdbReader.Begin(file, type, "JSON", intake);
            reader.Note("id", NvdbField.Id);
        }

        properties.ForEach(property => reader.Note(property.Name, property.Field));
        reader.Read(item);
        return null;
    }

    private List<(string Name, NvdbField? Field)> ReadProperties(JsonElement element, NvdbObject item)
    {
        if (element.Get("egenskaper").ValueKind == JsonValueKind.Object)
        {
            throw new InvalidDataException(
                "its properties are not a list, as in the replies of NVDB API Les: save it from that API"
            );
        }

        List<(string, NvdbField?)> seen = [];
        foreach (var property in element.Get("egenskaper").Items())
        {
            var name = property.Get("navn").Text();
            var value = property.Get("verdi");
            var field = property.Get("id").Number() is >= 0 and < 1e9 and var id
                ? NvdbField.ById((int)id)
                : NvdbField.ByName(name);
            var text = value.Text() is { Length: > 0 } given ? given : property.Get("enum_id").Text();
            if (text.Length > intake.Settings.MaxFieldChars)
            {
                throw Limits.FieldTooLong(item.Row, intake.Settings.MaxFieldChars);
            }

            if (field is { IsProperty: true })
            {
                item.Set(field, text, value.ValueKind == JsonValueKind.Number);
            }

            var label = name.Length > 0 ? name : property.Get("id").Text();
            seen.Add((text.Length == 0 ? "" : label, field));
        }

        return seen;
    }

    /// <summary>All that is not a property: identity, place and relations.</summary>
    private static void ReadFrame(JsonElement element, NvdbObject item)
    {
        var metadata = element.Get("metadata");
        var location = element.Get("lokasjon");
        var owner = element.Get("geometri").ValueKind == JsonValueKind.Object ? element : location;
        var geometry = owner.Get("geometri");
        var segments = element.Get("vegsegmenter").Items().Where(part => part.Get("sluttdato").Text() == "").ToList();
        List<JsonElement> references =
        [
            .. location.Get("vegsystemreferanser").Items(),
            .. segments.Select(segment => segment.Get("vegsystemreferanse")),
        ];
        var parents = element
            .Get("relasjoner")
            .Get("foreldre")
            .Items()
            .Where(relation => relation.Get("type").Get("id").Number() == NvdbTypes.Culvert)
            .SelectMany(relation => relation.Get("vegobjekter").Items())
            .Select(parent => parent.ValueKind == JsonValueKind.Object ? parent.Get("id") : parent);
        item.Set(NvdbField.Id, element.Get("id").Text());
        item.Set(NvdbField.Type, metadata.Get("type").Get("id").Text());
        item.Set(NvdbField.Version, metadata.Get("versjon").Text());
        item.Set(NvdbField.StartDate, metadata.Get("startdato").Text());
        item.Set(NvdbField.EndDate, metadata.Get("sluttdato").Text());
        item.Set(NvdbField.Geometry, geometry.Get("wkt").Text());
        item.Set(NvdbField.Srid, geometry.Get("srid").Text());
        item.Set(NvdbField.Parents, parents.FirstOrDefault().Text());
        item.Set(NvdbField.County, location.Get("fylker").Items().FirstOrDefault().Text());
        item.Set(NvdbField.Municipality, location.Get("kommuner").Items().FirstOrDefault().Text());
        item.Set(NvdbField.Category, references.FirstOrDefault().Get("vegsystem").Get("vegkategori").Text());
        item.Set(NvdbField.RoadNumber, references.FirstOrDefault().Get("vegsystem").Get("nummer").Text());
        item.Set(NvdbField.Reference, string.Join(',', references.Select(ShortReference)));
        var placements = location.Get("stedfestinger").Items().Concat(segments);
        item.Set(NvdbField.Placements, string.Join(',', placements.Select(ShortPlacement)));
    }

    private static string ShortReference(JsonElement reference)
    {
        if (reference.Get("kortform").Text() is { Length: > 0 } given)
        {
            return given;
        }

        var road = reference.Get("vegsystem");
        var section = reference.Get("strekning");
        var phase = road.Get("fase").Text() is [var letter] ? letter : 'V';
        return $"{road.Get("vegkategori").Text()}{phase}{road.Get("nummer").Text()}"
            + $" S{section.Get("strekning").Text()}D{section.Get("delstrekning").Text()} m{Metres(section)}"
            + Branch("SD", reference.Get("sideanlegg"), "sideanleggsdel")
            + Branch("KD", reference.Get("kryssystem"), "kryssdel");
    }

    private static string Branch(string mark, JsonElement branch, string part) =>
        branch.Get(part).Text() is { Length: > 0 } number ? $" {mark}{number} m{Metres(branch)}" : "";

    private static string Metres(JsonElement element) => Range(element, "meter", "fra_meter", "til_meter");

    private static string ShortPlacement(JsonElement placement) =>
        placement.Get("veglenkesekvensid").Text() is { Length: > 0 } sequence
            ? $"{Range(placement, "relativPosisjon", "startposisjon", "sluttposisjon")}@{sequence}"
            : placement.Get("kortform").Text();

    private static string Range(JsonElement element, string point, string from, string to) =>
        element.Get(point).Text() is { Length: > 0 } at ? at : $"{element.Get(from).Text()}-{element.Get(to).Text()}";
}
