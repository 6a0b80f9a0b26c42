using RiskPipeline.Engineering.Embankments;

namespace RiskPipeline.Engineering.Losses;

/// <summary>What the embankment checks say of each way to lose the fill. Null is "not assessed".</summary>
/// <param name="IsFloodDefence">A gate or levee check applies.</param>
internal readonly record struct Weaknesses(bool? Piping, bool? Scour, bool IsFloodDefence, bool GateFails)
{
    /// <summary>Lane's and Bligh's rules are indicators: they can clear a fill, but a flag leaves the question open.</summary>
    public static Weaknesses Of(CheckResult[] checks)
    {
        var (found, isFlagged) = (default(Weaknesses), false);
        foreach (var check in checks)
        {
            var fails = check.Verdict == CheckVerdict.Fail;
            isFlagged |= check is { Kind: CheckKind.Lane or CheckKind.Bligh, Verdict: CheckVerdict.Flag };
            found = check.Kind switch
            {
                CheckKind.NonClosure or CheckKind.CrestHeight =>
                    found with { IsFloodDefence = true, GateFails = found.GateFails || (fails && check.Kind == CheckKind.NonClosure) },
                _ when check.Verdict is CheckVerdict.NotAssessed or CheckVerdict.Flag => found,
                CheckKind.OutletScour => found with { Scour = fails },
                CheckKind.Lane or CheckKind.Bligh or CheckKind.Heave or CheckKind.Sellmeijer => found with { Piping = fails || found.Piping == true },
                _ => found,
            };
        }

        return isFlagged && found.Piping == false ? found with { Piping = null } : found;
    }
}
