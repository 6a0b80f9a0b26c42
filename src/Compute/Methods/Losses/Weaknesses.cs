namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>What the embankment checks say of each way to lose the fill. Null is "not assessed".</summary>
/// <param name="IsFloodDefence">A gate or levee check applies.</param>
internal readonly record struct Weaknesses(bool? Piping, bool? Scour, bool IsFloodDefence, bool GateFails)
{
    /// <summary>
    /// The outlet's velocity in the design flood, where the lining is all that the scour check lacks.
    /// </summary>
    public double? UncheckedOutletMS { get; init; }

    /// <summary>
    /// Lane's and Bligh's rules are indicators: they can clear a fill, but a flag leaves the question open.
    /// </summary>
    public static Weaknesses Of(CheckResult[] checks)
    {
        var found = default(Weaknesses);
        var isFlagged = false;
        foreach (var check in checks)
        {
            var fails = check.Verdict == CheckVerdict.Fail;
            isFlagged |= check is { Kind: CheckKind.Lane or CheckKind.Bligh, Verdict: CheckVerdict.Flag };
            found = check.Kind switch
            {
                CheckKind.NonClosure or CheckKind.CrestHeight => found with
                {
                    IsFloodDefence = true,
                    GateFails = found.GateFails || (fails && check.Kind == CheckKind.NonClosure),
                },
                CheckKind.OutletScour
                    when check is { Verdict: CheckVerdict.NotAssessed, Missing: [var only] }
                        && only == EmbankmentColumns.Lining.Id => found with
                {
                    UncheckedOutletMS = check.Figure(FigureKind.OutletVelocityMS),
                },
                _ when check.Verdict is CheckVerdict.NotAssessed or CheckVerdict.Flag => found,
                CheckKind.OutletScour => found with { Scour = fails },
                CheckKind.Lane or CheckKind.Bligh or CheckKind.Heave or CheckKind.Sellmeijer => found with
                {
                    Piping = fails || found.Piping == true,
                },
                _ => found,
            };
        }

        return isFlagged && found.Piping == false ? found with { Piping = null } : found;
    }
}
