using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Reporting.Wording;

/// <summary>Short texts about a bridge. Those that take no language are for data files.</summary>
public static class BridgeWords
{
    /// <summary>Such as "bridge 24 m, soffit 4.1 m, road 5.2 m, founded 6 m deep".</summary>
    public static string Of(BridgeDesign design) =>
        $"bridge {Figures.Plain(design.OpeningM)} m, soffit {Figures.Plain(design.SoffitM)} m, "
        + $"road {Figures.Plain(design.ApproachM)} m, "
        + (design.FoundationDepthM is { } depthM ? $"founded {Figures.Plain(depthM)} m deep" : "on rock");

    /// <summary>The dimensions of a measure at a bridge, where it has any.</summary>
    public static string? Of(BridgeResult? bridge, MeasureKind kind) =>
        (kind, bridge) switch
        {
            (MeasureKind.Replace, { Proposal: { } design }) => Of(design),
            (MeasureKind.Underpin, { UnderpinM: { } deeperM }) => $"foundations {Figures.Plain(deeperM)} m deeper",
            (MeasureKind.Raise, { RaiseM: { } higherM, RaiseIncludesRiprap: var hasRiprap }) =>
                $"deck and road {Figures.Plain(higherM)} m higher{(hasRiprap ? ", with riprap" : "")}",
            _ => null,
        };

    internal static Phrase Of(RecordedOvertopping? overtopping) =>
        overtopping switch
        {
            RecordedOvertopping.Closed => new("closed", "stengt"),
            RecordedOvertopping.Under3Years => new(
                "frequently, or occasionally with severe delays",
                "ofte, eller av og til med store forsinkelser"
            ),
            RecordedOvertopping.Within10Years => new("every 3 to 10 years", "hvert 3. til 10. år"),
            RecordedOvertopping.Within100Years => new("every 11 to 100 years", "hvert 11. til 100. år"),
            RecordedOvertopping.Over100Years => new("less often than every 100 years", "sjeldnere enn hvert 100. år"),
            _ => new("not on record", "ikke registrert"),
        };

    internal static Phrase Of(Standing standing) =>
        standing switch
        {
            Standing.Assumed => new("Assumed: no source gives them", "Antatt: ingen kilde oppgir dem"),
            Standing.Recalled => new("Recalled, and not confirmed", "Etter hukommelsen, og ikke bekreftet"),
            Standing.Placeholder => new("Placeholder prices", "Plassholderpriser"),
            _ => new("From a source", "Fra en kilde"),
        };
}
