namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Each record is read in the order in which it is written. See <see cref="StoredResults"/>.</summary>
internal static class StoredEmbankments
{
    public static void Write(ValueWriter to, CheckResult value)
    {
        to.Choice(value.Kind);
        to.Choice(value.Verdict);
        to.Number(value.Margin);
        to.List(value.Figures, Write);
        to.ColumnIds(value.Missing);
        to.List(value.Assumed, StoredAssessments.Write);
    }

    public static CheckResult ReadCheckResult(ValueReader from) =>
        new()
        {
            Kind = from.Choice<CheckKind>(),
            Verdict = from.Choice<CheckVerdict>(),
            Margin = from.OptionalNumber(),
            Figures = from.List(ReadCheckFigure),
            Missing = from.ColumnIds(),
            Assumed = from.List(StoredAssessments.ReadAssumption),
        };

    public static void Write(ValueWriter to, CheckFigure value)
    {
        to.Choice(value.Kind);
        to.Number(value.Value);
    }

    public static CheckFigure ReadCheckFigure(ValueReader from) =>
        new(Kind: from.Choice<FigureKind>(), Value: from.Number());
}
