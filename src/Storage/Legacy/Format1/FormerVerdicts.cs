namespace RiskPipeline.Storage.Legacy.Format1;

/// <summary>Formats 1 and 2 hold one figure for a verdict, whose meaning depends on its reason.</summary>
internal static class FormerVerdicts
{
    /// <param name="read">With that figure in <see cref="Verdict.TrialYr"/>.</param>
    public static Assessment Apply(Assessment read)
    {
        var figure = read.Verdict.TrialYr.GetValueOrDefault();
        var plain = read with { Verdict = read.Verdict with { TrialYr = null } };
        return read.Verdict.Reason switch
        {
            Reason.OtherFloodFails or Reason.FailsAtBest or Reason.FailsAtWorst or Reason.FailsWithLargestArea => read,
            Reason.Bridge when read.Bridge?.Reason == BridgeReason.OtherFloodFails => read,
            Reason.LittleToleranceAtBest => plain with { Verdict = plain.Verdict with { TrialToleratedPct = figure } },
            Reason.ExposedAndUnassessed => plain with { Site = read.Site with { Exposures = (Mechanisms)figure } },

            // The results hold these figures too.
            Reason.CostlyToWait or Reason.FastOutlet => plain,
            _ => plain with { Site = read.Site with { BlockedPct = figure } },
        };
    }
}
