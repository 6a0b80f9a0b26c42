namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Members are stored in the order in which they stand here. See <see cref="StoredResults"/>.</summary>
internal static class StoredMeasures
{
    public static Proposal Transfer(ValueCodec codec, Proposal? value) =>
        new()
        {
            Shape = codec.Choice(value?.Shape),
            HeightM = codec.Number(value?.HeightM),
            WidthM = codec.Number(value?.WidthM),
            Barrels = codec.Whole(value?.Barrels),
            Material = codec.Choice(value?.Material),
            Inlet = codec.Choice(value?.Inlet),
            CapitalCost = codec.Number(value?.CapitalCost, isExact: true),
            LifeCycleCost = codec.Number(value?.LifeCycleCost),
            MissesVelocityLimit = codec.Flag(value?.MissesVelocityLimit),
            RaiseRoadM = codec.Number(value?.RaiseRoadM),
            HasBasin = codec.Format >= 3 && codec.Flag(value?.HasBasin),
            LengthM = codec.Format >= 3 ? codec.OptionalNumber(value?.LengthM) : null,
            CoverM = codec.Format >= 3 ? codec.OptionalNumber(value?.CoverM) : null,
        };

    public static Measure Transfer(ValueCodec codec, Measure? value) =>
        new()
        {
            Kind = codec.Choice(value?.Kind),
            CapitalCost = codec.Number(value?.CapitalCost, isExact: true),
            YearlyCost = codec.Number(value?.YearlyCost),
            LossAvoided = codec.Number(value?.LossAvoided),
            NetPresentValue = codec.Number(value?.NetPresentValue),
            BenefitCostRatio = codec.OptionalNumber(value?.BenefitCostRatio),
            TotalAnnualCost = codec.Number(value?.TotalAnnualCost),
            IsLeastCost = codec.Flag(value?.IsLeastCost),
            RestoresCriterion = codec.Flag(value?.RestoresCriterion),
            IsLeastCostToRestore = codec.Flag(value?.IsLeastCostToRestore),
            RemainingLoss = codec.Number(value?.RemainingLoss),
            DiameterM = codec.OptionalNumber(value?.DiameterM),
            RemainingClosureLoss = codec.Format >= 2 ? codec.Number(value?.RemainingClosureLoss) : 0,
            Protections = codec.Format >= 2 ? codec.Choice(value?.Protections) : Protections.None,
            AnnualLossAvoided = codec.Format >= 3 ? codec.OptionalNumber(value?.AnnualLossAvoided) : null,
        };

    public static Recommendation Transfer(ValueCodec codec, Recommendation? value) =>
        new()
        {
            Cost = codec.OptionalNumber(value?.Cost, isExact: true),
            IsCleanedFirst = codec.Flag(value?.IsCleanedFirst),
            IsDue = codec.Flag(value?.IsDue),
            Protections = codec.Choice(value?.Protections),
        };
}
