using RiskPipeline.Compute.Methods.Embankments;

namespace RiskPipeline.Compute.Methods.Priorities;

/// <summary>
/// All that the priority rules see of one culvert. A figure that could not be found is null, and is below no limit.
/// </summary>
/// <param name="Figures">By the capacity method that decides.</param>
/// <param name="Full">Null at screening depth.</param>
internal readonly record struct Evidence(Crossing Crossing, CoreResult Figures, FullResult? Full)
{
    public ScenarioResult Today => Figures.Today;

    public ScenarioResult Design => Figures.Design;

    public bool HasFigures => Today.ReturnPeriodFloodYr.HasValue;

    /// <summary>Whether the figures are good enough to pass the culvert, and not only to fail it.</summary>
    public bool IsAssessed => HasFigures && (Crossing.Notes.Caveats & PriorityRules.NeverPassing) == Caveats.None;

    public bool AreaMayBeLarger => (Crossing.Notes.Caveats & PriorityRules.AreaMayBeLarger) != Caveats.None;

    public bool IsExposed => Crossing.Exposures > Model.Inputs.Mechanisms.None;

    public bool HasBeenSeen => Crossing.Exposures.HasValue || Crossing.Record.Has(CoreColumns.Inspected);

    public InspectionDue? InspectionDue => Crossing.Record.Choice<InspectionDue>(HistoryColumns.InspectionDue);

    public double? UsersLoss => Full?.Loss?.Scenarios is [var today, ..] ? today.Users : null;

    public double? ClosureYr => Full?.Loss?.Scenarios is [var today, ..] ? today.ClosureYr : null;

    /// <summary>The shortest return period, today or in the design scenario, by an outranked flood method.</summary>
    public double? OtherFloodYr =>
        Crossing is { OtherToday: { } today, OtherInDesign: { } design }
        && Figures.CapacityFloodM3s - Crossing.InflowM3s is { } spareM3s
            ? Math.Min(today.ReturnPeriodYr(spareM3s), design.ReturnPeriodYr(spareM3s / Crossing.SafetyFactor))
            : null;

    public CheckResult? OutletScour => Checks.Find(CheckKind.OutletScour);

    /// <summary>In the design flood, where no lining is on record or the one on record could not be checked.</summary>
    public double? UncheckedOutletMS =>
        Crossing.Record.Has(EmbankmentColumns.Lining) && OutletScour?.Verdict != CheckVerdict.NotAssessed
            ? null
            : OutletScour?.Figure(FigureKind.OutletVelocityMS);

    public bool FailsCrossCheck => Full?.CrossCheck is CrossCheck { Fails: true };

    public bool FailsAnyCheck => Array.Exists(Checks, check => check.Verdict == CheckVerdict.Fail);

    public bool GateStaysOpen => Checks.Find(CheckKind.NonClosure)?.Verdict == CheckVerdict.Fail;

    private CheckResult[] Checks => Full?.Checks ?? [];

    public bool IsTooOften(double? returnPeriodYr) => returnPeriodYr < Crossing.AcceptedYr;
}
