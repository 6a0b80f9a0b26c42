namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>One culvert's recommendation as jobs: a cleaning, something else, or both.</summary>
/// <param name="Position">The culvert's place in the order of adding, from zero.</param>
internal sealed record Need(int Position, Priority Priority, Job? Cleaning, Job? Main)
{
    /// <summary>A survey is likelier to find a fault with an exposure on record, or a large pipe needed.</summary>
    private const double SuspectWeight = 4;

    /// <summary>An inspection of an assessed culvert settles less than a survey of an unassessed one.</summary>
    private const double AssessedWeight = 0.25;

    /// <summary>Of the nearest culverts on one route, where there is no road network to name a stretch.</summary>
    private const double StretchKm = 2;

    /// <summary>Orders the jobs that no loss does.</summary>
    public double Stake { get; init; }

    public int? PlannedYear { get; init; }

    /// <summary>Culverts with the same are best rebuilt in one year.</summary>
    public string? Stretch { get; init; }

    /// <summary>Null where there is nothing with a price to do.</summary>
    public static Need? Of(Assessment culvert, int position, MethodSettings settings)
    {
        var (action, advice) = AdviceOf(culvert);
        var site = culvert.Site;
        var cleaning =
            advice.IsCleanedFirst || action == Remedy.Clean
                ? JobOf(culvert, Remedy.Clean, settings.Economy.Prices.Cleaning, null, settings.Priority)
                : null;
        var main =
            action != Remedy.Clean && advice.Cost is { } cost && (advice.IsDue || site.PlannedYear is not null)
                ? JobOf(culvert, action, cost, cleaning, settings.Priority)
                : null;
        if (cleaning is null && main is null)
        {
            return null;
        }

        var loss = culvert.Full?.Loss;
        var isSuspect = site.Exposures != Mechanisms.None || loss?.NeededSize is { IsAboveUsual: true };
        var isAssessed = action == Remedy.Inspect && loss?.ExpectedAnnualLoss is not null;
        return new(position, culvert.Verdict.Priority, cleaning, main)
        {
            Stake = (loss?.AtStake ?? 0) * (isSuspect ? SuspectWeight : 1) * (isAssessed ? AssessedWeight : 1),
            PlannedYear = site.PlannedYear,
            Stretch = action.IsConstruction() ? loss?.Stretch ?? StretchOf(site) : null,
        };
    }

    /// <summary>Its loss over the horizon with nothing done. One that needs no measure keeps today's.</summary>
    public static double LossOf(Assessment culvert, double annuityYr) =>
        culvert.Full?.Measures is [var nothing, ..]
            ? nothing.RemainingLoss
            : (culvert.Full?.Loss?.ExpectedAnnualLoss ?? 0) * annuityYr;

    /// <summary>A run of release 1.1 or earlier has no recommendation, and gets one from its measures.</summary>
    private static (Remedy Action, Recommendation Advice) AdviceOf(Assessment culvert)
    {
        if (culvert.Recommendation is { } advice)
        {
            return (culvert.Verdict.Remedy, advice);
        }

        var measure = culvert.MeasureFor(MeasureAnalysis.Choose(culvert.Verdict, culvert.Full?.Measures ?? []));
        return (
            measure?.Kind.AsAction() ?? Remedy.None,
            new() { Cost = measure?.CapitalCost, IsDue = measure is not null }
        );
    }

    private static Job JobOf(Assessment culvert, Remedy action, double cost, Job? cleaning, PrioritySettings limits)
    {
        var job = new Job(action, (long)Math.Round(cost));
        if (culvert.MeasureFor(action) is { } measure)
        {
            var nothing = culvert.Full!.Measures[0];
            var share = nothing.RemainingLoss > 0 ? measure.LossAvoided / nothing.RemainingLoss : 0;
            var annual = measure.AnnualLossAvoided ?? (share * culvert.Full.Loss?.ExpectedAnnualLoss ?? 0);
            job = job with
            {
                LossAvoided = Beyond(measure.LossAvoided, cleaning?.LossAvoided),
                AnnualLossAvoided = Beyond(annual, cleaning?.AnnualLossAvoided),
                YearlyCost = Beyond(measure.YearlyCost, cleaning?.YearlyCost),
                ClosureAvoided = Beyond(
                    nothing.RemainingClosureLoss - measure.RemainingClosureLoss,
                    cleaning?.ClosureAvoided
                ),
            };
        }

        return job with
        {
            Claim = ClaimOf(culvert, job, limits),
            ClosureAvoided = Math.Min(job.ClosureAvoided, job.LossAvoided ?? 0),
        };

        static double Beyond(double whole, double? part) => Math.Max(whole - part.GetValueOrDefault(), 0);
    }

    private static Claim ClaimOf(Assessment culvert, Job job, PrioritySettings limits)
    {
        var (verdict, computed) = (culvert.Verdict, culvert.Computed);
        var isStopped =
            job.Action == Remedy.Clean
                ? culvert.Site.BlockedPct >= limits.ShutPct
                : verdict.Reason == Reason.Collapsed && job.Action.IsConstruction();
        if (isStopped && verdict.Priority == Priority.ActNow)
        {
            return Claim.Stopped;
        }

        var isOtherWork = verdict.Remedy != computed.Remedy && verdict.Priority == computed.Priority;
        if (verdict.Priority < computed.Priority || isOtherWork)
        {
            return Claim.Ordered;
        }

        var isUnweighed = job.LossAvoided is null or 0 && !job.Action.IsConstruction();
        return isUnweighed && verdict.Priority <= Priority.ActSoon ? Claim.UrgentVisit : Claim.None;
    }

    private static string? StretchOf(Site site) =>
        site is { Route: { } route, ChainageKm: { } km }
            ? FormattableString.Invariant($"{route} {Math.Floor(km / StretchKm)}")
            : null;
}
