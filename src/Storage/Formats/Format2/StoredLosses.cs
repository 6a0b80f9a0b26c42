namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Each record is read in the order in which it is written. See <see cref="StoredResults"/>.</summary>
internal static class StoredLosses
{
    public static void Write(ValueWriter to, LossResult value)
    {
        to.List(value.Scenarios, Write);
        to.List(value.Grades, Write);
        to.Number(value.AtStake);
        to.List(value.Classes, Write);
        to.ColumnIds(value.AssumedForStake);
        to.Optional(value.NeededSize, Write);
        to.Text(value.Stretch);
    }

    public static LossResult ReadLossResult(ValueReader from) =>
        new()
        {
            Scenarios = from.List(ReadScenarioLoss),
            Grades = from.List(ReadModeGrade),
            AtStake = from.Number(),
            Classes = from.List(ReadClassLoss),
            AssumedForStake = from.ColumnIds(),
            NeededSize = from.Optional(ReadNeededSize),
            Stretch = from.OptionalText(),
        };

    public static void Write(ValueWriter to, ScenarioLoss value)
    {
        to.Number(value.Owner);
        to.Number(value.Users);
        to.Number(value.PondingYr);
        to.Number(value.OvertoppingYr);
        to.Number(value.ClosureYr);
        to.Number(value.ErosionYr);
        to.Number(value.WashoutYr);
    }

    public static ScenarioLoss ReadScenarioLoss(ValueReader from) =>
        new()
        {
            Owner = from.Number(),
            Users = from.Number(),
            PondingYr = from.OptionalNumber(),
            OvertoppingYr = from.OptionalNumber(),
            ClosureYr = from.OptionalNumber(),
            ErosionYr = from.OptionalNumber(),
            WashoutYr = from.OptionalNumber(),
        };

    public static void Write(ValueWriter to, ModeGrade value)
    {
        to.Choice(value.Mode);
        to.Choice(value.Grade);
    }

    public static ModeGrade ReadModeGrade(ValueReader from) =>
        new(Mode: from.Choice<FailureMode>(), Grade: from.Choice<Grade>());

    public static void Write(ValueWriter to, ClassLoss value)
    {
        to.Single(value.ClosureChance);
        to.Single(value.ClosureCost);
        to.Single(value.DamageIfClosed);
        to.Single(value.DamageIfOpen);
    }

    public static ClassLoss ReadClassLoss(ValueReader from) =>
        new(
            ClosureChance: from.Single(),
            ClosureCost: from.Single(),
            DamageIfClosed: from.Single(),
            DamageIfOpen: from.Single()
        );

    public static void Write(ValueWriter to, NeededSize value)
    {
        to.Number(value.DiameterM);
        to.Flag(value.IsAboveUsual);
    }

    public static NeededSize ReadNeededSize(ValueReader from) =>
        new(DiameterM: from.OptionalNumber(), IsAboveUsual: from.Flag());
}
