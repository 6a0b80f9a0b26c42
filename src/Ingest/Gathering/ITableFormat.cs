using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Gathering;

/// <summary>One kind of table, whatever file it comes in.</summary>
internal interface ITableFormat
{
    /// <summary>The score of a header that only this format has, which no count of native columns reaches.</summary>
    const int Certain = 100_000;

    /// <summary>
    /// How well the header fits: zero if not at all, and otherwise more for each heading that is known.
    /// </summary>
    int Score(HeadedTable table);

    /// <summary>Why a table that fits is not to be read, or null.</summary>
    Phrase? Refusal(HeadedTable table) => null;

    void Read(HeadedTable table, Source source);
}
