using RiskPipeline.Model.Inputs;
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
        var finding = IsNorwegian ? Norwegian() : English().Replace(" 1 years", " 1 year");
        var cascade = CascadeWords.Sentences(culvert.Cascade, language);
        return $"{finding}{CheapestMeasure()}.{NeededSize()}{CoverDoubt()}{AreaDoubt()}{cascade}";
    }

    private string English() =>
        culvert.Verdict.Reason switch
        {
            Reason.Bridge => OfBridge(),
            Reason.Collapsed => "A collapse is on record",
            Reason.FullyBlocked => "It is fully blocked",
            Reason.OvertopsToday when Has(Caveats.SpillsBelowRoad) =>
                $"Today water escapes along the {Way} at a return period of {Extreme} years, "
                    + $"against the accepted {Accepted}",
            Reason.OvertopsToday =>
                $"Today water reaches the {Way} at a return period of {Extreme} years, against the accepted {Accepted}",
            Reason.FailsOftenToday when FailsWithoutFlood => "Today water ponds against the fill even without a flood",
            Reason.FailsOftenToday or Reason.FailsToday =>
                $"Today its capacity is exceeded at a return period of {Today} years, against the accepted {Accepted}",
            Reason.AlmostShut => $"It is {Blocked} % blocked, which is as good as shut",
            Reason.Blocked => $"It is {Blocked} % blocked, and more than {MostBlocked} % must be cleared",
            Reason.WorstCondition => "The worst condition grade, 3, is on record",
            Reason.Obstructed => "A severe obstruction is on record",
            Reason.CapacityProblem => "A capacity problem is on record",
            Reason.GateStaysOpen => "Its gate is more likely to stay open in a flood than its requirement allows",
            Reason.CostlyToWait =>
                $"It is short of margin in the {Scenario} scenario, and waiting costs its users {Amount} a year",
            Reason.FailsInDesign =>
                $"In the {Scenario} scenario its capacity is exceeded at a return period of {InDesign} years, "
                    + $"against the accepted {Accepted}",
            Reason.LittleTolerance => $"In the {Scenario} scenario it tolerates only {Tolerated} % blockage, "
                + $"against the required {LeastTolerated} %",
            Reason.MeasurePays => $"A measure pays for itself: it avoids losses of {BestReturnPct} % of its cost",
            Reason.PartlyObstructed => "A partial obstruction is on record",
            Reason.Exposed => $"It tolerates {Tolerated} % blockage in the {Scenario} scenario, "
                + $"and {Named(culvert.Core.NeedsAttention)} can block more",
            Reason.NeedsRepair => "Condition grade 2 is on record, which calls for a measure",
            Reason.ScourPool => "A large scour pool is on record at its outlet",
            Reason.OtherFloodFails => $"It passes by one flood method, but another gives {FigureYears} years, "
                + $"against the accepted {Accepted}",
            Reason.BandReachesCriterion =>
                $"Its return period is {Today} years, but may be as low as {LowEnd}, against the accepted {Accepted}",
            Reason.ClosureTooLikely =>
                $"With blockage and damage counted it closes the {Way} about once in {Closure} years, "
                    + $"against the accepted {Accepted}",
            Reason.FailureTooLikely when IsFirstEdition =>
                $"With blockage counted it fails about once in {OneIn} years, against the accepted {Accepted}",
            Reason.FailureTooLikely =>
                $"With blockage counted, water ponds against the fill about once in {OneIn} years, "
                    + $"against the accepted {Accepted}",
            Reason.CrossCheckFails =>
                $"It passes by {CoreMethod}, but HDS-5 gives {ByHds5} years in the {Scenario} scenario, "
                    + $"against the accepted {Accepted}",
            Reason.CheckFails => $"It fails an embankment check: {FailedChecks}",
            Reason.FastOutlet when !LacksLining => $"Its outlet velocity in the design flood is {Velocity} m/s, "
                + $"and its lining cannot be checked without {Missing}",
            Reason.FastOutlet =>
                $"Its outlet velocity in the design flood is {Velocity} m/s, and no outlet lining is on record",
            Reason.FailsAtBest when culvert.Verdict.Priority == Priority.Plan =>
                $"Its record lacks a usable {Missing}, but even at best it fails in the {Scenario} scenario "
                    + $"at a return period of {FigureYears} years, against the accepted {Accepted}",
            Reason.FailsAtBest => $"Its record lacks a usable {Missing}, but even at best it fails today "
                + $"at a return period of {FigureYears} years, against the accepted {Accepted}",
            Reason.LittleToleranceAtBest =>
                $"Its record lacks a usable {Missing}, but even at best it tolerates only {ToleratedAtBest} % "
                    + $"blockage, against the required {LeastTolerated} %",
            Reason.FailsAtWorst =>
                $"It passes as assumed, but with an unfavourable {Missing} its return period is {FigureYears} years, "
                    + $"against the accepted {Accepted}",
            Reason.FailsWithLargestArea =>
                "It passes with its likeliest catchment, but not with the largest one that it may drain",
            Reason.StreamMayBeMissed =>
                "The catchment found in the terrain is far too small for its opening or its stream, "
                    + "so the stream was probably missed and it cannot be passed",
            Reason.AreaIsLowerBound =>
                "Its catchment reaches the edge of the terrain data and may be larger, so it cannot be passed",
            Reason.FloodTableTooShort =>
                $"Its flood data do not reach far enough to pass it at {Accepted} years: see {Missing}",
            _ when culvert.Error is not null => "It was not assessed, because the computation failed",
            Reason.ExposedAndUnassessed => $"It is exposed to {Named((Mechanisms)culvert.Verdict.Figure)}, "
                + $"and cannot be assessed without {Missing}",
            Reason.CannotBeAssessed => $"It cannot be assessed without {Missing}",
            Reason.RecordHasError => $"Its record lacks a usable {Missing}",
            Reason.GateUnchecked => "It runs through a levee, and a screening does not check its gate",
            Reason.Passes => $"Its return period is {Today} years against the accepted {Accepted}, "
                + $"and it tolerates {Tolerated} % blockage",
            _ => $"Its return period is {Today} years against the accepted {Accepted}, and it tolerates {Tolerated} % "
                + "blockage, but no exposure or inspection is on record",
        };

    private string Norwegian() =>
        culvert.Verdict.Reason switch
        {
            Reason.Bridge => OfBridge(),
            Reason.Collapsed => "Det er registrert kollaps",
            Reason.FullyBlocked => "Den er helt tett",
            Reason.OvertopsToday when Has(Caveats.SpillsBelowRoad) =>
                $"I dag renner vannet bort langs {Way} ved et gjentaksintervall på {Extreme} år, "
                    + $"mot kravet på {Accepted}",
            Reason.OvertopsToday =>
                $"I dag når vannet {Way} ved et gjentaksintervall på {Extreme} år, mot kravet på {Accepted}",
            Reason.FailsOftenToday when FailsWithoutFlood => "I dag stuves vannet opp mot fyllingen selv uten flom",
            Reason.FailsOftenToday or Reason.FailsToday =>
                $"I dag overskrides kapasiteten ved et gjentaksintervall på {Today} år, mot kravet på {Accepted}",
            Reason.AlmostShut => $"Den er {Blocked} % tilstoppet, altså så godt som tett",
            Reason.Blocked => $"Den er {Blocked} % tilstoppet, og mer enn {MostBlocked} % skal renskes",
            Reason.WorstCondition => "Dårligste tilstandsgrad, 3, er registrert",
            Reason.Obstructed => "Det er registrert en alvorlig hindring",
            Reason.CapacityProblem => "Det er registrert kapasitetsproblemer",
            Reason.GateStaysOpen => "Sannsynligheten for at luka står åpen i flom er større enn kravet tillater",
            Reason.CostlyToWait =>
                $"Den har for liten margin i scenarioet {Scenario}, og å vente koster trafikantene {Amount} i året",
            Reason.FailsInDesign =>
                $"I scenarioet {Scenario} overskrides kapasiteten ved et gjentaksintervall på {InDesign} år, "
                    + $"mot kravet på {Accepted}",
            Reason.LittleTolerance =>
                $"I scenarioet {Scenario} tåler den bare {Tolerated} % tilstopping, mot kravet på {LeastTolerated} %",
            Reason.MeasurePays => $"Et tiltak lønner seg: unngått tap er {BestReturnPct} % av kostnaden",
            Reason.PartlyObstructed => "Det er registrert en delvis hindring",
            Reason.Exposed => $"Den tåler {Tolerated} % tilstopping i scenarioet {Scenario}, "
                + $"og {Named(culvert.Core.NeedsAttention)} kan tette mer",
            Reason.NeedsRepair => "Tilstandsgrad 2 er registrert, så den trenger tiltak",
            Reason.ScourPool => "Det er registrert en stor erosjonsgrop ved utløpet",
            Reason.OtherFloodFails =>
                $"Den holder etter én flommetode, men en annen gir {FigureYears} år, mot kravet på {Accepted}",
            Reason.BandReachesCriterion =>
                $"Gjentaksintervallet er {Today} år, men kan være så lavt som {LowEnd}, mot kravet på {Accepted}",
            Reason.ClosureTooLikely =>
                $"Med tilstopping og skade medregnet stenger den {Way} omtrent én gang per {Closure} år, "
                    + $"mot kravet på {Accepted}",
            Reason.FailureTooLikely when IsFirstEdition =>
                $"Med tilstopping medregnet svikter den omtrent én gang per {OneIn} år, mot kravet på {Accepted}",
            Reason.FailureTooLikely =>
                $"Med tilstopping medregnet stuves vannet opp mot fyllingen omtrent én gang per {OneIn} år, "
                    + $"mot kravet på {Accepted}",
            Reason.CrossCheckFails =>
                $"Den holder etter {CoreMethod}, men HDS-5 gir {ByHds5} år i scenarioet {Scenario}, "
                    + $"mot kravet på {Accepted}",
            Reason.CheckFails => $"Den består ikke en kontroll av fyllingen: {FailedChecks}",
            Reason.FastOutlet when !LacksLining => $"Utløpshastigheten ved dimensjonerende flom er {Velocity} m/s, "
                + $"og erosjonssikringen kan ikke kontrolleres uten {Missing}",
            Reason.FastOutlet =>
                $"Utløpshastigheten ved dimensjonerende flom er {Velocity} m/s, og ingen erosjonssikring er registrert",
            Reason.FailsAtBest when culvert.Verdict.Priority == Priority.Plan =>
                $"Registreringen mangler brukbar {Missing}, men selv i beste fall svikter den i scenarioet {Scenario} "
                    + $"ved et gjentaksintervall på {FigureYears} år, mot kravet på {Accepted}",
            Reason.FailsAtBest => $"Registreringen mangler brukbar {Missing}, men selv i beste fall svikter den i dag "
                + $"ved et gjentaksintervall på {FigureYears} år, mot kravet på {Accepted}",
            Reason.LittleToleranceAtBest =>
                $"Registreringen mangler brukbar {Missing}, men selv i beste fall tåler den bare {ToleratedAtBest} % "
                    + $"tilstopping, mot kravet på {LeastTolerated} %",
            Reason.FailsAtWorst =>
                $"Den holder slik det er antatt, men med ugunstig {Missing} er gjentaksintervallet {FigureYears} år, "
                    + $"mot kravet på {Accepted}",
            Reason.FailsWithLargestArea =>
                "Den holder med det mest sannsynlige nedbørfeltet, men ikke med det største den kan ha",
            Reason.StreamMayBeMissed => "Nedbørfeltet fra terrenget er altfor lite for åpningen eller bekken, "
                + "så bekken er trolig ikke funnet, og den kan ikke godkjennes",
            Reason.AreaIsLowerBound =>
                "Nedbørfeltet når kanten av terrengdataene og kan være større, så den kan ikke godkjennes",
            Reason.FloodTableTooShort =>
                $"Flomdataene rekker ikke langt nok til at den kan godkjennes for {Accepted} år: se {Missing}",
            _ when culvert.Error is not null => "Den er ikke vurdert, fordi beregningen feilet",
            Reason.ExposedAndUnassessed =>
                $"Den er utsatt for {Named((Mechanisms)culvert.Verdict.Figure)}, og kan ikke vurderes uten {Missing}",
            Reason.CannotBeAssessed => $"Den kan ikke vurderes uten {Missing}",
            Reason.RecordHasError => $"Registreringen mangler brukbar {Missing}",
            Reason.GateUnchecked => "Den går gjennom et flomverk, og en grovanalyse kontrollerer ikke luka",
            Reason.Passes =>
                $"Gjentaksintervallet er {Today} år mot kravet på {Accepted}, og den tåler {Tolerated} % tilstopping",
            _ => $"Gjentaksintervallet er {Today} år mot kravet på {Accepted}, og den tåler {Tolerated} % tilstopping, "
                + "men verken eksponering eller inspeksjon er registrert",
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
}
