using RiskPipeline.Engineering;
using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Blockages;
using RiskPipeline.Engineering.Embankments;
using RiskPipeline.Engineering.Priorities;

namespace RiskPipeline.Reporting.Wording;

/// <summary>The <c>reason</c> column: one plain sentence with the deciding figures.</summary>
internal readonly struct Reasons(Assessment culvert, MethodSettings method, Language language)
{
    private string Accepted => Figures.Plain(culvert.AcceptedYr ?? 0, language);

    private string Today => Years(culvert.Core.Today.ReturnPeriodFloodYr);

    private string Extreme => Years(culvert.Core.Today.ReturnPeriodExtremeYr);

    private string LowEnd => Years(culvert.Core.Today.ReturnPeriodFloodLowYr);

    private string InDesign => Years(culvert.Core.Design.ReturnPeriodFloodYr);

    private string ByHds5 => Years(culvert.Full?.CrossCheck?.ReturnPeriodFloodDesignYr);

    private string OneIn => Figures.Plain(Math.Floor(1 / (culvert.Full?.Failure?.AnnualProbability ?? 1)), language);

    private int Tolerated => (int)(culvert.Core.Design.AcceptableBlockageFloodPct ?? 0);

    private string Blocked => Figures.Plain(culvert.Verdict.Figure, language);

    private string YearsAtBest => Years(culvert.Verdict.Figure);

    private int ToleratedAtBest => (int)culvert.Verdict.Figure;

    private string MostBlocked => Figures.Plain(method.Priority.MostBlockagePct, language);

    private string LeastTolerated => Figures.Plain(method.Priority.LeastAcceptableBlockagePct, language);

    private string Missing => Listed(culvert.Missing.Select(id => Engineering.Inputs.Columns.ById(id).Name));

    private string FailedChecks
    {
        get
        {
            var spoken = language;
            return Listed(
                from check in culvert.Full?.Checks ?? []
                where check.Verdict == CheckVerdict.Fail
                select check.Kind.Name().In(spoken)
            );
        }
    }

    public string Sentence() => language == Language.Nb ? Norwegian() : English().Replace(" 1 years", " 1 year");

    private string English() =>
        culvert.Verdict.Reason switch
        {
            Reason.Collapsed => "A collapse is on record.",
            Reason.FullyBlocked => "It is fully blocked.",
            Reason.OvertopsToday =>
                $"Today water reaches the {(IsRail ? "track" : "road")} at a return period of {Extreme} years, against the accepted {Accepted}.",
            Reason.FailsOftenToday or Reason.FailsToday =>
                $"Today its capacity is exceeded at a return period of {Today} years, against the accepted {Accepted}.",
            Reason.Blocked => $"It is {Blocked} % blocked, and more than {MostBlocked} % must be cleared.",
            Reason.WorstCondition => "The worst condition grade, 3, is on record.",
            Reason.CapacityProblem => "A capacity problem is on record.",
            Reason.GateStaysOpen => "Its gate is more likely to stay open in a flood than its requirement allows.",
            Reason.FailsInDesign =>
                $"In the {method.DesignScenario} scenario its capacity is exceeded at a return period of {InDesign} years, against the accepted {Accepted}.",
            Reason.LittleTolerance =>
                $"In the {method.DesignScenario} scenario it tolerates only {Tolerated} % blockage, against the required {LeastTolerated} %.",
            Reason.Exposed =>
                $"It tolerates {Tolerated} % blockage in the {method.DesignScenario} scenario, and {Named(culvert.Core.NeedsAttention)} can block more.",
            Reason.BandReachesCriterion =>
                $"Its return period is {Today} years, but may be as low as {LowEnd}, against the accepted {Accepted}.",
            Reason.FailureTooLikely =>
                $"With blockage counted it fails about once in {OneIn} years, against the accepted {Accepted}.",
            Reason.CrossCheckFails =>
                $"It passes by the default method, but HDS-5 gives {ByHds5} years in the {method.DesignScenario} scenario, against the accepted {Accepted}.",
            Reason.CheckFails => $"It fails an embankment check: {FailedChecks}.",
            Reason.FailsAtBest when culvert.Verdict.Priority == Priority.Plan =>
                $"Its record lacks a usable {Missing}, but even at best it fails in the {method.DesignScenario} scenario "
                    + $"at a return period of {YearsAtBest} years, against the accepted {Accepted}.",
            Reason.FailsAtBest =>
                $"Its record lacks a usable {Missing}, but even at best it fails today at a return period of {YearsAtBest} years, against the accepted {Accepted}.",
            Reason.LittleToleranceAtBest =>
                $"Its record lacks a usable {Missing}, but even at best it tolerates only {ToleratedAtBest} % blockage, against the required {LeastTolerated} %.",
            Reason.FloodTableTooShort =>
                $"Its flood data do not reach far enough to pass it at {Accepted} years: see {Missing}.",
            _ when culvert.Error is not null => "It was not assessed, because the computation failed.",
            Reason.ExposedAndUnassessed =>
                $"It is exposed to {Named((Mechanisms)culvert.Verdict.Figure)}, and cannot be assessed without {Missing}.",
            Reason.CannotBeAssessed => $"It cannot be assessed without {Missing}.",
            Reason.RecordHasError => $"Its record lacks a usable {Missing}.",
            Reason.GateUnchecked => "It runs through a levee, and a screening does not check its gate.",
            Reason.Passes =>
                $"Its return period is {Today} years against the accepted {Accepted}, and it tolerates {Tolerated} % blockage.",
            _ =>
                $"Its return period is {Today} years against the accepted {Accepted}, and it tolerates {Tolerated} % blockage, but no exposure or inspection is on record.",
        };

    private string Norwegian() =>
        culvert.Verdict.Reason switch
        {
            Reason.Collapsed => "Det er registrert kollaps.",
            Reason.FullyBlocked => "Den er helt tett.",
            Reason.OvertopsToday =>
                $"I dag når vannet {(IsRail ? "sporet" : "vegen")} ved et gjentaksintervall på {Extreme} år, mot kravet på {Accepted}.",
            Reason.FailsOftenToday or Reason.FailsToday =>
                $"I dag overskrides kapasiteten ved et gjentaksintervall på {Today} år, mot kravet på {Accepted}.",
            Reason.Blocked => $"Den er {Blocked} % tilstoppet, og mer enn {MostBlocked} % skal renskes.",
            Reason.WorstCondition => "Dårligste tilstandsgrad, 3, er registrert.",
            Reason.CapacityProblem => "Det er registrert kapasitetsproblemer.",
            Reason.GateStaysOpen => "Sannsynligheten for at luka står åpen i flom er større enn kravet tillater.",
            Reason.FailsInDesign =>
                $"I scenarioet {method.DesignScenario} overskrides kapasiteten ved et gjentaksintervall på {InDesign} år, mot kravet på {Accepted}.",
            Reason.LittleTolerance =>
                $"I scenarioet {method.DesignScenario} tåler den bare {Tolerated} % tilstopping, mot kravet på {LeastTolerated} %.",
            Reason.Exposed =>
                $"Den tåler {Tolerated} % tilstopping i scenarioet {method.DesignScenario}, og {Named(culvert.Core.NeedsAttention)} kan tette mer.",
            Reason.BandReachesCriterion =>
                $"Gjentaksintervallet er {Today} år, men kan være så lavt som {LowEnd}, mot kravet på {Accepted}.",
            Reason.FailureTooLikely =>
                $"Med tilstopping medregnet svikter den omtrent én gang per {OneIn} år, mot kravet på {Accepted}.",
            Reason.CrossCheckFails =>
                $"Den holder etter standardmetoden, men HDS-5 gir {ByHds5} år i scenarioet {method.DesignScenario}, mot kravet på {Accepted}.",
            Reason.CheckFails => $"Den består ikke en kontroll av fyllingen: {FailedChecks}.",
            Reason.FailsAtBest when culvert.Verdict.Priority == Priority.Plan =>
                $"Registreringen mangler brukbar {Missing}, men selv i beste fall svikter den i scenarioet {method.DesignScenario} "
                    + $"ved et gjentaksintervall på {YearsAtBest} år, mot kravet på {Accepted}.",
            Reason.FailsAtBest => $"Registreringen mangler brukbar {Missing}, men selv i beste fall svikter den i dag "
                + $"ved et gjentaksintervall på {YearsAtBest} år, mot kravet på {Accepted}.",
            Reason.LittleToleranceAtBest =>
                $"Registreringen mangler brukbar {Missing}, men selv i beste fall tåler den bare {ToleratedAtBest} % tilstopping, "
                    + $"mot kravet på {LeastTolerated} %.",
            Reason.FloodTableTooShort =>
                $"Flomdataene rekker ikke langt nok til at den kan godkjennes for {Accepted} år: se {Missing}.",
            _ when culvert.Error is not null => "Den er ikke vurdert, fordi beregningen feilet.",
            Reason.ExposedAndUnassessed =>
                $"Den er utsatt for {Named((Mechanisms)culvert.Verdict.Figure)}, og kan ikke vurderes uten {Missing}.",
            Reason.CannotBeAssessed => $"Den kan ikke vurderes uten {Missing}.",
            Reason.RecordHasError => $"Registreringen mangler brukbar {Missing}.",
            Reason.GateUnchecked => "Den går gjennom et flomverk, og en grovanalyse kontrollerer ikke luka.",
            Reason.Passes =>
                $"Gjentaksintervallet er {Today} år mot kravet på {Accepted}, og den tåler {Tolerated} % tilstopping.",
            _ =>
                $"Gjentaksintervallet er {Today} år mot kravet på {Accepted}, og den tåler {Tolerated} % tilstopping, men verken eksponering eller inspeksjon er registrert.",
        };

    private bool IsRail => culvert.Site.Network == Engineering.Culverts.Network.Rail;

    private string Years(double? returnPeriodYr) => Figures.Years(returnPeriodYr ?? 0, language);

    private string Named(Mechanisms mechanisms)
    {
        var spoken = language;
        return Listed(
            MechanismReach
                .All.Where(reach => mechanisms.HasFlag(reach.Mechanism))
                .Select(reach => reach.Name.In(spoken))
        );
    }

    private string Listed(IEnumerable<string> names) =>
        names.ToArray() switch
        {
            [] => "",
            [var only] => only,
            [.. var first, var last] => $"{string.Join(", ", first)} {(language == Language.Nb ? "og" : "and")} {last}",
        };
}
