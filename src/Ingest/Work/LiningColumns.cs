using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Ingest.Work;

/// <summary>The columns that a new outlet lining is recorded in.</summary>
internal static class LiningColumns
{
    public static readonly Column Kind = Columns.ByName("lining")!;
    public static readonly Column SizeM = Columns.ByName("lining_size_m")!;
}
