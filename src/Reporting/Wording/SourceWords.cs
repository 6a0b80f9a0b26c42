namespace RiskPipeline.Reporting.Wording;

/// <summary>A source's format as a page gives it. Runs store it in English, for <c>run.json</c>.</summary>
internal static class SourceWords
{
    /// <summary>A longer phrase stands before any that it holds.</summary>
    private static readonly Phrase[] Terms =
    [
        new("US National Bridge Inventory", "USAs bruregister (NBI)"),
        new("an empty page of JSON", "en tom side i JSON"),
        new("shapefile geometry", "geometri i shapefil"),
        new("shapefile", "shapefil"),
        new("native table", "egen tabell"),
        new("railway table", "banetabell"),
        new("railway network", "banenett"),
        new("road network", "vegnett"),
        new("NAACC survey", "NAACC-kartlegging"),
        new("work list", "arbeidsliste"),
        new("catchments", "nedbørfelt"),
        new("culverts", "stikkrenner"),
        new("bridges", "bruer"),
        new("traffic", "trafikk"),
        new("condition", "tilstand"),
        new("gauges", "målestasjoner"),
        new("rainfall", "nedbør"),
        new("streams", "vassdrag"),
        new("terrain", "terreng"),
        new("flow direction", "strømningsretning"),
        new("land cover", "arealdekke"),
        new("lakes", "innsjøer"),
        new("catchment slope", "feltets helning"),
        new("cells of", "celler på"),
        new("scaled by", "skalert med"),
        new("files", "filer"),
        new(" or ", " eller "),
    ];

    public static string Of(string format, Language language)
    {
        if (format.Split(": ", 2) is [var role, var grid])
        {
            var name = Columns.ByName(role) is { } column
                ? InputWords.Name(column).In(language)
                : role.Replace('_', ' ');
            format = $"{name}: {(language == Language.Nb ? grid.Replace('.', ',') : grid)}";
        }

        return Terms.Aggregate(format, (text, term) => text.Replace(term.English, term.In(language)));
    }
}
