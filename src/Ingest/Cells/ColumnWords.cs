using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Cells;

/// <summary>Other ways to say the words of choice columns, in Norwegian and English.</summary>
internal static class ColumnWords
{
    private static readonly Dictionary<string, string> Synonyms = new(StringComparer.Ordinal)
    {
        ["yes"] = "ja|j|y|true|sann|1|x",
        ["no"] = "nei|n|false|usann|0|ingen|none",
        ["road"] = "veg|vei|highway",
        ["rail"] = "bane|jernbane|railway|railroad",
        ["box"] =
            "rectangular|rectangle|square|box culvert|"
            + "rektangulær|rektangel|firkant|firkantet|kvadratisk|boks|kasse|kiste|steinkiste|kistekulvert|firkantkulvert",
        ["pipe"] = "round|circular|circle|rør|rund|rundt|sirkulær|sirkel|rørkulvert|betongrør|plastrør|stålrør",
        ["arch"] = "pipe arch|arch pipe|arched|hvelv|hvelvet|bue|steinhvelv|hvelvkulvert|flatbunnet med hvelv",
        ["ellipse"] = "elliptical|elliptic|oval|elliptisk|ellipseform",
        ["concrete"] = "betong|btg|armert betong|betongrør",
        ["plastic"] = "plast|pvc|pe|pp|hdpe|peh|plastrør|glassfiber|fiberglass",
        ["steel"] = "stål|metal|metall|korrugert stål|corrugated steel|corrugated metal|cmp|stålrør",
        ["stone"] = "stein|naturstein|tørrmur|tørrmurt|tørrmurt stein|murt stein|masonry|rock|rock/stone",
        ["wood"] = "tre|timber|trevirke|drivved|kvist|vegetasjon|vegetation",
        ["smooth"] = "glatt|eternitt",
        ["rough"] = "ru|korrugert|corrugated",
        ["headwall"] = "frontmur|endemur|åpent med frontmur",
        ["wingwalls"] =
            "wingwall|vingemur|vingemurer|headwall and wingwalls|frontmur med vingemur|frontmur og vingemur",
        ["mitered"] = "mitred|mitered to slope|skråskåret|skråkappet|tilpasset fylling",
        ["projecting"] = "utstikkende|utstikk|utstikkende rør|åpent i grøft",
        ["bevelled"] = "beveled|avfaset|avrundet",
        ["sediment"] = "masser|sedimenter|løsmasser|massetransport|grus",
        ["ice"] = "is",
        ["soil-slide"] = "jordskred|løsmasseskred|flomskred",
        ["rock-slide"] = "steinskred|steinsprang",
        ["snow-slide"] = "snøskred|sørpeskred",
        ["embankment-slide"] = "utglidning|fyllingsskred",
        ["icing"] = "ising|iskjøving|kjøving",
        ["ice-breakup"] = "isgang",
        ["bridge"] = "bru|bro",
        ["culvert"] = "stikkrenne|kulvert",
        ["footing"] = "såle|direkte",
        ["piles"] = "peler|pæler",
        ["collapse"] = "kollaps|sammenrast|collapsed",
        ["capacity"] = "kapasitet",
        ["cleaned"] = "clean|rensk",
        ["repaired"] = "repair",
        ["replaced"] = "replace|utskiftet",
        ["protected"] = "protect",
        ["inlet_improved"] = "improve_inlet|improved_inlet",
        ["relief_added"] = "relief_culvert|relief_built",
        ["underpinned"] = "underpin",
        ["raised"] = "raise",
        ["none"] = "no|nei|ok|no damage|undamaged|ingen skade|ingen skader|uskadet|uskadd",
        ["ponded"] = "ponding|pond|backed up|backwater|oppstuving|oppstuing|oppstuvning|oppdemming|oppdemt",
        ["blocked"] = "blockage|clogged|plugged|tett|tetting|gjentetting|gjentettet|tilstopping|blokkert",
        ["overtopped"] =
            "overtopping|overflow|flooded|road flooded|water over road|"
            + "overløp|oversvømt|oversvømmelse|oversvømmet|vann over veg|vann over vei|vann over sporet",
        ["washout"] =
            "washed out|washed away|breach|breached|"
            + "utvasking|utvaskning|bortvasket|vasket ut|vasket bort|vegbrudd|veibrudd|fyllingsbrudd",
    };

    /// <summary>The number that an entry holds for one of the column's own words.</summary>
    public static int Held(Column column, string word) =>
        column.Kind == ColumnKind.Choices ? 1 << column.IndexOf(word)!.Value : column.IndexOf(word)!.Value;

    /// <summary>Each word's held number: its index for a choice, and its bit for a set of choices.</summary>
    public static Vocabulary<int?> Of(Column column)
    {
        var words = new Vocabulary<int?>();
        var numbered = column.Words.Select(word => (Word: word, Held: Held(column, word))).ToList();
        numbered.ForEach(pair => words.With(pair.Held, pair.Word));
        numbered.ForEach(pair => words.With(pair.Held, Synonyms.GetValueOrDefault(pair.Word, "")));

        // A Norwegian finding lists these as the words to use.
        numbered.ForEach(pair => words.With(pair.Held, ChoiceNames.Of(column, pair.Word).Norwegian));
        return column.Kind == ColumnKind.Choices ? words.With(0, "none|ingen|no|nei") : words;
    }
}
