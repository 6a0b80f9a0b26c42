using MemoryPack;

namespace RiskPipeline.Storage.Legacy.Format1;

// Frozen: MemoryPack stored these member by member, in this order.

[MemoryPackable]
internal sealed partial record LossResultV1(
    ScenarioLossV1[] Scenarios,
    ModeGradeV1[] Grades,
    double AtStake,
    ClassLossV1[] Classes,
    byte[] AssumedForStake
)
{
    public LossResult ToDomain() =>
        new()
        {
            Scenarios = Array.ConvertAll(Scenarios, item => item.ToDomain()),
            Grades = Array.ConvertAll(Grades, item => item.ToDomain()),
            AtStake = AtStake,
            Classes = Array.ConvertAll(Classes, item => item.ToDomain()),
            AssumedForStake = [.. AssumedForStake],
        };
}

[MemoryPackable]
internal sealed partial record ScenarioLossV1(
    double Owner,
    double Users,
    double? PondingYr,
    double? OvertoppingYr,
    double? ClosureYr,
    double? ErosionYr,
    double? WashoutYr
)
{
    public ScenarioLoss ToDomain() =>
        new()
        {
            Owner = Owner,
            Users = Users,
            PondingYr = PondingYr,
            OvertoppingYr = OvertoppingYr,
            ClosureYr = ClosureYr,
            ErosionYr = ErosionYr,
            WashoutYr = WashoutYr,
        };
}

internal readonly record struct ModeGradeV1(FailureMode Mode, Grade Grade)
{
    public ModeGrade ToDomain() => new(Mode: Mode, Grade: Grade);
}

internal readonly record struct ClassLossV1(
    float ClosureChance,
    float ClosureCost,
    float DamageIfClosed,
    float DamageIfOpen
)
{
    public ClassLoss ToDomain() =>
        new(
            ClosureChance: ClosureChance,
            ClosureCost: ClosureCost,
            DamageIfClosed: DamageIfClosed,
            DamageIfOpen: DamageIfOpen
        );
}
