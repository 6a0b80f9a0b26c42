namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Members are stored in the order in which they stand here. See <see cref="StoredResults"/>.</summary>
internal static class StoredBridges
{
    public static BridgeResult Transfer(ValueCodec codec, BridgeResult? value) =>
        new()
        {
            Kind = codec.Choice(value?.Kind),
            Reason = codec.Choice(value?.Reason),
            Caveats = codec.Choice(value?.Caveats),
            SoffitM = codec.OptionalNumber(value?.SoffitM),
            CrestM = codec.OptionalNumber(value?.CrestM),
            FoundationDepthM = codec.OptionalNumber(value?.FoundationDepthM),
            CreditedYears = codec.Whole(value?.CreditedYears),
            Scenarios = codec.List(value?.Scenarios, Transfer),
            ScourCode = codec.OptionalWhole(value?.ScourCode),
            CodedProbability = codec.OptionalNumber(value?.CodedProbability),
            Overtopping = codec.OptionalChoice(value?.Overtopping),
            Proposal = codec.Optional(value?.Proposal, Transfer),
            UnderpinM = codec.OptionalNumber(value?.UnderpinM),
            RaiseM = codec.OptionalNumber(value?.RaiseM),
            RaiseIncludesRiprap = codec.Flag(value?.RaiseIncludesRiprap),
        };

    private static BridgeScenario Transfer(ValueCodec codec, BridgeScenario? value) =>
        new()
        {
            FreeboardYr = codec.Number(value?.FreeboardYr),
            SoffitYr = codec.Number(value?.SoffitYr),
            OvertoppingYr = codec.Number(value?.OvertoppingYr),
            ScourProbability = codec.Number(value?.ScourProbability),
            DeckProbability = codec.Number(value?.DeckProbability),
            LostProbability = codec.Number(value?.LostProbability),
            Accepted = Transfer(codec, value?.Accepted),
        };

    private static BridgeFlood Transfer(ValueCodec codec, BridgeFlood? value) =>
        new()
        {
            FlowM3s = codec.Number(value?.FlowM3s),
            NaturalM = codec.Number(value?.NaturalM),
            HeadwaterM = codec.Number(value?.HeadwaterM),
            FreeboardM = codec.Number(value?.FreeboardM),
            OverflowM3s = codec.Number(value?.OverflowM3s),
            VelocityMS = codec.Number(value?.VelocityMS),
            ContractionScourM = codec.Number(value?.ContractionScourM),
            PierScourM = codec.OptionalNumber(value?.PierScourM),
            AbutmentScourM = codec.Number(value?.AbutmentScourM),
            ScourM = codec.Number(value?.ScourM),
        };

    private static BridgeDesign Transfer(ValueCodec codec, BridgeDesign? value) =>
        new()
        {
            OpeningM = codec.Number(value?.OpeningM),
            ApproachM = codec.Number(value?.ApproachM),
            SoffitM = codec.Number(value?.SoffitM),
            Piers = codec.Whole(value?.Piers),
            FoundationDepthM = codec.OptionalNumber(value?.FoundationDepthM),
            CapitalCost = codec.Number(value?.CapitalCost, isExact: true),
            AnnualCapitalCost = codec.Number(value?.AnnualCapitalCost),
            AnnualLoss = codec.Number(value?.AnnualLoss),
            MeetsCriterion = codec.Flag(value?.MeetsCriterion),
        };
}
