namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Each record is read in the order in which it is written. See <see cref="StoredResults"/>.</summary>
internal static class StoredBridges
{
    public static void Write(ValueWriter to, BridgeResult value)
    {
        to.Choice(value.Kind);
        to.Choice(value.Reason);
        to.Choice(value.Caveats);
        to.Number(value.SoffitM);
        to.Number(value.CrestM);
        to.Number(value.FoundationDepthM);
        to.Whole(value.CreditedYears);
        to.List(value.Scenarios, Write);
        to.Whole(value.ScourCode);
        to.Number(value.CodedProbability);
        to.Choice(value.Overtopping);
        to.Optional(value.Proposal, Write);
        to.Number(value.UnderpinM);
        to.Number(value.RaiseM);
        to.Flag(value.RaiseIncludesRiprap);
    }

    public static BridgeResult ReadBridgeResult(ValueReader from) =>
        new()
        {
            Kind = from.Choice<CrossingKind>(),
            Reason = from.Choice<BridgeReason>(),
            Caveats = from.Choice<BridgeCaveats>(),
            SoffitM = from.OptionalNumber(),
            CrestM = from.OptionalNumber(),
            FoundationDepthM = from.OptionalNumber(),
            CreditedYears = from.Whole(),
            Scenarios = from.List(ReadBridgeScenario),
            ScourCode = from.OptionalWhole(),
            CodedProbability = from.OptionalNumber(),
            Overtopping = from.OptionalChoice<RecordedOvertopping>(),
            Proposal = from.Optional(ReadBridgeDesign),
            UnderpinM = from.OptionalNumber(),
            RaiseM = from.OptionalNumber(),
            RaiseIncludesRiprap = from.Flag(),
        };

    public static void Write(ValueWriter to, BridgeScenario value)
    {
        to.Number(value.FreeboardYr);
        to.Number(value.SoffitYr);
        to.Number(value.OvertoppingYr);
        to.Number(value.ScourProbability);
        to.Number(value.DeckProbability);
        to.Number(value.LostProbability);
        Write(to, value.Accepted);
    }

    public static BridgeScenario ReadBridgeScenario(ValueReader from) =>
        new()
        {
            FreeboardYr = from.Number(),
            SoffitYr = from.Number(),
            OvertoppingYr = from.Number(),
            ScourProbability = from.Number(),
            DeckProbability = from.Number(),
            LostProbability = from.Number(),
            Accepted = ReadBridgeFlood(from),
        };

    public static void Write(ValueWriter to, BridgeFlood value)
    {
        to.Number(value.FlowM3s);
        to.Number(value.NaturalM);
        to.Number(value.HeadwaterM);
        to.Number(value.FreeboardM);
        to.Number(value.OverflowM3s);
        to.Number(value.VelocityMS);
        to.Number(value.ContractionScourM);
        to.Number(value.PierScourM);
        to.Number(value.AbutmentScourM);
        to.Number(value.ScourM);
    }

    public static BridgeFlood ReadBridgeFlood(ValueReader from) =>
        new()
        {
            FlowM3s = from.Number(),
            NaturalM = from.Number(),
            HeadwaterM = from.Number(),
            FreeboardM = from.Number(),
            OverflowM3s = from.Number(),
            VelocityMS = from.Number(),
            ContractionScourM = from.Number(),
            PierScourM = from.OptionalNumber(),
            AbutmentScourM = from.Number(),
            ScourM = from.Number(),
        };

    public static void Write(ValueWriter to, BridgeDesign value)
    {
        to.Number(value.OpeningM);
        to.Number(value.ApproachM);
        to.Number(value.SoffitM);
        to.Whole(value.Piers);
        to.Number(value.FoundationDepthM);
        to.ExactNumber(value.CapitalCost);
        to.Number(value.AnnualCapitalCost);
        to.Number(value.AnnualLoss);
        to.Flag(value.MeetsCriterion);
    }

    public static BridgeDesign ReadBridgeDesign(ValueReader from) =>
        new()
        {
            OpeningM = from.Number(),
            ApproachM = from.Number(),
            SoffitM = from.Number(),
            Piers = from.Whole(),
            FoundationDepthM = from.OptionalNumber(),
            CapitalCost = from.Number(),
            AnnualCapitalCost = from.Number(),
            AnnualLoss = from.Number(),
            MeetsCriterion = from.Flag(),
        };
}
