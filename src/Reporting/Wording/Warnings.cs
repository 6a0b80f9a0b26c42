namespace RiskPipeline.Reporting.Wording;

/// <summary>The <c>warnings</c> column.</summary>
public static class Warnings
{
    private static readonly OrderedDictionary<Caveats, Phrase> Texts = new()
    {
        [Caveats.OutletControlUnchecked] = new(
            "submerged or raised outlet not checked, so the capacity is an upper bound",
            "dykket eller hevet utløp er ikke kontrollert, så kapasiteten er en øvre grense"
        ),
        [Caveats.FloodTableTooShort] = new(
            "the flood's table is too short to pass the culvert",
            "flomtabellen er for kort til å godkjenne stikkrenna"
        ),
        [Caveats.NifsOutsideNorway] = new(
            "the NIFS formula does not hold outside Norway, so it cannot pass the culvert",
            "NIFS-formelen gjelder ikke utenfor Norge, så den kan ikke godkjenne stikkrenna"
        ),
        [Caveats.PriorityDependsOnConflict] = new(
            "the priority depends on which source is right",
            "prioriteten avhenger av hvilken kilde som har rett"
        ),
        [Caveats.PositionUnconfirmed] = new(
            "the terrain does not confirm a crossing here, so the derived catchment may be the wrong one",
            "terrenget bekrefter ikke en kryssing her, så det avledede nedbørfeltet kan være feil"
        ),
        [Caveats.InspectionDue] = new("due for inspection", "skal inspiseres"),
        [Caveats.EquationsLackVariable] = new(
            "it lacks a variable of the regression equations, which are not used",
            "den mangler en variabel i regresjonsligningene, som ikke brukes"
        ),
        [Caveats.OutsideEquations] = new(
            "the catchment is outside the range of the regression equations",
            "nedbørfeltet er utenfor regresjonsligningenes gyldighetsområde"
        ),
        [Caveats.AreaIsLowerBound] = new(
            "the catchment reaches the edge of the terrain data, so its area is a lower bound",
            "nedbørfeltet når kanten av terrengdataene, så arealet er en nedre grense"
        ),
        [Caveats.StreamMayBeMissed] = new(
            "the derived catchment is far too small for the opening or the stream, so check the position",
            "det avledede nedbørfeltet er altfor lite for åpningen eller bekken, så kontroller posisjonen"
        ),
        [Caveats.AreaTooLargeForOpening] = new(
            "the derived catchment is far too large for the opening, so check the position and the size",
            "det avledede nedbørfeltet er altfor stort for åpningen, så kontroller posisjonen og størrelsen"
        ),
        [Caveats.PriorityDependsOnArea] = new(
            "the priority depends on which stream it takes",
            "prioriteten avhenger av hvilken bekk den tar"
        ),
        [Caveats.PriorityDependsOnCover] = new(
            "the priority depends on the cover",
            "prioriteten avhenger av overdekningen"
        ),
        [Caveats.SpillsBelowRoad] = new(
            "water escapes along the fill before it reaches the top",
            "vannet renner bort langs fyllingen før det når toppen"
        ),
        [Caveats.AreaAboveCritical] = new(
            "the catchment is larger than the critical area",
            "nedbørfeltet er større enn kritisk areal"
        ),
        [Caveats.FloodFarBelowNifs] = new(
            "the given flood is under a third of the NIFS flood",
            "oppgitt flom er under en tredel av NIFS-flommen"
        ),
        [Caveats.AreaOutsideNifs] = new(
            "area outside the NIFS range of 0.2–53 km²",
            "areal utenfor NIFS-området 0,2–53 km²"
        ),
        [Caveats.RunoffOutsideNifs] = new(
            "runoff outside the NIFS range of 9–163 l/s/km²",
            "avrenning utenfor NIFS-området 9–163 l/s/km²"
        ),
        [Caveats.LakeOutsideNifs] = new(
            "lake share above the NIFS range of 0–21 %",
            "sjøprosent over NIFS-området 0–21 %"
        ),
        [Caveats.AreaOutsideRational] = new(
            "area too large for the rational method",
            "for stort areal for den rasjonelle metoden"
        ),
        [Caveats.ConcentrationTimeOutsideMethod] = new(
            "time of concentration outside the method's range",
            "konsentrasjonstid utenfor metodens område"
        ),
        [Caveats.FloodExtrapolated] = new(
            "flood extrapolated beyond its table",
            "flommen er ekstrapolert utover tabellen"
        ),
        [Caveats.TreatedAsPipe] = new(
            "treated as a pipe of the same height, scaled by area",
            "regnet som rør med samme høyde, skalert med arealet"
        ),
        [Caveats.InletCodeDoubtful] = new(
            "hds5_code may not fit this barrel",
            "hds5_code passer kanskje ikke til løpet"
        ),
        [Caveats.NoCover] = new(
            "no cover_m, so no extreme result",
            "cover_m mangler, så ekstremsituasjonen er ikke beregnet"
        ),
        [Caveats.ReliabilityNotConverged] = new(
            "the reliability index did not converge",
            "pålitelighetsindeksen konvergerte ikke"
        ),
        [Caveats.NoSectionFits] = new(
            "no catalogue section fits, so it needs its own design",
            "ingen katalogtverrsnitt passer, så den må prosjekteres særskilt"
        ),
        [Caveats.ProposalIsSmaller] = new(
            "the proposed opening is smaller than the existing one, so check the catchment",
            "foreslått åpning er mindre enn den eksisterende, så kontroller nedbørfeltet"
        ),
        [Caveats.LossRestsOnAssumedTraffic] = new("loss rests on assumed traffic", "tapet bygger på antatt trafikk"),
        [Caveats.LossRestsOnAssumedCover] = new("loss rests on assumed cover", "tapet bygger på antatt overdekning"),
    };

    private static readonly Dictionary<Caveats, Phrase> OnPages = new()
    {
        [Caveats.InletCodeDoubtful] = new(
            "the inlet code may not fit this barrel",
            "innløpskoden passer kanskje ikke til løpet"
        ),
        [Caveats.NoCover] = new(
            "no cover, so overtopping is not assessed",
            "overdekning mangler, så overtopping er ikke vurdert"
        ),
    };

    public static Phrase Of(Caveats caveat) => Texts.GetValueOrDefault(caveat);

    /// <summary>The gravest first, with inputs by their columns' names.</summary>
    public static List<string> Of(Assessment culvert, Language language) => Of(culvert, language, isForPage: false);

    /// <summary>The same, with inputs named in plain words.</summary>
    public static List<string> InWords(Assessment culvert, Language language) => Of(culvert, language, isForPage: true);

    private static List<string> Of(Assessment culvert, Language language, bool isForPage)
    {
        var isNorwegian = language == Language.Nb;
        List<string> warnings = [];
        if (culvert.Error is { } error)
        {
            warnings.Add(isNorwegian ? $"beregningen feilet: {error}" : $"the computation failed: {error}");
        }

        warnings.AddRange(ActionWords.Remarks(culvert).Select(remark => remark.In(language)));
        if (culvert is { Full.CrossCheck: { Fails: true } check, Listed.CapacityFloodM3s: { } capacityM3s })
        {
            var byHds5 = Figures.Rounded(check.CapacityFloodM3s, language);
            var byDefault = Figures.Rounded(capacityM3s, language);
            warnings.Add(
                isNorwegian
                    ? $"holder ikke etter HDS-5, som gir {byHds5} m³/s mot {byDefault} m³/s"
                    : $"does not pass by HDS-5, which gives {byHds5} m³/s against {byDefault} m³/s"
            );
        }

        if (culvert.FloodDisagreement is var (larger, smaller, ratio))
        {
            var times = Figures.Plain(Math.Round(ratio), language);
            warnings.Add(
                isNorwegian
                    ? $"flommetodene er uenige: {Name(larger).Norwegian} gir {times} ganger så mye som {Name(smaller).Norwegian}"
                    : $"the flood methods differ {times}-fold: {Name(larger).English} gives more than {Name(smaller).English}"
            );
        }

        if (culvert.Bridge is { } bridge)
        {
            warnings.AddRange(BridgeWarnings.Of(bridge, language));
        }

        foreach (var column in culvert.Unusual.Select(Columns.ById))
        {
            var name = isForPage ? InputNames.Of(column, language) : column.Name;
            warnings.Add((isNorwegian ? "uvanlig " : "unusual ") + name);
        }

        foreach (var (caveat, text) in Texts)
        {
            if ((culvert.Caveats & caveat) != 0)
            {
                warnings.Add((isForPage ? OnPages.GetValueOrDefault(caveat, text) : text).In(language));
            }
        }

        return warnings;
    }

    public static Phrase Name(FloodMethod method) =>
        method switch
        {
            FloodMethod.Quantiles => new("the given flood", "oppgitt flom"),
            FloodMethod.Rational => new("the rational method", "den rasjonelle metoden"),
            FloodMethod.CurveNumber => new("the curve number method", "kurvenummermetoden"),
            FloodMethod.Equations => new("the regional equation", "den regionale ligningen"),
            FloodMethod.Gauges => new("the estimate from gauges", "anslaget fra målestasjoner"),
            _ => new("NIFS", "NIFS"),
        };
}
