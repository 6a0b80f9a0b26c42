using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Reporting.Wording;

// The figures and names that the sentences hold, each in the report's language.
internal readonly partial struct Reasons
{
    /// <summary>A run of the first release keeps its wording, so that its list can be written again.</summary>
    private bool IsFirstEdition => culvert.Verdict.Edition == 0;

    private bool IsNorwegian => language == Language.Nb;

    private string Scenario => method.DesignScenario;

    private string Accepted => Plain(culvert.AcceptedYr ?? 0);

    private string Today => Years(culvert.Core.Today.ReturnPeriodFloodYr);

    private string Extreme => Years(culvert.Core.Today.ReturnPeriodExtremeYr);

    private string LowEnd => Years(culvert.Core.Today.ReturnPeriodFloodLowYr);

    private string InDesign => Years(culvert.Core.Design.ReturnPeriodFloodYr);

    private string ByHds5 => Years(culvert.Full?.CrossCheck?.ReturnPeriodFloodDesignYr);

    private string Closure => Years(culvert.Full?.Loss?.Scenarios[0].ClosureYr);

    private string OneIn => Plain(Math.Floor(1 / (culvert.Full?.Failure?.AnnualProbability ?? 1)));

    private int Tolerated => (int)(culvert.Core.Design.AcceptableBlockageFloodPct ?? 0);

    private string Blocked => Plain(culvert.Verdict.Figure);

    private string FigureYears => Years(culvert.Verdict.Figure);

    private bool FailsWithoutFlood => !IsFirstEdition && culvert.Core.Today.ReturnPeriodFloodYr == 0;

    private string Amount =>
        $"{Figures.Rounded(1000 * Math.Round(culvert.Verdict.Figure / 1000), language)} {method.Economy.Currency}";

    private string Velocity => Plain(Math.Ceiling(10 * culvert.Verdict.Figure) / 10);

    private int ToleratedAtBest => (int)culvert.Verdict.Figure;

    private string MostBlocked => Plain(method.Priority.MostBlockagePct);

    private string LeastTolerated => Plain(method.Priority.LeastAcceptableBlockagePct);

    private string CoreMethod =>
        IsFirstEdition ? T("the default method", "standardmetoden") : T("the core method", "kjernemetoden");

    /// <summary>Of the measure with the largest net present value.</summary>
    private string BestReturnPct
    {
        get
        {
            var best = culvert.Full?.Measures.MaxBy(measure => measure.NetPresentValue);
            return Figures.Rounded(Math.Floor(100 * (best?.BenefitCostRatio ?? 1)), language);
        }
    }

    private string Way => culvert.Site.Network == Model.Inputs.Network.Rail ? T("track", "sporet") : T("road", "vegen");

    private bool LacksLining => culvert.Missing.Any(id => Columns.ById(id).Name == "lining");

    private string Missing =>
        IsFirstEdition
            ? Listings.InWords(culvert.Missing.Select(id => Columns.ById(id).Name), language)
            : InputNames.Of(culvert.Missing, language);

    private string FailedChecks
    {
        get
        {
            var spoken = language;
            var failed = (culvert.Full?.Checks ?? []).Where(check => check.Verdict == CheckVerdict.Fail);
            return Listings.InWords(failed.Select(check => check.Kind.Name().In(spoken)), language);
        }
    }

    private bool Has(Caveats caveat) => (culvert.Caveats & caveat) != 0;

    private string T(string english, string norwegian) => IsNorwegian ? norwegian : english;

    private string Plain(double value) => Figures.Plain(value, language);

    private string Years(double? returnPeriodYr) => Figures.Years(returnPeriodYr ?? 0, language);

    private string Named(Mechanisms mechanisms)
    {
        var spoken = language;
        var found = MechanismReach.All.Where(reach => mechanisms.HasFlag(reach.Mechanism));
        return Listings.InWords(found.Select(reach => reach.Name.In(spoken)), language);
    }
}
