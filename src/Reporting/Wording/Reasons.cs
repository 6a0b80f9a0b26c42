using System.Diagnostics;

namespace RiskPipeline.Reporting.Wording;

/// <summary>The <c>reason</c> column: one plain sentence with the deciding figures.</summary>
internal readonly partial struct Reasons(Assessment culvert, MethodSettings method, Language language)
{
    public string Sentence()
    {
        if (culvert.Override is { Replaced: not null } decision)
        {
            var by = decision.By is { } name ? T($" by {name}", $" av {name}") : "";
            return T($"Overruled{by} on {decision.Date:O}: ", $"Overstyrt{by} {decision.Date:O}: ")
                + $"{decision.Reason.TrimEnd('.')}.";
        }

        var finding = (IsFormerEdition ? FormerFinding() : null) ?? Finding(culvert.Verdict.Reason);
        finding = finding.Replace(" 1 years", " 1 year");
        return IsFormerEdition ? finding + FormerEnding() : $"{finding}{Cause()}.";
    }

    private string Cause() =>
        culvert.Cascade is { CausedBy: { } cause, IsMendedThere: true }
            ? T($", but only by the overflow from {cause}", $", men bare på grunn av overløpet fra {cause}")
            : "";

    private string Finding(Reason reason) =>
        reason switch
        {
            Reason.Bridge => OfBridge(),
            Reason.Collapsed => T("A collapse is on record", "Det er registrert kollaps"),
            Reason.WashedOut => T(
                "It has just washed out, and is not known to be mended",
                "Den har nylig hatt brudd, og det er ikke meldt at den er utbedret"
            ),
            Reason.FullyBlocked => T("It is fully blocked", "Den er helt tett"),
            Reason.OvertopsToday when Has(Caveats.SpillsBelowRoad) => T(
                $"Today water escapes along the {Way} at a return period of {Extreme} years, {AgainstAccepted}",
                $"I dag renner vannet bort langs {Way} ved et gjentaksintervall på {Extreme} år, {AgainstAccepted}"
            ),
            Reason.OvertopsToday => T(
                $"Today water reaches the {Way} at a return period of {Extreme} years, {AgainstAccepted}",
                $"I dag når vannet {Way} ved et gjentaksintervall på {Extreme} år, {AgainstAccepted}"
            ),
            Reason.FailsOftenToday when FailsWithoutFlood => T(
                "Today water ponds against the fill even without a flood",
                "I dag stuves vannet opp mot fyllingen selv uten flom"
            ),
            Reason.FailsOftenToday or Reason.FailsToday => T(
                $"Today its capacity is exceeded at a return period of {Today} years, {AgainstAccepted}",
                $"I dag overskrides kapasiteten ved et gjentaksintervall på {Today} år, {AgainstAccepted}"
            ),
            Reason.AlmostShut => T(
                $"It is {Blocked} % blocked, which is as good as shut",
                $"Den er {Blocked} % tilstoppet, altså så godt som tett"
            ),
            Reason.Blocked => T(
                $"It is {Blocked} % blocked, and more than {MostBlocked} % must be cleared",
                $"Den er {Blocked} % tilstoppet, og mer enn {MostBlocked} % skal renskes"
            ),
            Reason.WorstCondition => T(
                "The worst condition grade, 3, is on record",
                "Dårligste tilstandsgrad, 3, er registrert"
            ),
            Reason.Obstructed => T("A severe obstruction is on record", "Det er registrert en alvorlig hindring"),

            Reason.GateStaysOpen => T(
                "Its gate is more likely to stay open in a flood than its requirement allows",
                "Sannsynligheten for at luka står åpen i flom er større enn kravet tillater"
            ),
            Reason.CostlyToWait => T(
                $"It is short of margin in the {Scenario} scenario, and waiting costs its users {Amount} a year",
                $"Den har for liten margin i scenarioet {Scenario}, og å vente koster trafikantene {Amount} i året"
            ),
            Reason.FailsInDesign => T(
                $"In the {Scenario} scenario its capacity is exceeded at a return period of {InDesign} years, "
                    + $"{AgainstAccepted}",
                $"I scenarioet {Scenario} overskrides kapasiteten ved et gjentaksintervall på {InDesign} år, "
                    + $"{AgainstAccepted}"
            ),
            Reason.LittleTolerance => T(
                $"In the {Scenario} scenario it tolerates only {Tolerated} % blockage, "
                    + $"against the required {LeastTolerated} %",
                $"I scenarioet {Scenario} tåler den bare {Tolerated} % tilstopping, mot kravet på {LeastTolerated} %"
            ),
            Reason.CostlyLoss => T(
                $"Its expected loss is high, at {ExpectedLoss} a year",
                $"Forventet tap er høyt, {ExpectedLoss} i året"
            ),
            Reason.PartlyObstructed => T("A partial obstruction is on record", "Det er registrert en delvis hindring"),
            Reason.Exposed => T(
                $"It tolerates {Tolerated} % blockage in the {Scenario} scenario, "
                    + $"and {Named(culvert.Core.NeedsAttention)} can block more",
                $"Den tåler {Tolerated} % tilstopping i scenarioet {Scenario}, "
                    + $"og {Named(culvert.Core.NeedsAttention)} kan tette mer"
            ),
            Reason.NeedsRepair => T(
                "Clear damage, condition grade 2, is on record",
                "Det er registrert middels skade, tilstandsgrad 2"
            ),
            Reason.ScourPool => T(
                "A large scour pool is on record at its outlet",
                "Det er registrert en stor erosjonsgrop ved utløpet"
            ),
            Reason.OtherFloodFails => T(
                $"It passes by one flood method, but another gives {TrialYears} years, {AgainstAccepted}",
                $"Den holder etter én flommetode, men en annen gir {TrialYears} år, {AgainstAccepted}"
            ),
            Reason.BandReachesCriterion => T(
                $"Its return period is {Today} years, but may be as low as {LowEnd}, {AgainstAccepted}",
                $"Gjentaksintervallet er {Today} år, men kan være så lavt som {LowEnd}, {AgainstAccepted}"
            ),
            Reason.ClosureTooLikely => T(
                $"With blockage and damage counted it closes the {Way} about once in {Closure} years, "
                    + $"{AgainstAccepted}",
                $"Med tilstopping og skade medregnet stenger den {Way} omtrent én gang per {Closure} år, "
                    + $"{AgainstAccepted}"
            ),
            Reason.FailureTooLikely => T(
                $"With blockage counted, water ponds against the fill about once in {OneIn} years, {AgainstAccepted}",
                $"Med tilstopping medregnet stuves vannet opp mot fyllingen omtrent én gang per {OneIn} år, "
                    + $"{AgainstAccepted}"
            ),
            Reason.CrossCheckFails => T(
                $"It passes by the core method, but HDS-5 gives {ByHds5} years in the {Scenario} scenario, "
                    + $"{AgainstAccepted}",
                $"Den holder etter kjernemetoden, men HDS-5 gir {ByHds5} år i scenarioet {Scenario}, {AgainstAccepted}"
            ),
            Reason.CheckFails => T(
                $"It fails an embankment check: {FailedChecks}",
                $"Den består ikke en kontroll av fyllingen: {FailedChecks}"
            ),
            Reason.FastOutlet when !LacksLining => T(
                $"Its outlet velocity in the design flood is {Velocity} m/s, "
                    + $"and its lining cannot be checked without {Missing}",
                $"Utløpshastigheten ved dimensjonerende flom er {Velocity} m/s, "
                    + $"og erosjonssikringen kan ikke kontrolleres uten {Missing}"
            ),
            Reason.FastOutlet => T(
                $"Its outlet velocity in the design flood is {Velocity} m/s, and no outlet lining is on record",
                $"Utløpshastigheten ved dimensjonerende flom er {Velocity} m/s, og ingen erosjonssikring er registrert"
            ),
            Reason.FailsAtBest when culvert.Verdict.Priority == Priority.Plan => T(
                $"Its record lacks a usable {Missing}, but even at best it fails in the {Scenario} scenario "
                    + $"at a return period of {TrialYears} years, {AgainstAccepted}",
                $"Registreringen mangler brukbar {Missing}, men selv i beste fall svikter den i scenarioet {Scenario} "
                    + $"ved et gjentaksintervall på {TrialYears} år, {AgainstAccepted}"
            ),
            Reason.FailsAtBest => T(
                $"Its record lacks a usable {Missing}, but even at best it fails today "
                    + $"at a return period of {TrialYears} years, {AgainstAccepted}",
                $"Registreringen mangler brukbar {Missing}, men selv i beste fall svikter den i dag "
                    + $"ved et gjentaksintervall på {TrialYears} år, {AgainstAccepted}"
            ),
            Reason.LittleToleranceAtBest => T(
                $"Its record lacks a usable {Missing}, but even at best it tolerates only {ToleratedAtBest} % "
                    + $"blockage, against the required {LeastTolerated} %",
                $"Registreringen mangler brukbar {Missing}, men selv i beste fall tåler den bare {ToleratedAtBest} % "
                    + $"tilstopping, mot kravet på {LeastTolerated} %"
            ),
            Reason.FailsAtWorst => T(
                $"It passes as assumed, but with an unfavourable {Missing} its return period is {TrialYears} years, "
                    + $"{AgainstAccepted}",
                $"Den holder slik det er antatt, men med ugunstig {Missing} er gjentaksintervallet {TrialYears} år, "
                    + $"{AgainstAccepted}"
            ),
            Reason.FailsWithLargestArea => T(
                "It passes with its likeliest catchment, but not with the largest one that it may drain",
                "Den holder med det mest sannsynlige nedbørfeltet, men ikke med det største den kan ha"
            ),
            Reason.StreamMayBeMissed => T(
                "The catchment found in the terrain is far too small for its opening or its stream, "
                    + "so the stream was probably missed and it cannot be passed",
                "Nedbørfeltet fra terrenget er altfor lite for åpningen eller bekken, "
                    + "så bekken er trolig ikke funnet, og den kan ikke godkjennes"
            ),
            Reason.AreaIsLowerBound => T(
                "Its catchment reaches the edge of the terrain data and may be larger, so it cannot be passed",
                "Nedbørfeltet når kanten av terrengdataene og kan være større, så den kan ikke godkjennes"
            ),
            Reason.FloodTableTooShort => T(
                $"Its flood data do not reach far enough to pass it at {Accepted} years: see {Missing}",
                $"Flomdataene rekker ikke langt nok til at den kan godkjennes for {Accepted} år: se {Missing}"
            ),
            Reason.CapacityProblem => T("A capacity problem is on record", "Det er registrert kapasitetsproblemer"),
            Reason.MeasurePays => T(
                $"A measure pays for itself: it avoids losses of {BestReturnPct} % of its cost",
                $"Et tiltak lønner seg: unngått tap er {BestReturnPct} % av kostnaden"
            ),
            Reason.FailedBefore => T(
                $"{Failed} is on record{FailedTimes}{WhyItFailed}",
                $"Det er registrert {Failed}{FailedTimes}{WhyItFailed}"
            ),
            Reason.TooBadToBeTrue => T(
                $"The catchment found in the terrain would flood the {Way} most years, yet nothing of the kind is on record, "
                    + "so check the catchment and the size before any work",
                $"Nedbørfeltet fra terrenget ville sette {Way} under vann de fleste år, men ingenting slikt er registrert, "
                    + "så kontroller nedbørfelt og dimensjon før tiltak"
            ),
            Reason.NifsOutsideNorway => T(
                "It passes by Norway’s flood formula, which does not hold here, so it needs gauges, regional equations or rainfall data",
                "Den holder etter den norske flomformelen, som ikke gjelder her, så den trenger målestasjoner, regionale ligninger eller nedbørdata"
            ),
            Reason.FailsInCloudburst => T(
                $"It passes the region’s floods, but an ordinary cloudburst exceeds it at a return period of {TrialYears} years, "
                    + $"so it needs its own {Missing}",
                $"Den tar regionens flommer, men vanlig styrtregn overskrider kapasiteten ved et gjentaksintervall på {TrialYears} år, "
                    + $"så den trenger {Missing}"
            ),
            Reason.FailsWithOtherValue => T(
                $"The sources disagree on its {Missing}, and it passes by one of them only",
                $"Kildene er uenige om {Missing}, og den holder bare etter én av dem"
            ),
            Reason.PositionUnconfirmed => T(
                "The terrain does not confirm a crossing at its position, so check the position or record the "
                    + "catchment",
                "Terrenget bekrefter ikke en kryssing der den er registrert, så kontroller posisjonen eller "
                    + "registrer nedbørfeltet"
            ),
            Reason.PondedBefore => T(
                "Ponding or a blockage in a flood is on record",
                "Det er registrert oppstuving eller tilstopping i flom"
            ),
            Reason.ThinCover => T(
                "It has too little cover for its material, so traffic may damage it",
                "Overdekningen er for liten for materialet, så trafikken kan skade den"
            ),
            Reason.InspectionOld => T(
                "It passes on what is on record, but is due for an inspection",
                "Den holder ut fra det som er registrert, men skal inspiseres på nytt"
            ),
            Reason.WorkUnconfirmed => T(
                "Recent work should have cured a fault on record, but no inspection has confirmed it",
                "Nylig arbeid skal ha rettet en registrert feil, men ingen inspeksjon har bekreftet det"
            ),
            _ when culvert.Error is not null => T(
                "It was not assessed, because the computation failed",
                "Den er ikke vurdert, fordi beregningen feilet"
            ),
            Reason.ExposedAndUnassessed => T(
                $"It is exposed to {Named(culvert.Site.Exposures)}, and cannot be assessed without {Missing}",
                $"Den er utsatt for {Named(culvert.Site.Exposures)}, og kan ikke vurderes uten {Missing}"
            ),
            Reason.CannotBeAssessed => T(
                $"It cannot be assessed without {Missing}",
                $"Den kan ikke vurderes uten {Missing}"
            ),
            Reason.RecordHasError => T(
                $"Its record lacks a usable {Missing}",
                $"Registreringen mangler brukbar {Missing}"
            ),
            Reason.GateUnchecked => T(
                "It runs through a levee, and a screening does not check its gate",
                "Den går gjennom et flomverk, og en grovanalyse kontrollerer ikke luka"
            ),
            Reason.Passes => T(
                $"Its return period is {Today} years against the accepted {Accepted}, "
                    + $"and it tolerates {Tolerated} % blockage",
                $"Gjentaksintervallet er {Today} år mot kravet på {Accepted}, og den tåler {Tolerated} % tilstopping"
            ),
            Reason.PassesUninspected => T(
                $"Its return period is {Today} years against the accepted {Accepted}, and it tolerates {Tolerated} % "
                    + "blockage, but no exposure or inspection is on record",
                $"Gjentaksintervallet er {Today} år mot kravet på {Accepted}, og den tåler {Tolerated} % tilstopping, "
                    + "men verken eksponering eller inspeksjon er registrert"
            ),
            _ => throw new UnreachableException($"The reason {reason} has no sentence."),
        };
}
