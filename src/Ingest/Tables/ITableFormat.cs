using RiskPipeline.Contracts.Settings;

namespace RiskPipeline.Ingest.Tables;

/// <summary>One kind of table, whatever file it comes in.</summary>
internal interface ITableFormat
{
    /// <summary>How well the header fits: zero if not at all, and otherwise more for each heading that is known.</summary>
    int Score(HeadedTable table, InputSettings settings);

    void Read(HeadedTable table, Source source);
}
