using RiskPipeline.Compute.Methods.Embankments;

namespace RiskPipeline.Reporting.Wording;

// The figures and names that the sentences hold, each in the report's language.
internal readonly partial struct Reasons
{
    private const Mechanisms Slides =
        Mechanisms.SoilSlide | Mechanisms.RockSlide | Mechanisms.SnowSlide | Mechanisms.EmbankmentSlide;

    private bool IsNorwegian => language == Language.Nb;

    private string Scenario =>
        IsNorwegian && !IsFormerEdition ? ScenarioNames.Of(method.DesignScenario).Norwegian : method.DesignScenario;

    private string Accepted => Plain(culvert.AcceptedYr ?? 0);

    private string AgainstAccepted => T("against the accepted ", "mot kravet på ") + Accepted;

    private string Today => Years(culvert.Core.Today.ReturnPeriodFloodYr);

    private string Extreme => Years(culvert.Core.Today.ReturnPeriodExtremeYr);

    private string LowEnd => Years(culvert.Core.Today.ReturnPeriodFloodLowYr);

    private string InDesign => Years(culvert.Core.Design.ReturnPeriodFloodYr);

    private string ByHds5 => Years(culvert.Full?.CrossCheck?.ReturnPeriodFloodDesignYr);

    private string Closure => Years(culvert.Full?.Loss?.Scenarios[0].ClosureYr);

    private string OneIn => Plain(Math.Floor(1 / (culvert.Full?.Failure?.AnnualProbability ?? 1)));

    private int Tolerated => (int)(culvert.Core.Design.AcceptableBlockageFloodPct ?? 0);

    private string Blocked => Plain(culvert.Site.BlockedPct);

    private string TrialYears => Years(culvert.Verdict.TrialYr);

    private bool FailsWithoutFlood => !IsFirstEdition && culvert.Core.Today.ReturnPeriodFloodYr == 0;

    private string Amount => Money(culvert.Full?.Loss?.Scenarios[0].Users);

    private string ExpectedLoss => Money(culvert.Full?.Loss?.ExpectedAnnualLoss);

    private CheckResult[] Checks => culvert.Full?.Checks ?? [];

    private CheckResult? OutletScour => Array.Find(Checks, check => check.Kind == CheckKind.OutletScour);

    private string Velocity => Plain(Math.Ceiling(10 * (OutletScour?.Figure(FigureKind.OutletVelocityMS) ?? 0)) / 10);

    private string Failed =>
        culvert.Failures?.Worst == FloodEvent.Washout
            ? T("A washout", "utvasking")
            : T("An overtopping", "overtopping");

    private string FailedTimes =>
        culvert.Failures switch
        {
            { Count: > 1, LastYear: { } year } => T(
                $" {culvert.Failures.Count} times, last in {year}",
                $" {culvert.Failures.Count} ganger, sist i {year}"
            ),
            { LastYear: { } year } => T($" in {year}", $" i {year}"),
            _ => "",
        };

    private string WhyItFailed =>
        culvert.Core switch
        {
            { Today.ReturnPeriodFloodYr: null } => T(
                $", and the cause cannot be found without {Missing}",
                $", og årsaken kan ikke finnes uten {Missing}"
            ),
            { IsUndersized: true } => T(", and it is too small", ", og den er for liten"),
            _ when (culvert.Site.Exposures & Slides) != Mechanisms.None => T(
                " though it is large enough, so blockage is what to guard against, above all by slides",
                " selv om den er stor nok, så det er tilstopping den må sikres mot, særlig ved skred"
            ),
            _ => T(
                " though it is large enough, so blockage is what to guard against",
                " selv om den er stor nok, så det er tilstopping den må sikres mot"
            ),
        };

    private int ToleratedAtBest => (int)(culvert.Verdict.TrialToleratedPct ?? 0);

    private string MostBlocked => Plain(method.Priority.MostBlockagePct);

    private string LeastTolerated => Plain(method.Priority.LeastAcceptableBlockagePct);

    private Measure? BestMeasure => culvert.Full?.Measures.MaxBy(measure => measure.NetPresentValue);

    private string BestReturnPct => Figures.Rounded(Math.Floor(100 * (BestMeasure?.BenefitCostRatio ?? 1)), language);

    private string Way => culvert.Site.Network == Model.Inputs.Network.Rail ? T("track", "sporet") : T("road", "vegen");

    private bool LacksLining => culvert.Missing.Any(id => id == EmbankmentColumns.Lining.Id);

    private string Missing =>
        IsFirstEdition
            ? Listings.InWords(culvert.Missing.Select(id => Phrases.Verbatim(Columns.ById(id).Name)), language)
            : InputNames.Of(culvert.Missing, language);

    private string FailedChecks =>
        Listings.InWords(
            Checks.Where(one => one.Verdict == CheckVerdict.Fail).Select(one => one.Kind.Name()),
            language
        );

    private bool Has(Caveats caveat) => (culvert.Caveats & caveat) != 0;

    private string T(string english, string norwegian) => IsNorwegian ? norwegian : english;

    private string Money(double? amount) =>
        $"{Figures.Rounded(1000 * Math.Round((amount ?? 0) / 1000), language)} {method.Economy.Currency}";

    private string Plain(double value) => Figures.Plain(value, language);

    private string Years(double? returnPeriodYr) => Figures.Years(returnPeriodYr ?? 0, language);

    private string Named(Mechanisms found) =>
        Listings.InWords(
            MechanismReach.All.Where(one => found.HasFlag(one.Mechanism)).Select(one => one.Name),
            language
        );
}
