namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Each record is read in the order in which it is written. See <see cref="StoredResults"/>.</summary>
internal static class StoredMeasures
{
    public static void Write(ValueWriter to, Proposal value)
    {
        to.Choice(value.Shape);
        to.Number(value.HeightM);
        to.Number(value.WidthM);
        to.Whole(value.Barrels);
        to.Choice(value.Material);
        to.Choice(value.Inlet);
        to.ExactNumber(value.CapitalCost);
        to.Number(value.LifeCycleCost);
        to.Flag(value.MissesVelocityLimit);
        to.Number(value.RaiseRoadM);
        to.Flag(value.HasBasin);
        to.Number(value.LengthM);
        to.Number(value.CoverM);
    }

    public static Proposal ReadProposal(ValueReader from) =>
        new()
        {
            Shape = from.Choice<Shape>(),
            HeightM = from.Number(),
            WidthM = from.Number(),
            Barrels = from.Whole(),
            Material = from.Choice<Material>(),
            Inlet = from.Choice<Inlet>(),
            CapitalCost = from.Number(),
            LifeCycleCost = from.Number(),
            MissesVelocityLimit = from.Flag(),
            RaiseRoadM = from.Number(),
            HasBasin = from.Format >= 3 && from.Flag(),
            LengthM = from.Format >= 3 ? from.OptionalNumber() : null,
            CoverM = from.Format >= 3 ? from.OptionalNumber() : null,
        };

    public static void Write(ValueWriter to, Measure value)
    {
        to.Choice(value.Kind);
        to.ExactNumber(value.CapitalCost);
        to.Number(value.YearlyCost);
        to.Number(value.LossAvoided);
        to.Number(value.NetPresentValue);
        to.Number(value.BenefitCostRatio);
        to.Number(value.TotalAnnualCost);
        to.Flag(value.IsLeastCost);
        to.Flag(value.RestoresCriterion);
        to.Flag(value.IsLeastCostToRestore);
        to.Number(value.RemainingLoss);
        to.Number(value.DiameterM);
        to.Number(value.RemainingClosureLoss);
        to.Choice(value.Protections);
        to.Number(value.AnnualLossAvoided);
    }

    public static Measure ReadMeasure(ValueReader from) =>
        new()
        {
            Kind = from.Choice<MeasureKind>(),
            CapitalCost = from.Number(),
            YearlyCost = from.Number(),
            LossAvoided = from.Number(),
            NetPresentValue = from.Number(),
            BenefitCostRatio = from.OptionalNumber(),
            TotalAnnualCost = from.Number(),
            IsLeastCost = from.Flag(),
            RestoresCriterion = from.Flag(),
            IsLeastCostToRestore = from.Flag(),
            RemainingLoss = from.Number(),
            DiameterM = from.OptionalNumber(),
            RemainingClosureLoss = from.Number(),
            Protections = from.Choice<Protections>(),
            AnnualLossAvoided = from.Format >= 3 ? from.OptionalNumber() : null,
        };

    public static void Write(ValueWriter to, Recommendation value)
    {
        to.ExactNumber(value.Cost);
        to.Flag(value.IsCleanedFirst);
        to.Flag(value.IsDue);
        to.Choice(value.Protections);
    }

    public static Recommendation ReadRecommendation(ValueReader from) =>
        new()
        {
            Cost = from.OptionalNumber(),
            IsCleanedFirst = from.Flag(),
            IsDue = from.Flag(),
            Protections = from.Choice<Protections>(),
        };
}
