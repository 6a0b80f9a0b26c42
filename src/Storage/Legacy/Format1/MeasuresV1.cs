using MemoryPack;

namespace RiskPipeline.Storage.Legacy.Format1;

// Frozen: MemoryPack stored these member by member, in this order.

[MemoryPackable]
internal sealed partial record ProposalV1(
    Shape Shape,
    double HeightM,
    double WidthM,
    int Barrels,
    Material Material,
    Inlet Inlet,
    double CapitalCost,
    double LifeCycleCost,
    bool MissesVelocityLimit,
    double RaiseRoadM
)
{
    public Proposal ToDomain() =>
        new()
        {
            Shape = Shape,
            HeightM = HeightM,
            WidthM = WidthM,
            Barrels = Barrels,
            Material = Material,
            Inlet = Inlet,
            CapitalCost = CapitalCost,
            LifeCycleCost = LifeCycleCost,
            MissesVelocityLimit = MissesVelocityLimit,
            RaiseRoadM = RaiseRoadM,
        };
}

[MemoryPackable]
internal sealed partial record MeasureV1(
    MeasureKind Kind,
    double CapitalCost,
    double YearlyCost,
    double LossAvoided,
    double NetPresentValue,
    double? BenefitCostRatio,
    double TotalAnnualCost,
    bool IsLeastCost,
    bool RestoresCriterion,
    bool IsLeastCostToRestore,
    double RemainingLoss,
    double? DiameterM
)
{
    public Measure ToDomain() =>
        new()
        {
            Kind = Kind,
            CapitalCost = CapitalCost,
            YearlyCost = YearlyCost,
            LossAvoided = LossAvoided,
            NetPresentValue = NetPresentValue,
            BenefitCostRatio = BenefitCostRatio,
            TotalAnnualCost = TotalAnnualCost,
            IsLeastCost = IsLeastCost,
            RestoresCriterion = RestoresCriterion,
            IsLeastCostToRestore = IsLeastCostToRestore,
            RemainingLoss = RemainingLoss,
            DiameterM = DiameterM,
        };
}
