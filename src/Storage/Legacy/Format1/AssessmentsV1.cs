using MemoryPack;

namespace RiskPipeline.Storage.Legacy.Format1;

/// <summary>
/// Reads an assessment of format 1. Frozen: MemoryPack stored each record as the count of its members, and then the
/// members in this order. A struct has no count, and is stored as it lay in memory.
/// </summary>
internal sealed class AssessmentsV1(ReadOnlyMemory<byte> rest)
{
    public Assessment Read() => Record(ReadAssessment);

    private Assessment ReadAssessment() =>
        new()
        {
            Site = Record(ReadSite),
            Verdict = Record(ReadVerdict),
            Core = Record(ReadCoreResult),
            AcceptedYr = Value<double?>(),
            Missing = [.. Value<byte[]>()],
            Unusual = [.. Value<byte[]>()],
            Assumed = List(ReadAssumption),
            Caveats = Value<Caveats>(),
            Error = Value<string?>(),
            Full = Optional(ReadFullResult),
        };

    private Site ReadSite() =>
        new()
        {
            Id = Value<string>(),
            Route = Value<string?>(),
            ChainageKm = Value<double?>(),
            Network = Value<Network>(),
            Lat = Value<double?>(),
            Lon = Value<double?>(),
            Aadt = Value<double?>(),
            Shape = Value<Shape?>(),
            HeightM = Value<double?>(),
            WidthM = Value<double?>(),
        };

    private Verdict ReadVerdict() =>
        new(
            Priority: Value<Priority>(),
            Reason: Value<Reason>(),
            Remedy: Value<Remedy>(),
            RiskClass: Value<RiskClass?>()
        )
        {
            TrialYr = Value<double>(),
        };

    private CoreResult ReadCoreResult() =>
        new()
        {
            Scenarios = List(() => Record(ReadScenarioResult)),
            DesignIndex = Value<int>(),
            FloodMethod = Value<FloodMethod?>(),
            CapacityFloodM3s = Value<double?>(),
            CapacityExtremeM3s = Value<double?>(),
            AcceptedFloodM3s = Value<double?>(),
            DesignFloodM3s = Value<double?>(),
            CapacityRatio = Value<double?>(),
            CriticalAreaKm2 = Value<double?>(),
            NeedsAttention = Value<Mechanisms>(),
            IsUndersized = Value<bool>(),
        };

    private ScenarioResult ReadScenarioResult() =>
        new()
        {
            ReturnPeriodFloodYr = NumberUnlessNaN(),
            ReturnPeriodFloodLowYr = NumberUnlessNaN(),
            ReturnPeriodFloodHighYr = NumberUnlessNaN(),
            ReturnPeriodExtremeYr = NumberUnlessNaN(),
            AcceptableBlockageFloodPct = NumberUnlessNaN(),
            AcceptableBlockageExtremePct = NumberUnlessNaN(),
        };

    private FullResult ReadFullResult() =>
        new()
        {
            CrossCheck = Optional(ReadCrossCheck),
            Reliability = Optional(ReadReliabilityResult),
            Failure = Optional(ReadFailureProbability),
            FirstYearMissed = Value<int?>(),
            Checks = List(() => Record(ReadCheckResult)),
            Loss = Optional(ReadLossResult),
            Proposal = Optional(ReadProposal),
            Measures = List(() => Record(ReadMeasure)),
        };

    private CrossCheck ReadCrossCheck() =>
        new()
        {
            CapacityFloodM3s = Value<double>(),
            ReturnPeriodFloodYr = Value<double?>(),
            ReturnPeriodFloodDesignYr = Value<double?>(),
            Fails = Value<bool>(),
        };

    private CheckResult ReadCheckResult() =>
        new()
        {
            Kind = Value<CheckKind>(),
            Verdict = Value<CheckVerdict>(),
            Margin = Value<double?>(),
            Figures = List(() => new CheckFigure(Kind: Value<FigureKind>(), Value: Value<double>())),
            Missing = [.. Value<byte[]>()],
            Assumed = List(ReadAssumption),
        };

    private LossResult ReadLossResult() =>
        new()
        {
            Scenarios = List(() => Record(ReadScenarioLoss)),
            Grades = List(() => new ModeGrade(Mode: Value<FailureMode>(), Grade: Value<Grade>())),
            AtStake = Value<double>(),
            Classes = List(ReadClassLoss),
            AssumedForStake = [.. Value<byte[]>()],
        };

    private ScenarioLoss ReadScenarioLoss() =>
        new()
        {
            Owner = Value<double>(),
            Users = Value<double>(),
            PondingYr = Value<double?>(),
            OvertoppingYr = Value<double?>(),
            ClosureYr = Value<double?>(),
            ErosionYr = Value<double?>(),
            WashoutYr = Value<double?>(),
        };

    private Proposal ReadProposal() =>
        new()
        {
            Shape = Value<Shape>(),
            HeightM = Value<double>(),
            WidthM = Value<double>(),
            Barrels = Value<int>(),
            Material = Value<Material>(),
            Inlet = Value<Inlet>(),
            CapitalCost = Value<double>(),
            LifeCycleCost = Value<double>(),
            MissesVelocityLimit = Value<bool>(),
            RaiseRoadM = Value<double>(),
        };

    private Measure ReadMeasure() =>
        new()
        {
            Kind = Value<MeasureKind>(),
            CapitalCost = Value<double>(),
            YearlyCost = Value<double>(),
            LossAvoided = Value<double>(),
            NetPresentValue = Value<double>(),
            BenefitCostRatio = Value<double?>(),
            TotalAnnualCost = Value<double>(),
            IsLeastCost = Value<bool>(),
            RestoresCriterion = Value<bool>(),
            IsLeastCostToRestore = Value<bool>(),
            RemainingLoss = Value<double>(),
            DiameterM = Value<double?>(),
        };

    private ReliabilityResult ReadReliabilityResult() =>
        new()
        {
            Index = Value<double?>(),
            ReferencePeriodYr = Value<double>(),
            Shares = List(ReadUncertaintyShare),
        };

    private FailureProbability ReadFailureProbability() =>
        new()
        {
            AnnualByScenario = Value<double[]>(),
            ServiceLifeYr = Value<double>(),
            OverServiceLife = Value<double>(),
            Importance = List(() => new MechanismImportance(Mechanism: Value<Mechanisms>(), SharePct: Value<float>())),
        };

    private Assumption ReadAssumption() => new(ColumnId: Value<byte>(), Number: Value<double>());

    private ClassLoss ReadClassLoss() =>
        new(
            ClosureChance: Value<float>(),
            ClosureCost: Value<float>(),
            DamageIfClosed: Value<float>(),
            DamageIfOpen: Value<float>()
        );

    private UncertaintyShare ReadUncertaintyShare()
    {
        const int PaddingBytes = 3;
        var source = Value<Uncertainty>();
        rest = rest[PaddingBytes..];
        return new(source, SharePct: Value<float>());
    }

    private double? NumberUnlessNaN() => Value<double>() is var number and not double.NaN ? number : null;

    private T Record<T>(Func<T> read)
        where T : class =>
        Optional(read) ?? throw new InvalidDataException("A stored assessment lacks a record that it must have.");

    private T? Optional<T>(Func<T> read)
        where T : class => Value<byte>() == MemoryPackCode.NullObject ? null : read();

    private T[] List<T>(Func<T> read) => [.. Enumerable.Range(0, Value<int>()).Select(_ => read())];

    private T Value<T>()
    {
        T? value = default;
        rest = rest[MemoryPackSerializer.Deserialize(rest.Span, ref value)..];
        return value!;
    }
}
