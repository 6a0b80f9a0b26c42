namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Members are stored in the order in which they stand here. See <see cref="StoredResults"/>.</summary>
internal static class StoredLosses
{
    public static LossResult Transfer(ValueCodec codec, LossResult? value) =>
        new()
        {
            Scenarios = codec.List(value?.Scenarios, Transfer),
            Grades = codec.List(value?.Grades, Transfer),
            AtStake = codec.Number(value?.AtStake),
            Classes = codec.List(value?.Classes, Transfer),
            AssumedForStake = codec.ColumnIds(value?.AssumedForStake),
            NeededSize = codec.Format >= 2 ? codec.Optional(value?.NeededSize, Transfer) : null,
            Stretch = codec.Format >= 2 ? codec.OptionalText(value?.Stretch) : null,
        };

    private static ScenarioLoss Transfer(ValueCodec codec, ScenarioLoss? value) =>
        new()
        {
            Owner = codec.Number(value?.Owner),
            Users = codec.Number(value?.Users),
            PondingYr = codec.OptionalNumber(value?.PondingYr),
            OvertoppingYr = codec.OptionalNumber(value?.OvertoppingYr),
            ClosureYr = codec.OptionalNumber(value?.ClosureYr),
            ErosionYr = codec.OptionalNumber(value?.ErosionYr),
            WashoutYr = codec.OptionalNumber(value?.WashoutYr),
        };

    private static ModeGrade Transfer(ValueCodec codec, ModeGrade value) =>
        new(Mode: codec.Choice<FailureMode>(value.Mode), Grade: codec.Choice<Grade>(value.Grade));

    private static ClassLoss Transfer(ValueCodec codec, ClassLoss value) =>
        new(
            ClosureChance: codec.Single(value.ClosureChance),
            ClosureCost: codec.Single(value.ClosureCost),
            DamageIfClosed: codec.Single(value.DamageIfClosed),
            DamageIfOpen: codec.Single(value.DamageIfOpen)
        );

    private static NeededSize Transfer(ValueCodec codec, NeededSize? value) =>
        new(DiameterM: codec.OptionalNumber(value?.DiameterM), IsAboveUsual: codec.Flag(value?.IsAboveUsual));
}
