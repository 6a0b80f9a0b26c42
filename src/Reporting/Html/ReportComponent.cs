using System.Globalization;
using Microsoft.AspNetCore.Components;
using RiskPipeline.Compute.Methods.Routes;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Html;

/// <summary>The base of every component: its page, and text and numbers in the page's language.</summary>
public abstract class ReportComponent : ComponentBase
{
    /// <summary>Stands for "no result".</summary>
    protected const string Dash = "–";

    [CascadingParameter]
    public required PageContext Page { get; set; }

    protected Run Run => Page.Stored!.Run;

    protected RunInputs Inputs => Page.Stored!.Inputs;

    protected RunSummary Summary => Page.Stored!.Summary;

    protected bool IsFullDepth => Page.Method.Depth == Depth.Full;

    protected string Currency => Page.Method.Economy.Currency;

    protected string PerYear => $"{Currency}/{T("yr", "år")}";

    protected string DesignScenario => ScenarioName(Page.Method.DesignScenario);

    /// <summary>
    /// Cuts a text from an export to a length that a page can show, which also bounds the page's size.
    /// </summary>
    protected static string? Clip(string? text, int most = 100) =>
        text is null || text.Length <= most
            ? text
            : text[..(char.IsHighSurrogate(text[most - 1]) ? most - 1 : most)] + "…";

    protected string T(string english, string norwegian) => Page.Language == Language.Nb ? norwegian : english;

    protected string T(Phrase phrase) => phrase.In(Page.Language);

    protected string Count(long count) => count.ToString("N0", Figures.FormatOf(Page.Language));

    protected string Years(double? returnPeriodYr) =>
        returnPeriodYr is { } years ? Figures.Years(years, Page.Language) : Dash;

    protected string YearsInWords(double? returnPeriodYr) =>
        Years(returnPeriodYr) is var years && years == "1" ? T("1 year", "1 år") : $"{years} {T("years", "år")}";

    protected string Plain(double? value) => value is { } known ? Figures.Plain(known, Page.Language) : Dash;

    protected string Brief(double? value, int digits = 3) =>
        value is { } known ? Figures.Brief(known, Page.Language, digits) : Dash;

    protected string ScenarioName(string name) => T(ScenarioNames.Of(name));

    protected string Rounded(double? value) => value is { } known ? Figures.Rounded(known, Page.Language) : Dash;

    /// <summary>Rounded down, so that a tolerance never seems larger than it is.</summary>
    protected string Percent(double? pct) => pct is { } known ? $"{Plain(Math.Floor(known))}\u00A0%" : Dash;

    /// <summary>A share that reads as 0 or 100 % only where it is.</summary>
    protected string Share(long part, long whole) =>
        part > 0 && 100 * part < whole
            ? "<\u00A01\u00A0%"
            : Percent(part == whole ? 100 : Math.Min(99, Math.Round(100.0 * part / whole)));

    /// <summary>Three significant digits, without the currency.</summary>
    protected string Money(double? amount) =>
        amount switch
        {
            null => Dash,
            >= 999.5e6 or <= -999.5e6 => $"{Plain(Significant(amount.Value / 1e9))}\u00A0{T("bn", "mrd.")}",
            >= 999.5e3 or <= -999.5e3 => $"{Plain(Significant(amount.Value / 1e6))}\u00A0{T("M", "mill.")}",
            _ => Count((long)Math.Round(Significant(amount.Value))),
        };

    /// <summary>That of an unassessed culvert is withheld, or is a lower bound where it is known to fail.</summary>
    protected string LossOf(Assessment culvert) =>
        culvert.Full?.Loss?.ExpectedAnnualLoss switch
        {
            { } loss when culvert.IsAssessed() => Money(loss),
            { } loss when culvert.Core.Design.ReturnPeriodFloodYr < culvert.AcceptedYr => $"≥\u00A0{Money(loss)}",
            _ => Dash,
        };

    /// <summary>Of the recommendation. Work that is too large for the price list must not pass for free.</summary>
    protected string? PriceOf(Assessment culvert) =>
        culvert.Recommendation switch
        {
            { Cost: { } cost } => $"{Money(cost)} {Currency}",
            not null when IsFullDepth && culvert.Verdict.Remedy != Remedy.None => T("not priced", "uten pris"),
            _ => null,
        };

    /// <summary>An annual probability as "1 in 200".</summary>
    protected string OneIn(double? probability) =>
        probability switch
        {
            null => Dash,
            < 1 / Figures.RarestYr => T("< 1 in 1000", "< 1 av 1000"),
            > 0.9 => T("near certain", "nesten sikkert"),
            _ => $"1 {T("in", "av")} {Years(1 / probability)}",
        };

    protected static string Moment(DateTimeOffset? time) =>
        time?.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture) ?? Dash;

    private static double Significant(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
