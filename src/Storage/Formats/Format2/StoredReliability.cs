namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Each record is read in the order in which it is written. See <see cref="StoredResults"/>.</summary>
internal static class StoredReliability
{
    public static void Write(ValueWriter to, ReliabilityResult value)
    {
        to.Number(value.Index);
        to.Number(value.ReferencePeriodYr);
        to.List(value.Shares, Write);
    }

    public static ReliabilityResult ReadReliabilityResult(ValueReader from) =>
        new()
        {
            Index = from.OptionalNumber(),
            ReferencePeriodYr = from.Number(),
            Shares = from.List(ReadUncertaintyShare),
        };

    public static void Write(ValueWriter to, UncertaintyShare value)
    {
        to.Choice(value.Source);
        to.Single(value.SharePct);
    }

    public static UncertaintyShare ReadUncertaintyShare(ValueReader from) =>
        new(Source: from.Choice<Uncertainty>(), SharePct: from.Single());

    public static void Write(ValueWriter to, FailureProbability value)
    {
        to.List(value.AnnualByScenario, static (writer, item) => writer.Number(item));
        to.Number(value.ServiceLifeYr);
        to.Number(value.OverServiceLife);
        to.List(value.Importance, Write);
    }

    public static FailureProbability ReadFailureProbability(ValueReader from) =>
        new()
        {
            AnnualByScenario = from.List(static reader => reader.Number()),
            ServiceLifeYr = from.Number(),
            OverServiceLife = from.Number(),
            Importance = from.List(ReadMechanismImportance),
        };

    public static void Write(ValueWriter to, MechanismImportance value)
    {
        to.Choice(value.Mechanism);
        to.Single(value.SharePct);
    }

    public static MechanismImportance ReadMechanismImportance(ValueReader from) =>
        new(Mechanism: from.Choice<Mechanisms>(), SharePct: from.Single());
}
