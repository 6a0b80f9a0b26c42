using RiskPipeline.Storage.Legacy.Format1;

namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Members are stored in the order in which they stand here. See <see cref="StoredResults"/>.</summary>
internal static class StoredAssessments
{
    public static Assessment Transfer(ValueCodec codec, Assessment? value)
    {
        var read = new Assessment
        {
            Site = codec.Required(value?.Site, Transfer),
            Verdict = codec.Required(value?.Verdict, Transfer),
            Core = codec.Required(value?.Listed, Transfer),
            AcceptedYr = codec.OptionalNumber(value?.AcceptedYr, isExact: true),
            Missing = codec.ColumnIds(value?.Missing),
            Unusual = codec.ColumnIds(value?.Unusual),
            Assumed = codec.List(value?.Assumed, Transfer),
            Caveats = codec.Choice(value?.Caveats),
            Error = codec.OptionalText(value?.Error),
            Full = codec.Optional(value?.Full, Transfer),
            ListedBeside =
                codec.Format >= 2 ? codec.Optional(value?.ListedBeside is null ? null : value.Core, Transfer) : null,
            FloodDisagreement = codec.Format >= 2 ? codec.Optional(value?.FloodDisagreement, Transfer) : null,
            Bridge = codec.Format >= 2 ? codec.Optional(value?.Bridge, StoredBridges.Transfer) : null,
            Cascade = codec.Format >= 2 ? codec.Optional(value?.Cascade, StoredCascades.Transfer) : null,
            Failures = codec.Format >= 3 ? codec.Optional(value?.Failures, Transfer) : null,
            Recommendation = codec.Format >= 3 ? codec.Optional(value?.Recommendation, StoredMeasures.Transfer) : null,
            Override = codec.Format >= 3 ? codec.Optional(value?.Override, Transfer) : null,
        };
        read = codec.Format >= 3 ? read : FormerVerdicts.Apply(read);

        // Release 1.1 stored the deciding figures last.
        return read.ListedBeside is { } deciding ? read with { Core = deciding, ListedBeside = read.Core } : read;
    }

    private static Site Transfer(ValueCodec codec, Site? value) =>
        new()
        {
            Id = codec.Text(value?.Id),
            Route = codec.OptionalText(value?.Route),
            ChainageKm = codec.OptionalNumber(value?.ChainageKm, isExact: true),
            Network = codec.Choice(value?.Network),
            Lat = codec.OptionalNumber(value?.Lat, isExact: true),
            Lon = codec.OptionalNumber(value?.Lon, isExact: true),
            Aadt = codec.OptionalNumber(value?.Aadt, isExact: true),
            Shape = codec.OptionalChoice(value?.Shape),
            HeightM = codec.OptionalNumber(value?.HeightM, isExact: true),
            WidthM = codec.OptionalNumber(value?.WidthM, isExact: true),
            BlockedPct = codec.Format >= 3 ? codec.Number(value?.BlockedPct, isExact: true) : 0,
            Exposures = codec.Format >= 3 ? codec.Choice(value?.Exposures) : Mechanisms.None,
            CrewNote = codec.Format >= 3 ? codec.OptionalText(value?.CrewNote) : null,
            PlannedYear = codec.Format >= 3 ? codec.OptionalWhole(value?.PlannedYear) : null,
            Faults = codec.Format >= 3 ? codec.OptionalText(value?.Faults) : null,
            Storm = codec.Format >= 3 ? codec.Optional(value?.Storm, Transfer) : null,
        };

    private static StormOutcome Transfer(ValueCodec codec, StormOutcome? value) =>
        new(
            Day: DateOnly.FromDayNumber(codec.Whole(value?.Day.DayNumber)),
            WashoutChance: codec.OptionalNumber(value?.WashoutChance, isExact: true),
            Found: codec.Choice(value?.Found)
        );

    private static Verdict Transfer(ValueCodec codec, Verdict? value) =>
        new(
            Priority: codec.Choice(value?.Priority),
            Reason: codec.Choice(value?.Reason),
            Remedy: codec.Choice(value?.Remedy),
            RiskClass: codec.OptionalChoice(value?.RiskClass)
        )
        {
            TrialYr = codec.Format >= 2 ? codec.OptionalNumber(value?.TrialYr) : codec.Number(value?.TrialYr),
            Edition = codec.Format >= 2 ? codec.Byte(value?.Edition) : default,
            TrialToleratedPct = codec.Format >= 3 ? codec.OptionalNumber(value?.TrialToleratedPct) : null,
        };

    private static Overruling Transfer(ValueCodec codec, Overruling? value) =>
        new(
            Reason: codec.Text(value?.Reason),
            By: codec.OptionalText(value?.By),
            Date: DateOnly.FromDayNumber(codec.Whole(value?.Date.DayNumber)),
            Until: codec.OptionalWhole(value?.Until?.DayNumber) is { } day ? DateOnly.FromDayNumber(day) : null
        )
        {
            Replaced = codec.Optional(value?.Replaced, Transfer),
            Lapse = codec.OptionalChoice(value?.Lapse),
        };

    private static FailureRecord Transfer(ValueCodec codec, FailureRecord? value) =>
        new(
            Worst: codec.Choice(value?.Worst),
            Count: codec.Whole(value?.Count),
            LastYear: codec.OptionalWhole(value?.LastYear)
        );

    private static CoreResult Transfer(ValueCodec codec, CoreResult? value) =>
        new()
        {
            Scenarios = codec.List(value?.Scenarios, Transfer),
            DesignIndex = codec.Whole(value?.DesignIndex),
            FloodMethod = codec.OptionalChoice(value?.FloodMethod),
            CapacityFloodM3s = codec.OptionalNumber(value?.CapacityFloodM3s),
            CapacityExtremeM3s = codec.OptionalNumber(value?.CapacityExtremeM3s),
            AcceptedFloodM3s = codec.OptionalNumber(value?.AcceptedFloodM3s),
            DesignFloodM3s = codec.OptionalNumber(value?.DesignFloodM3s),
            CapacityRatio = codec.OptionalNumber(value?.CapacityRatio),
            CriticalAreaKm2 = codec.OptionalNumber(value?.CriticalAreaKm2),
            NeedsAttention = codec.Choice(value?.NeedsAttention),
            IsUndersized = codec.Flag(value?.IsUndersized),
        };

    private static ScenarioResult Transfer(ValueCodec codec, ScenarioResult? value) =>
        new()
        {
            ReturnPeriodFloodYr = codec.ScenarioFigure(value?.ReturnPeriodFloodYr),
            ReturnPeriodFloodLowYr = codec.ScenarioFigure(value?.ReturnPeriodFloodLowYr),
            ReturnPeriodFloodHighYr = codec.ScenarioFigure(value?.ReturnPeriodFloodHighYr),
            ReturnPeriodExtremeYr = codec.ScenarioFigure(value?.ReturnPeriodExtremeYr),
            AcceptableBlockageFloodPct = codec.ScenarioFigure(value?.AcceptableBlockageFloodPct),
            AcceptableBlockageExtremePct = codec.ScenarioFigure(value?.AcceptableBlockageExtremePct),
        };

    public static Assumption Transfer(ValueCodec codec, Assumption value) =>
        new(ColumnId: codec.ColumnId(value.ColumnId), Number: codec.Number(value.Number, isExact: true));

    private static FullResult Transfer(ValueCodec codec, FullResult? value) =>
        new()
        {
            CrossCheck = codec.Optional(value?.CrossCheck, Transfer),
            Reliability = codec.Optional(value?.Reliability, StoredReliability.Transfer),
            Failure = codec.Optional(value?.Failure, StoredReliability.Transfer),
            FirstYearMissed = codec.OptionalWhole(value?.FirstYearMissed),
            Checks = codec.List(value?.Checks, StoredEmbankments.Transfer),
            Loss = codec.Optional(value?.Loss, StoredLosses.Transfer),
            Proposal = codec.Optional(value?.Proposal, StoredMeasures.Transfer),
            Measures = codec.List(value?.Measures, StoredMeasures.Transfer),
        };

    private static CrossCheck Transfer(ValueCodec codec, CrossCheck? value) =>
        new()
        {
            CapacityFloodM3s = codec.Number(value?.CapacityFloodM3s),
            ReturnPeriodFloodYr = codec.OptionalNumber(value?.ReturnPeriodFloodYr),
            ReturnPeriodFloodDesignYr = codec.OptionalNumber(value?.ReturnPeriodFloodDesignYr),
            Fails = codec.Flag(value?.Fails),
        };

    private static FloodDisagreement Transfer(ValueCodec codec, FloodDisagreement? value) =>
        new(
            Larger: codec.Choice(value?.Larger),
            Smaller: codec.Choice(value?.Smaller),
            Ratio: codec.Number(value?.Ratio)
        );
}
