using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Model.Inputs;

/// <summary>What a sentence calls the words of choice columns. A table may use the Norwegian ones too.</summary>
public static class ChoiceNames
{
    private static readonly Dictionary<string, string> Norwegian = new(StringComparer.Ordinal)
    {
        ["no"] = "nei",
        ["yes"] = "ja",
        ["none"] = "ingen",
        ["other"] = "annen",
        ["unknown"] = "ukjent",
        ["culvert"] = "stikkrenne",
        ["bridge"] = "bru",
        ["road"] = "veg",
        ["rail"] = "bane",
        ["box"] = "firkant",
        ["pipe"] = "rør",
        ["arch"] = "hvelv",
        ["ellipse"] = "ellipse",
        ["concrete"] = "betong",
        ["plastic"] = "plast",
        ["steel"] = "stål",
        ["stone"] = "stein",
        ["wood"] = "tre",
        ["smooth"] = "glatt",
        ["rough"] = "ru",
        ["headwall"] = "frontmur",
        ["wingwalls"] = "vingemurer",
        ["mitered"] = "skråskåret",
        ["projecting"] = "utstikkende",
        ["bevelled"] = "avfaset",
        ["sediment"] = "masser",
        ["ice"] = "is",
        ["soil-slide"] = "jordskred",
        ["rock-slide"] = "steinskred",
        ["snow-slide"] = "snøskred",
        ["embankment-slide"] = "utglidning",
        ["icing"] = "iskjøving",
        ["ice-breakup"] = "isgang",
        ["collapse"] = "kollaps",
        ["capacity"] = "kapasitet",
        ["small"] = "liten",
        ["large"] = "stor",
        ["minor"] = "liten",
        ["moderate"] = "middels",
        ["severe"] = "alvorlig",
        ["ponded"] = "oppstuvet",
        ["blocked"] = "tilstoppet",
        ["overtopped"] = "overtoppet",
        ["washout"] = "utvasket",
        ["cleaned"] = "rensket",
        ["repaired"] = "reparert",
        ["replaced"] = "skiftet ut",
        ["paved"] = "fast dekke",
        ["unpaved"] = "grusdekke",
        ["round"] = "avrundet",
        ["square"] = "rett",
        ["sharp"] = "spiss",
        ["footing"] = "såle",
        ["piles"] = "peler",
        ["rock"] = "stein",
        ["wall"] = "vegg",
        ["spill-through"] = "skråning",
        ["block"] = "blokk",
        ["triangle"] = "trekant",
        ["trapezoid"] = "trapes",
        ["gabion"] = "gabion",
        ["bedrock"] = "berg",
        ["silt"] = "silt",
        ["very-fine-sand"] = "svært fin sand",
        ["fine-sand"] = "fin sand",
        ["medium-sand"] = "middels sand",
        ["coarse-sand"] = "grov sand",
        ["fine-gravel"] = "fin grus",
        ["medium-gravel"] = "middels grus",
        ["coarse-gravel"] = "grov grus",
        ["clay"] = "leire",
        ["flap"] = "klaffeluke",
        ["guard"] = "vernport",
        ["slide"] = "glideluke",
        ["butterfly"] = "spjeldventil",
        ["lock"] = "sluseport",
        ["azobe"] = "azobé",
        ["softwood"] = "bartre",
        ["rim"] = "hele randen",
        ["sides"] = "sidene",
        ["detour"] = "omkjøring",
        ["isolated"] = "avskåret",
        ["no_road"] = "ingen veg",
        ["motorway"] = "motorveg",
        ["trunk"] = "stamveg",
        ["primary"] = "hovedveg",
        ["secondary"] = "samleveg",
        ["local"] = "lokalveg",
        ["unclassed"] = "uklassifisert",
        ["private"] = "privat veg",
        ["track"] = "traktorveg",
        ["path"] = "sti",
        ["ferry"] = "ferje",
        ["divided"] = "delt veg",
        ["roundabout"] = "rundkjøring",
        ["private-way-round"] = "omkjøring på privat veg",
        ["ferry-only"] = "bare ferje",
        ["rejoins"] = "tilbake til bekken",
        ["diverted"] = "ledet bort",
        ["astray"] = "på avveie",
    };

    /// <summary>Where one English word means two things.</summary>
    private static readonly Dictionary<(Column, string), string> NorwegianIn = new()
    {
        [(CoreColumns.ExposedTo, "wood")] = "drivved",
        [(BridgeColumns.Foundation, "rock")] = "berg",
    };

    /// <summary>A code, such as a digit of the bridge inventory, is the same in both languages.</summary>
    public static Phrase Of(Column column, string word) =>
        new(
            word.Replace('_', ' '),
            NorwegianIn.GetValueOrDefault((column, word)) ?? Norwegian.GetValueOrDefault(word, word)
        );

    /// <summary>All that the column takes, such as "box, pipe, arch, ellipse".</summary>
    public static Phrase AllOf(Column column) => Phrases.Listed([.. column.Words.Select(word => Of(column, word))]);
}
