using RiskPipeline.Storage.Legacy.Format1;

namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Each record is read in the order in which it is written. See <see cref="StoredResults"/>.</summary>
internal static class StoredAssessments
{
    public static void Write(ValueWriter to, Assessment value)
    {
        Write(to, value.Site);
        Write(to, value.Verdict);
        Write(to, value.Listed);
        to.ExactNumber(value.AcceptedYr);
        to.ColumnIds(value.Missing);
        to.ColumnIds(value.Unusual);
        to.List(value.Assumed, Write);
        to.Choice(value.Caveats);
        to.Text(value.Error);
        to.Optional(value.Full, Write);
        to.Optional(value.ListedBeside is null ? null : value.Core, Write);
        to.Optional(value.FloodDisagreement, Write);
        to.Optional(value.Bridge, StoredBridges.Write);
        to.Optional(value.Cascade, StoredCascades.Write);
        to.Optional(value.Failures, Write);
        to.Optional(value.Recommendation, StoredMeasures.Write);
        to.Optional(value.Override, Write);
    }

    public static Assessment ReadAssessment(ValueReader from)
    {
        var read = new Assessment
        {
            Site = ReadSite(from),
            Verdict = ReadVerdict(from),
            Core = ReadCoreResult(from),
            AcceptedYr = from.OptionalNumber(),
            Missing = from.ColumnIds(),
            Unusual = from.ColumnIds(),
            Assumed = from.List(ReadAssumption),
            Caveats = from.Choice<Caveats>(),
            Error = from.OptionalText(),
            Full = from.Optional(ReadFullResult),
            ListedBeside = from.Optional(ReadCoreResult),
            FloodDisagreement = from.Optional(ReadFloodDisagreement),
            Bridge = from.Optional(StoredBridges.ReadBridgeResult),
            Cascade = from.Optional(StoredCascades.ReadCascadeResult),
            Failures = from.Format >= 3 ? from.Optional(ReadFailureRecord) : null,
            Recommendation = from.Format >= 3 ? from.Optional(StoredMeasures.ReadRecommendation) : null,
            Override = from.Format >= 3 ? from.Optional(ReadOverruling) : null,
        };
        read = from.Format >= 3 ? read : FormerVerdicts.Apply(read);

        // Release 1.1 stored the deciding figures last.
        return read.ListedBeside is { } deciding ? read with { Core = deciding, ListedBeside = read.Core } : read;
    }

    public static void Write(ValueWriter to, Site value)
    {
        to.Text(value.Id);
        to.Text(value.Route);
        to.ExactNumber(value.ChainageKm);
        to.Choice(value.Network);
        to.ExactNumber(value.Lat);
        to.ExactNumber(value.Lon);
        to.ExactNumber(value.Aadt);
        to.Choice(value.Shape);
        to.ExactNumber(value.HeightM);
        to.ExactNumber(value.WidthM);
        to.ExactNumber(value.BlockedPct);
        to.Choice(value.Exposures);
        to.Text(value.CrewNote);
        to.Whole(value.PlannedYear);
        to.Text(value.Faults);
        to.Optional(value.Storm, Write);
    }

    public static Site ReadSite(ValueReader from) =>
        new()
        {
            Id = from.Text(),
            Route = from.OptionalText(),
            ChainageKm = from.OptionalNumber(),
            Network = from.Choice<Network>(),
            Lat = from.OptionalNumber(),
            Lon = from.OptionalNumber(),
            Aadt = from.OptionalNumber(),
            Shape = from.OptionalChoice<Shape>(),
            HeightM = from.OptionalNumber(),
            WidthM = from.OptionalNumber(),
            BlockedPct = from.Format >= 3 ? from.Number() : 0,
            Exposures = from.Format >= 3 ? from.Choice<Mechanisms>() : Mechanisms.None,
            CrewNote = from.Format >= 3 ? from.OptionalText() : null,
            PlannedYear = from.Format >= 3 ? from.OptionalWhole() : null,
            Faults = from.Format >= 3 ? from.OptionalText() : null,
            Storm = from.Format >= 3 ? from.Optional(ReadStormOutcome) : null,
        };

    public static void Write(ValueWriter to, StormOutcome value)
    {
        to.Whole(value.Day.DayNumber);
        to.ExactNumber(value.WashoutChance);
        to.Choice(value.Found);
    }

    public static StormOutcome ReadStormOutcome(ValueReader from) =>
        new(DateOnly.FromDayNumber(from.Whole()), from.OptionalNumber(), from.Choice<FloodEvent>());

    public static void Write(ValueWriter to, Verdict value)
    {
        to.Choice(value.Priority);
        to.Choice(value.Reason);
        to.Choice(value.Remedy);
        to.Choice(value.RiskClass);
        to.Number(value.TrialYr);
        to.Byte(value.Edition);
        to.Number(value.TrialToleratedPct);
    }

    public static Verdict ReadVerdict(ValueReader from) =>
        new(
            Priority: from.Choice<Priority>(),
            Reason: from.Choice<Reason>(),
            Remedy: from.Choice<Remedy>(),
            RiskClass: from.OptionalChoice<RiskClass>()
        )
        {
            TrialYr = from.OptionalNumber(),
            Edition = from.Byte(),
            TrialToleratedPct = from.Format >= 3 ? from.OptionalNumber() : null,
        };

    public static void Write(ValueWriter to, Overruling value)
    {
        to.Text(value.Reason);
        to.Text(value.By);
        to.Whole(value.Date.DayNumber);
        to.Whole(value.Until?.DayNumber);
        to.Optional(value.Replaced, Write);
        to.Choice(value.Lapse);
    }

    public static Overruling ReadOverruling(ValueReader from) =>
        new(
            Reason: from.Text(),
            By: from.OptionalText(),
            Date: DateOnly.FromDayNumber(from.Whole()),
            Until: from.OptionalWhole() is { } day ? DateOnly.FromDayNumber(day) : null
        )
        {
            Replaced = from.Optional(ReadVerdict),
            Lapse = from.OptionalChoice<Lapse>(),
        };

    public static void Write(ValueWriter to, FailureRecord value)
    {
        to.Choice(value.Worst);
        to.Whole(value.Count);
        to.Whole(value.LastYear);
    }

    public static FailureRecord ReadFailureRecord(ValueReader from) =>
        new(Worst: from.Choice<FloodEvent>(), Count: from.Whole(), LastYear: from.OptionalWhole());

    public static void Write(ValueWriter to, CoreResult value)
    {
        to.List(value.Scenarios, Write);
        to.Whole(value.DesignIndex);
        to.Choice(value.FloodMethod);
        to.Number(value.CapacityFloodM3s);
        to.Number(value.CapacityExtremeM3s);
        to.Number(value.AcceptedFloodM3s);
        to.Number(value.DesignFloodM3s);
        to.Number(value.CapacityRatio);
        to.Number(value.CriticalAreaKm2);
        to.Choice(value.NeedsAttention);
        to.Flag(value.IsUndersized);
    }

    public static CoreResult ReadCoreResult(ValueReader from) =>
        new()
        {
            Scenarios = from.List(ReadScenarioResult),
            DesignIndex = from.Whole(),
            FloodMethod = from.OptionalChoice<FloodMethod>(),
            CapacityFloodM3s = from.OptionalNumber(),
            CapacityExtremeM3s = from.OptionalNumber(),
            AcceptedFloodM3s = from.OptionalNumber(),
            DesignFloodM3s = from.OptionalNumber(),
            CapacityRatio = from.OptionalNumber(),
            CriticalAreaKm2 = from.OptionalNumber(),
            NeedsAttention = from.Choice<Mechanisms>(),
            IsUndersized = from.Flag(),
        };

    public static void Write(ValueWriter to, ScenarioResult value)
    {
        to.Number(value.ReturnPeriodFloodYr);
        to.Number(value.ReturnPeriodFloodLowYr);
        to.Number(value.ReturnPeriodFloodHighYr);
        to.Number(value.ReturnPeriodExtremeYr);
        to.Number(value.AcceptableBlockageFloodPct);
        to.Number(value.AcceptableBlockageExtremePct);
    }

    public static ScenarioResult ReadScenarioResult(ValueReader from) =>
        new()
        {
            ReturnPeriodFloodYr = from.OptionalNumber(),
            ReturnPeriodFloodLowYr = from.OptionalNumber(),
            ReturnPeriodFloodHighYr = from.OptionalNumber(),
            ReturnPeriodExtremeYr = from.OptionalNumber(),
            AcceptableBlockageFloodPct = from.OptionalNumber(),
            AcceptableBlockageExtremePct = from.OptionalNumber(),
        };

    public static void Write(ValueWriter to, Assumption value)
    {
        to.ColumnId(value.ColumnId);
        to.ExactNumber(value.Number);
    }

    public static Assumption ReadAssumption(ValueReader from) => new(ColumnId: from.ColumnId(), Number: from.Number());

    public static void Write(ValueWriter to, FullResult value)
    {
        to.Optional(value.CrossCheck, Write);
        to.Optional(value.Reliability, StoredReliability.Write);
        to.Optional(value.Failure, StoredReliability.Write);
        to.Whole(value.FirstYearMissed);
        to.List(value.Checks, StoredEmbankments.Write);
        to.Optional(value.Loss, StoredLosses.Write);
        to.Optional(value.Proposal, StoredMeasures.Write);
        to.List(value.Measures, StoredMeasures.Write);
    }

    public static FullResult ReadFullResult(ValueReader from) =>
        new()
        {
            CrossCheck = from.Optional(ReadCrossCheck),
            Reliability = from.Optional(StoredReliability.ReadReliabilityResult),
            Failure = from.Optional(StoredReliability.ReadFailureProbability),
            FirstYearMissed = from.OptionalWhole(),
            Checks = from.List(StoredEmbankments.ReadCheckResult),
            Loss = from.Optional(StoredLosses.ReadLossResult),
            Proposal = from.Optional(StoredMeasures.ReadProposal),
            Measures = from.List(StoredMeasures.ReadMeasure),
        };

    public static void Write(ValueWriter to, CrossCheck value)
    {
        to.Number(value.CapacityFloodM3s);
        to.Number(value.ReturnPeriodFloodYr);
        to.Number(value.ReturnPeriodFloodDesignYr);
        to.Flag(value.Fails);
    }

    public static CrossCheck ReadCrossCheck(ValueReader from) =>
        new()
        {
            CapacityFloodM3s = from.Number(),
            ReturnPeriodFloodYr = from.OptionalNumber(),
            ReturnPeriodFloodDesignYr = from.OptionalNumber(),
            Fails = from.Flag(),
        };

    public static void Write(ValueWriter to, FloodDisagreement value)
    {
        to.Choice(value.Larger);
        to.Choice(value.Smaller);
        to.Number(value.Ratio);
    }

    public static FloodDisagreement ReadFloodDisagreement(ValueReader from) =>
        new(Larger: from.Choice<FloodMethod>(), Smaller: from.Choice<FloodMethod>(), Ratio: from.Number());
}
