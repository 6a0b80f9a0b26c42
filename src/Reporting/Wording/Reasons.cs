using System.Diagnostics;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Cascades;

namespace RiskPipeline.Reporting.Wording;

/// <summary>
/// The <c>reason</c> column: one plain sentence with the deciding figures, and then what the priority hangs on.
/// </summary>
internal readonly partial struct Reasons(Assessment culvert, MethodSettings method, Language language)
{
    public string Sentence()
    {
        var finding = Finding().Replace(" 1 years", " 1 year");
        var cascade = CascadeWords.Sentences(culvert.Cascade, language);
        return $"{finding}{CheapestMeasure()}.{NeededSize()}{CoverDoubt()}{AreaDoubt()}{ConflictDoubt()}{cascade}";
    }

    private string Finding() =>
        culvert.Verdict.Reason switch
        {
            Reason.Bridge => OfBridge(),
            Reason.Collapsed => IsNorwegian ? "Det er registrert kollaps" : "A collapse is on record",
            Reason.FullyBlocked => IsNorwegian ? "Den er helt tett" : "It is fully blocked",
            Reason.OvertopsToday when Has(Caveats.SpillsBelowRoad) => IsNorwegian
                ? $"I dag renner vannet bort langs {Way} ved et gjentaksintervall på {Extreme} år, "
                    + $"mot kravet på {Accepted}"
                : $"Today water escapes along the {Way} at a return period of {Extreme} years, "
                    + $"against the accepted {Accepted}",
            Reason.OvertopsToday => IsNorwegian
                ? $"I dag når vannet {Way} ved et gjentaksintervall på {Extreme} år, mot kravet på {Accepted}"
                : $"Today water reaches the {Way} at a return period of {Extreme} years, against the accepted {Accepted}",
            Reason.FailsOftenToday when FailsWithoutFlood => IsNorwegian
                ? "I dag stuves vannet opp mot fyllingen selv uten flom"
                : "Today water ponds against the fill even without a flood",
            Reason.FailsOftenToday or Reason.FailsToday => IsNorwegian
                ? $"I dag overskrides kapasiteten ved et gjentaksintervall på {Today} år, mot kravet på {Accepted}"
                : $"Today its capacity is exceeded at a return period of {Today} years, against the accepted {Accepted}",
            Reason.AlmostShut => IsNorwegian
                ? $"Den er {Blocked} % tilstoppet, altså så godt som tett"
                : $"It is {Blocked} % blocked, which is as good as shut",
            Reason.Blocked => IsNorwegian
                ? $"Den er {Blocked} % tilstoppet, og mer enn {MostBlocked} % skal renskes"
                : $"It is {Blocked} % blocked, and more than {MostBlocked} % must be cleared",
            Reason.WorstCondition => IsNorwegian
                ? "Dårligste tilstandsgrad, 3, er registrert"
                : "The worst condition grade, 3, is on record",
            Reason.Obstructed => IsNorwegian
                ? "Det er registrert en alvorlig hindring"
                : "A severe obstruction is on record",
            Reason.CapacityProblem => IsNorwegian
                ? "Det er registrert kapasitetsproblemer"
                : "A capacity problem is on record",
            Reason.GateStaysOpen => IsNorwegian
                ? "Sannsynligheten for at luka står åpen i flom er større enn kravet tillater"
                : "Its gate is more likely to stay open in a flood than its requirement allows",
            Reason.CostlyToWait => IsNorwegian
                ? $"Den har for liten margin i scenarioet {Scenario}, og å vente koster trafikantene {Amount} i året"
                : $"It is short of margin in the {Scenario} scenario, and waiting costs its users {Amount} a year",
            Reason.FailsInDesign => IsNorwegian
                ? $"I scenarioet {Scenario} overskrides kapasiteten ved et gjentaksintervall på {InDesign} år, "
                    + $"mot kravet på {Accepted}"
                : $"In the {Scenario} scenario its capacity is exceeded at a return period of {InDesign} years, "
                    + $"against the accepted {Accepted}",
            Reason.LittleTolerance => IsNorwegian
                ? $"I scenarioet {Scenario} tåler den bare {Tolerated} % tilstopping, mot kravet på {LeastTolerated} %"
                : $"In the {Scenario} scenario it tolerates only {Tolerated} % blockage, "
                    + $"against the required {LeastTolerated} %",
            Reason.MeasurePays => IsNorwegian
                ? $"Et tiltak lønner seg: unngått tap er {BestReturnPct} % av kostnaden"
                : $"A measure pays for itself: it avoids losses of {BestReturnPct} % of its cost",
            Reason.PartlyObstructed => IsNorwegian
                ? "Det er registrert en delvis hindring"
                : "A partial obstruction is on record",
            Reason.Exposed => IsNorwegian
                ? $"Den tåler {Tolerated} % tilstopping i scenarioet {Scenario}, "
                    + $"og {Named(culvert.Core.NeedsAttention)} kan tette mer"
                : $"It tolerates {Tolerated} % blockage in the {Scenario} scenario, "
                    + $"and {Named(culvert.Core.NeedsAttention)} can block more",
            Reason.NeedsRepair => IsNorwegian
                ? "Tilstandsgrad 2 er registrert, så den trenger tiltak"
                : "Condition grade 2 is on record, which calls for a measure",
            Reason.ScourPool => IsNorwegian
                ? "Det er registrert en stor erosjonsgrop ved utløpet"
                : "A large scour pool is on record at its outlet",
            Reason.OtherFloodFails => IsNorwegian
                ? $"Den holder etter én flommetode, men en annen gir {TrialYears} år, mot kravet på {Accepted}"
                : $"It passes by one flood method, but another gives {TrialYears} years, "
                    + $"against the accepted {Accepted}",
            Reason.BandReachesCriterion => IsNorwegian
                ? $"Gjentaksintervallet er {Today} år, men kan være så lavt som {LowEnd}, mot kravet på {Accepted}"
                : $"Its return period is {Today} years, but may be as low as {LowEnd}, against the accepted {Accepted}",
            Reason.ClosureTooLikely => IsNorwegian
                ? $"Med tilstopping og skade medregnet stenger den {Way} omtrent én gang per {Closure} år, "
                    + $"mot kravet på {Accepted}"
                : $"With blockage and damage counted it closes the {Way} about once in {Closure} years, "
                    + $"against the accepted {Accepted}",
            Reason.FailureTooLikely when IsFirstEdition => IsNorwegian
                ? $"Med tilstopping medregnet svikter den omtrent én gang per {OneIn} år, mot kravet på {Accepted}"
                : $"With blockage counted it fails about once in {OneIn} years, against the accepted {Accepted}",
            Reason.FailureTooLikely => IsNorwegian
                ? $"Med tilstopping medregnet stuves vannet opp mot fyllingen omtrent én gang per {OneIn} år, "
                    + $"mot kravet på {Accepted}"
                : $"With blockage counted, water ponds against the fill about once in {OneIn} years, "
                    + $"against the accepted {Accepted}",
            Reason.CrossCheckFails => IsNorwegian
                ? $"Den holder etter {CoreMethod}, men HDS-5 gir {ByHds5} år i scenarioet {Scenario}, "
                    + $"mot kravet på {Accepted}"
                : $"It passes by {CoreMethod}, but HDS-5 gives {ByHds5} years in the {Scenario} scenario, "
                    + $"against the accepted {Accepted}",
            Reason.CheckFails => IsNorwegian
                ? $"Den består ikke en kontroll av fyllingen: {FailedChecks}"
                : $"It fails an embankment check: {FailedChecks}",
            Reason.FastOutlet when !LacksLining => IsNorwegian
                ? $"Utløpshastigheten ved dimensjonerende flom er {Velocity} m/s, "
                    + $"og erosjonssikringen kan ikke kontrolleres uten {Missing}"
                : $"Its outlet velocity in the design flood is {Velocity} m/s, "
                    + $"and its lining cannot be checked without {Missing}",
            Reason.FastOutlet => IsNorwegian
                ? $"Utløpshastigheten ved dimensjonerende flom er {Velocity} m/s, og ingen erosjonssikring er registrert"
                : $"Its outlet velocity in the design flood is {Velocity} m/s, and no outlet lining is on record",
            Reason.FailsAtBest when culvert.Verdict.Priority == Priority.Plan => IsNorwegian
                ? $"Registreringen mangler brukbar {Missing}, men selv i beste fall svikter den i scenarioet {Scenario} "
                    + $"ved et gjentaksintervall på {TrialYears} år, mot kravet på {Accepted}"
                : $"Its record lacks a usable {Missing}, but even at best it fails in the {Scenario} scenario "
                    + $"at a return period of {TrialYears} years, against the accepted {Accepted}",
            Reason.FailsAtBest => IsNorwegian
                ? $"Registreringen mangler brukbar {Missing}, men selv i beste fall svikter den i dag "
                    + $"ved et gjentaksintervall på {TrialYears} år, mot kravet på {Accepted}"
                : $"Its record lacks a usable {Missing}, but even at best it fails today "
                    + $"at a return period of {TrialYears} years, against the accepted {Accepted}",
            Reason.LittleToleranceAtBest => IsNorwegian
                ? $"Registreringen mangler brukbar {Missing}, men selv i beste fall tåler den bare {ToleratedAtBest} % "
                    + $"tilstopping, mot kravet på {LeastTolerated} %"
                : $"Its record lacks a usable {Missing}, but even at best it tolerates only {ToleratedAtBest} % "
                    + $"blockage, against the required {LeastTolerated} %",
            Reason.FailsAtWorst => IsNorwegian
                ? $"Den holder slik det er antatt, men med ugunstig {Missing} er gjentaksintervallet {TrialYears} år, "
                    + $"mot kravet på {Accepted}"
                : $"It passes as assumed, but with an unfavourable {Missing} its return period is {TrialYears} years, "
                    + $"against the accepted {Accepted}",
            Reason.FailsWithLargestArea => IsNorwegian
                ? "Den holder med det mest sannsynlige nedbørfeltet, men ikke med det største den kan ha"
                : "It passes with its likeliest catchment, but not with the largest one that it may drain",
            Reason.StreamMayBeMissed => IsNorwegian
                ? "Nedbørfeltet fra terrenget er altfor lite for åpningen eller bekken, "
                    + "så bekken er trolig ikke funnet, og den kan ikke godkjennes"
                : "The catchment found in the terrain is far too small for its opening or its stream, "
                    + "so the stream was probably missed and it cannot be passed",
            Reason.AreaIsLowerBound => IsNorwegian
                ? "Nedbørfeltet når kanten av terrengdataene og kan være større, så den kan ikke godkjennes"
                : "Its catchment reaches the edge of the terrain data and may be larger, so it cannot be passed",
            Reason.FloodTableTooShort => IsNorwegian
                ? $"Flomdataene rekker ikke langt nok til at den kan godkjennes for {Accepted} år: se {Missing}"
                : $"Its flood data do not reach far enough to pass it at {Accepted} years: see {Missing}",
            Reason.FailedBefore => IsNorwegian
                ? $"Det er registrert {Failed}{FailedTimes}{WhyItFailed}"
                : $"{Failed} is on record{FailedTimes}{WhyItFailed}",
            Reason.TooBadToBeTrue => IsNorwegian
                ? $"Nedbørfeltet fra terrenget ville sette {Way} under vann de fleste år, men ingenting slikt er registrert, "
                    + "så kontroller nedbørfelt og dimensjon før tiltak"
                : $"The catchment found in the terrain would flood the {Way} most years, yet nothing of the kind is on record, "
                    + "so check the catchment and the size before any work",
            Reason.NifsOutsideNorway => IsNorwegian
                ? "Den holder etter den norske flomformelen, som ikke gjelder her, så den trenger målestasjoner, regionale ligninger eller nedbørdata"
                : "It passes by Norway’s flood formula, which does not hold here, so it needs gauges, regional equations or rainfall data",
            Reason.FailsInCloudburst => IsNorwegian
                ? $"Den tar regionens flommer, men vanlig styrtregn overskrider kapasiteten ved et gjentaksintervall på {TrialYears} år, "
                    + $"så den trenger {Missing}"
                : $"It passes the region’s floods, but an ordinary cloudburst exceeds it at a return period of {TrialYears} years, "
                    + $"so it needs its own {Missing}",
            Reason.FailsWithOtherValue => IsNorwegian
                ? $"Kildene er uenige om {Missing}, og den holder bare etter én av dem"
                : $"The sources disagree on its {Missing}, and it passes by one of them only",
            Reason.PositionUnconfirmed => IsNorwegian
                ? "Terrenget bekrefter ikke en kryssing der den er registrert, så kontroller posisjonen eller "
                    + "registrer nedbørfeltet"
                : "The terrain does not confirm a crossing at its position, so check the position or record the "
                    + "catchment",
            Reason.PondedBefore => IsNorwegian
                ? "Det er registrert oppstuving eller tilstopping i flom"
                : "Ponding or a blockage in a flood is on record",
            Reason.ThinCover => IsNorwegian
                ? "Overdekningen er for liten for materialet, så trafikken kan skade den"
                : "It has too little cover for its material, so traffic may damage it",
            Reason.InspectionOld => IsNorwegian
                ? "Den holder ut fra det som er registrert, men skal inspiseres på nytt"
                : "It passes on what is on record, but is due for an inspection",
            Reason.WorkUnconfirmed => IsNorwegian
                ? "Nylig arbeid skal ha rettet en registrert feil, men ingen inspeksjon har bekreftet det"
                : "Recent work should have cured a fault on record, but no inspection has confirmed it",
            _ when culvert.Error is not null => IsNorwegian
                ? "Den er ikke vurdert, fordi beregningen feilet"
                : "It was not assessed, because the computation failed",
            Reason.ExposedAndUnassessed => IsNorwegian
                ? $"Den er utsatt for {Named(culvert.Site.Exposures)}, og kan ikke vurderes uten {Missing}"
                : $"It is exposed to {Named(culvert.Site.Exposures)}, " + $"and cannot be assessed without {Missing}",
            Reason.CannotBeAssessed => IsNorwegian
                ? $"Den kan ikke vurderes uten {Missing}"
                : $"It cannot be assessed without {Missing}",
            Reason.RecordHasError => IsNorwegian
                ? $"Registreringen mangler brukbar {Missing}"
                : $"Its record lacks a usable {Missing}",
            Reason.GateUnchecked => IsNorwegian
                ? "Den går gjennom et flomverk, og en grovanalyse kontrollerer ikke luka"
                : "It runs through a levee, and a screening does not check its gate",
            Reason.Passes => IsNorwegian
                ? $"Gjentaksintervallet er {Today} år mot kravet på {Accepted}, og den tåler {Tolerated} % tilstopping"
                : $"Its return period is {Today} years against the accepted {Accepted}, "
                    + $"and it tolerates {Tolerated} % blockage",
            Reason.PassesUninspected => IsNorwegian
                ? $"Gjentaksintervallet er {Today} år mot kravet på {Accepted}, og den tåler {Tolerated} % tilstopping, "
                    + "men verken eksponering eller inspeksjon er registrert"
                : $"Its return period is {Today} years against the accepted {Accepted}, and it tolerates {Tolerated} % "
                    + "blockage, but no exposure or inspection is on record",
            var reason => throw new UnreachableException($"The reason {reason} has no sentence."),
        };

    /// <summary>
    /// Where the criterion asks for what does not pay, or is met most cheaply by other work than the action, the first
    /// sentence says both.
    /// </summary>
    private string CheapestMeasure()
    {
        if (IsFirstEdition || culvert.Verdict.Remedy < Remedy.Clean)
        {
            return "";
        }

        var measures = culvert.Full?.Measures ?? [];
        if (culvert.Verdict.Reason == Reason.MeasurePays)
        {
            return OtherWork(Array.Find(measures, measure => measure is { IsLeastCost: true, Pays: true }));
        }

        if (Array.Find(measures, measure => measure.IsLeastCostToRestore) is not { } cheapest)
        {
            return culvert.Verdict is { Reason: Reason.Collapsed, Remedy: Remedy.Repair }
                ? T(", so the repair is a replacement", ", så reparasjonen er en utskifting")
                : "";
        }

        var (remedy, name) = Describe(cheapest.Kind);
        var named = IsNorwegian
            ? $"; kravet oppfylles mest økonomisk med {name.Norwegian}{RatherThanAction(cheapest)}"
            : $"; the most economical way to meet the criterion is {name.English}{RatherThanAction(cheapest)}";
        if (cheapest.BenefitCostRatio is not (< 1 and var ratio))
        {
            return remedy == culvert.Verdict.Remedy ? "" : named;
        }

        var pct = (int)(100 * ratio);
        var share = pct < 1 ? "under 1" : T($"only {pct}", $"bare {pct}");
        return IsNorwegian
            ? $"{named}, der unngått tap er {share} % av kostnaden"
            : $"{named}, which avoids losses of {share} % of its cost";
    }

    /// <summary>Names a paying measure that the action's word does not.</summary>
    private string OtherWork(Measure? paying)
    {
        if (paying is null || Describe(paying.Kind).Remedy == culvert.Verdict.Remedy)
        {
            return "";
        }

        var name = Describe(paying.Kind).Name;
        return T($"; that measure is {name.English}", $"; tiltaket er {name.Norwegian}");
    }

    /// <summary>Says that a replacement is not the lesser work that the action names.</summary>
    private string RatherThanAction(Measure cheapest) =>
        (cheapest.Kind, culvert.Verdict.Remedy) switch
        {
            (MeasureKind.Replace, Remedy.Clean) => T(" (not cleaning alone)", " (ikke rensk alene)"),
            (MeasureKind.Replace, Remedy.Protect) => T(" (not protection)", " (ikke sikring)"),
            (MeasureKind.Replace, Remedy.Repair) => T(
                " (not a repair of the old one)",
                " (ikke reparasjon av den gamle)"
            ),
            _ => "",
        };

    /// <summary>The action that already names a measure, if any does, and the measure in words.</summary>
    private static (Remedy? Remedy, Phrase Name) Describe(MeasureKind kind) =>
        kind switch
        {
            MeasureKind.Clean => (Remedy.Clean, new("cleaning", "rensk")),
            MeasureKind.Protect => (Remedy.Protect, new("protection", "sikring")),
            MeasureKind.Repair => (Remedy.Repair, new("a repair", "reparasjon")),
            MeasureKind.Underpin => (null, new("underpinning", "refundamentering")),
            MeasureKind.ImproveInlet => (null, new("a better inlet", "et bedre innløp")),
            MeasureKind.ReliefCulvert => (null, new("a relief culvert", "et avlastningsløp")),
            MeasureKind.Raise => (null, new("raising it", "heving")),
            _ => (Remedy.Replace, new("a replacement", "utskifting")),
        };

    private string NeededSize()
    {
        if (culvert is not { Full.Loss.NeededSize.DiameterM: { } diameterM, Core.DesignFloodM3s: { } floodM3s })
        {
            return "";
        }

        var flood = Figures.Rounded(floodM3s, language);
        return IsNorwegian
            ? $" Dimensjonerende flom på {flood} m³/s krever et rør på {Plain(diameterM)} m."
            : $" Its design flood of {flood} m³/s needs a pipe of {Plain(diameterM)} m.";
    }

    private string CoverDoubt() =>
        Has(Caveats.PriorityDependsOnCover)
            ? T(
                " Its cover is unknown, and with a thin one it may be priority 1.",
                " Overdekningen er ukjent, og er den liten, kan prioriteten være 1."
            )
            : "";

    private string AreaDoubt() =>
        Has(Caveats.PriorityDependsOnArea) && culvert.Verdict.Reason != Reason.FailsWithLargestArea
            ? T(
                " With the largest catchment that it may drain, it is more urgent.",
                " Med det største nedbørfeltet den kan ha, haster den mer."
            )
            : "";

    private string ConflictDoubt() =>
        Has(Caveats.PriorityDependsOnConflict) && culvert.Verdict.Reason != Reason.FailsWithOtherValue
            ? T(
                " Its sources disagree, and by the other it is more urgent.",
                " Kildene er uenige, og etter den andre haster den mer."
            )
            : "";
}
