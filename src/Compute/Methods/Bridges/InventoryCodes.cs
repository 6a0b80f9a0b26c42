using static RiskPipeline.Model.Inputs.BridgeColumns;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>One rule that holds for a bridge. The most urgent decides, and of those the first.</summary>
internal sealed record Ruling(Priority Priority, BridgeReason Reason, Remedy Remedy);

/// <summary>
/// What the codes of the US National Bridge Inventory say with no hydraulics (FHWA 1995, items 61, 71 and 113). They
/// can make a crossing urgent, but never pass it.
/// </summary>
internal sealed class InventoryCodes(CulvertRecord record, CodeSettings settings)
{
    /// <summary>The words of <c>nbi_scour_code</c>, in order.</summary>
    private enum ScourState
    {
        Failed,
        Imminent,
        Scoured,
        Unstable,
        Exposed,
        Stable,
        NotEvaluated,
        Protected,
        AboveFooting,
        Dry,
        UnknownFoundation,
        Tidal,
    }

    public bool HasFailed => Scour == ScourState.Failed;

    /// <summary>Whether the foundations need work.</summary>
    public bool IsScourCritical => Scour <= ScourState.Exposed;

    /// <summary>Whether the scour code is evidence of a risk, and so worth a price.</summary>
    public bool IsEvidence => IsScourCritical || Scour == ScourState.Protected;

    public double? AnnualProbability =>
        Scour switch
        {
            null => null,
            ScourState.Failed => 1,
            ScourState.Imminent => settings.ImminentProbability,
            ScourState.Scoured => settings.ScouredProbability,
            ScourState.Unstable => settings.UnstableProbability,
            ScourState.Exposed => settings.ExposedProbability,
            ScourState.Stable => settings.StableProbability,
            ScourState.AboveFooting => settings.AboveFootingProbability,
            ScourState.Dry => settings.DryProbability,
            _ => settings.UnknownProbability,
        };

    /// <summary>Local roads and minor collectors get a better code for the same frequency.</summary>
    public RecordedOvertopping? Overtopping
    {
        get
        {
            // A road of unknown class is taken as local, which gives its code the more frequent reading.
            var isLocal = record.Number(FunctionalClass) is null or 8 or 9 or 19;
            var leniency = isLocal ? 1 : 0;
            return record.Number(WaterwayCode) switch
            {
                null => null,
                0 => RecordedOvertopping.Closed,
                9 => RecordedOvertopping.Over100Years,
                var code when code >= 6 + leniency => RecordedOvertopping.Within100Years,
                var code when code >= 3 + leniency => RecordedOvertopping.Within10Years,
                _ => RecordedOvertopping.Under3Years,
            };
        }
    }

    private ScourState? Scour => record.Choice<ScourState>(ScourCode);

    public IEnumerable<Ruling> Rulings() => new[] { ByScour(), ByOvertopping(), ByChannel() }.OfType<Ruling>();

    private static Priority Numbered(int priority) => (Priority)(priority - 1);

    private Ruling? ByScour() =>
        Scour switch
        {
            ScourState.Failed => new(Priority.ActNow, BridgeReason.CodedFailed, Remedy.Replace),
            ScourState.Imminent => new(Priority.ActNow, BridgeReason.CodedFailing, Remedy.Repair),
            ScourState.Scoured => new(Numbered(settings.ScouredPriority), BridgeReason.CodedScoured, Remedy.Repair),
            ScourState.Unstable => new(Numbered(settings.UnstablePriority), BridgeReason.CodedUnstable, Remedy.Protect),
            ScourState.Exposed => new(Numbered(settings.ExposedPriority), BridgeReason.CodedExposed, Remedy.Protect),
            ScourState.Protected => new(Priority.Watch, BridgeReason.CodedProtected, Remedy.Inspect),

            // A foundation on record answers the first two. Nothing here covers a tide.
            ScourState.NotEvaluated or ScourState.UnknownFoundation when BridgeResolver.HasKnownFoundation(record) =>
                null,
            ScourState.NotEvaluated or ScourState.UnknownFoundation or ScourState.Tidal => new(
                Priority.Survey,
                BridgeReason.CodedUnevaluated,
                Remedy.Survey
            ),
            _ => null,
        };

    /// <summary>
    /// Most structures are coded for 11 to 100 years, which the guide calls a slight chance. That stands in the way of
    /// a pass, but is too vague to call for work.
    /// </summary>
    private Ruling? ByOvertopping() =>
        Overtopping switch
        {
            RecordedOvertopping.Closed => new(Priority.ActNow, BridgeReason.CodedClosed, Remedy.Inspect),
            RecordedOvertopping.Under3Years => Overtopped(Numbered(settings.FrequentOvertoppingPriority)),
            RecordedOvertopping.Within10Years => Overtopped(Numbered(settings.OccasionalOvertoppingPriority)),
            RecordedOvertopping.Within100Years => Overtopped(Priority.Survey),
            _ => null,
        };

    private static Ruling Overtopped(Priority priority) => new(priority, BridgeReason.CodedOvertopping, Remedy.Survey);

    private Ruling? ByChannel() =>
        record.Number(ChannelCode) switch
        {
            // From 2 down, the bridge is near collapse or closed.
            <= 2 => new(Priority.ActNow, BridgeReason.CodedChannel, Remedy.Repair),
            <= 4 => new(Priority.Watch, BridgeReason.CodedChannel, Remedy.Inspect),
            _ => null,
        };
}
