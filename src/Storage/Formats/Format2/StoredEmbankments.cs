namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Members are stored in the order in which they stand here. See <see cref="StoredResults"/>.</summary>
internal static class StoredEmbankments
{
    public static CheckResult Transfer(ValueCodec codec, CheckResult? value) =>
        new()
        {
            Kind = codec.Choice(value?.Kind),
            Verdict = codec.Choice(value?.Verdict),
            Margin = codec.OptionalNumber(value?.Margin),
            Figures = codec.List(value?.Figures, Transfer),
            Missing = codec.ColumnIds(value?.Missing),
            Assumed = codec.List(value?.Assumed, StoredAssessments.Transfer),
        };

    private static CheckFigure Transfer(ValueCodec codec, CheckFigure value) =>
        new(Kind: codec.Choice<FigureKind>(value.Kind), Value: codec.Number(value.Value));
}
