using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Native;

/// <summary>What a heading stands for.</summary>
/// <param name="Unit">Null where the heading gives none, and the column's name does.</param>
/// <param name="IsAlias">It is another word than the column's own name, and gives way to that.</param>
internal sealed record KnownHeading(Column Column, Unit? Unit, bool IsAlias)
{
    /// <summary>A mapping named the column, so that its own unit is no guess unless the table has US units.</summary>
    public bool HasOwnUnitByDefault { get; init; }

    /// <summary>What the heading says in brackets, where that is not the unit that its name ends in.</summary>
    public string? OtherUnit { get; init; }
}

/// <summary>
/// Every heading that the native table knows: each column's name, labels and aliases, in each unit that fits it.
/// </summary>
internal static class Headings
{
    public const string RailLine = "bane|banenavn|banestrekning|banenummer|banenr|line|railway line";

    public const string Size = "size|dimension|dimensions|dimensjon|dimensjoner|dim|størrelse|åpning|lysåpning|bxh";

    private static readonly Dictionary<string, string> Aliases = new(StringComparer.Ordinal)
    {
        ["route"] = $"road|veg|vei|rute|{RailLine}",
        ["chainage_km"] = "km|kilometrering|fra km|km fra",
        ["lat"] = "latitude",
        ["lon"] = "lng|long",
        ["easting"] = "east|utm øst|østkoordinat",
        ["northing"] = "north|utm nord|nordkoordinat",
        ["watercourse"] = "gjennomløp for elv/bekk",
        ["epsg"] = "srid",
        ["shape"] = "tverrsnitt|tverrsnittsform|type",
        ["height_m"] = "rise|innvendig høyde|høyde innvendig",
        ["diameter_m"] = $"ø|diam|innvendig diameter|diameter innvendig|{Size}",
        ["width_m"] = "span|innvendig bredde|bredde innvendig",
        ["barrels"] = "antall rør|number of barrels",
        ["cover_m"] = "overfylling",
        ["slope"] = "helning|lengdefall|gradient",
        ["material"] = "materialtype",
        ["inlet"] = "innløpstype|type innløp|inlet type",
        ["rack"] = "rist|har innløpsrist",
        ["blocked_inlet_pct"] = "blockage|blocked pct|tilstopping",
        ["condition"] = "tilstand|tg",
        ["inspected"] = "inspeksjonsdato|inspection date|dato kontrollert|sist inspisert",
        ["area_km2"] = "areal|nedbørfelt|nedbørsfelt|nedslagsfelt",
        ["runoff_l_s_km2"] = "avrenning|middelavrenning|spesifikk avrenning|qn|QN6190_lsk|QN_lskm2|QNormal6190_lskm2",
        ["lake_pct"] = "sjøprosent effektiv|ase|effsjoPro",
        ["curve_number"] = "cn",
        ["concentration_time_h"] = "tc",
        ["event"] =
            "flood event|storm event|event type|incident|flood damage|hendelse|hendelsestype|flomhendelse|flomskade",
        ["event_date"] =
            "date of event|incident date|flood date|storm date|hendelsesdato|dato for hendelse|flomdato|skadedato",
        ["built_year"] =
            "built|construction year|year of construction|year constructed|installed|year installed|install year|"
            + "installation year|install date|installation date|byggår|anleggsår|etableringsår|leggeår",
    };

    private static readonly Vocabulary<KnownHeading> Known = Build();

    public static KnownHeading? Find(string header) =>
        header.Length > 100 || IsBoxHeight(header) ? null : WithSuffix(header) ?? Known.Find(header);

    /// <summary>
    /// A whole heading and then a unit or a remark. Without its punctuation, "cover_m (m)" would be a cover in mm.
    /// </summary>
    private static KnownHeading? WithSuffix(string header)
    {
        foreach (var (name, suffix, isBracketed) in HeadingUnits.Splits(header))
        {
            if (Known.Find(name) is not { } known)
            {
                continue;
            }

            var unit = new Units(known.Column).Find(suffix);
            if (unit is not null && unit == known.Unit)
            {
                return known;
            }

            // To drop an observation for its unit or a remark could pass a blocked culvert.
            var isSure = known is { Unit: not null, IsAlias: false } || known.Column.Unit == "%";
            if (!isBracketed || !isSure || (unit is not null && Known.Find(header)?.Unit == unit))
            {
                continue;
            }

            var inOtherUnit = known with { Unit = unit, OtherUnit = suffix };
            return Units.IsUnit(suffix) ? inOtherUnit : known with { IsAlias = true };
        }

        return null;
    }

    // Without its punctuation, BX_H would be B x H.
    private static bool IsBoxHeight(string header) =>
        header.TrimStart() is ['b' or 'B', 'x' or 'X', var next, ..] && !char.IsLetter(next);

    private static Vocabulary<KnownHeading> Build()
    {
        var known = new Vocabulary<KnownHeading>();
        var columns = Columns.All.ToList();
        columns.ForEach(column => known.With(new(column, new Units(column).Own, IsAlias: false), column.Name));
        columns.ForEach(column => Add(known, column, Stem(column), isAlias: false));
        columns.ForEach(column => Add(known, column, Aliases.GetValueOrDefault(column.Name, ""), isAlias: true));
        columns.ForEach(column =>
            Add(known, column, $"{column.Label.English}|{column.Label.Norwegian}", isAlias: true)
        );
        return known;
    }

    private static void Add(Vocabulary<KnownHeading> known, Column column, string stems, bool isAlias)
    {
        var units = new Units(column);
        foreach (var stem in stems.Split('|', StringSplitOptions.RemoveEmptyEntries))
        {
            known.With(new KnownHeading(column, null, isAlias), stem);

            // One letter and a unit would spell other words.
            foreach (var unit in units.All.Where(unit => unit.Symbol.Length > 0 && (stem.Length > 1 || stem == "ø")))
            {
                known.With(new KnownHeading(column, unit, isAlias), stem + unit.Spellings.Replace("|", $"|{stem}"));
            }
        }
    }

    /// <summary>A column's name without the unit at its end.</summary>
    private static string Stem(Column column) =>
        (UserText.Fold(column.Name), UserText.Fold(column.Unit)) is var (name, unit)
        && name.EndsWith(unit, StringComparison.Ordinal)
            ? name[..^unit.Length]
            : name;
}
