namespace RiskPipeline.Ingest.Cells;

internal static class Sureness
{
    /// <summary>
    /// The origin by which an entry stands against another. A measurement whose unit was guessed is marked as assumed,
    /// but another that contradicts it is still a conflict. Only a slope's guess is weak enough to give way.
    /// </summary>
    public static Origin Of(Entry entry) =>
        entry is { Origin: Origin.Assumed, Column.Kind: ColumnKind.Number } && entry.Column != CoreColumns.Slope
            ? Origin.Recorded
            : entry.Origin;
}
