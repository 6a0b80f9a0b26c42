namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Members are stored in the order in which they stand here. See <see cref="StoredResults"/>.</summary>
internal static class StoredReliability
{
    public static ReliabilityResult Transfer(ValueCodec codec, ReliabilityResult? value) =>
        new()
        {
            Index = codec.OptionalNumber(value?.Index),
            ReferencePeriodYr = codec.Number(value?.ReferencePeriodYr),
            Shares = codec.List(value?.Shares, Transfer),
        };

    private static UncertaintyShare Transfer(ValueCodec codec, UncertaintyShare value)
    {
        var source = codec.Choice<Uncertainty>(value.Source);
        codec.Padding(bytes: 3);
        return new(source, SharePct: codec.Single(value.SharePct));
    }

    public static FailureProbability Transfer(ValueCodec codec, FailureProbability? value) =>
        new()
        {
            AnnualByScenario = codec.List(value?.AnnualByScenario, static (codec, chance) => codec.Number(chance)),
            ServiceLifeYr = codec.Number(value?.ServiceLifeYr),
            OverServiceLife = codec.Number(value?.OverServiceLife),
            Importance = codec.List(value?.Importance, Transfer),
        };

    private static MechanismImportance Transfer(ValueCodec codec, MechanismImportance value) =>
        new(Mechanism: codec.Choice<Mechanisms>(value.Mechanism), SharePct: codec.Single(value.SharePct));
}
