using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Tables;

internal static class IdColumn
{
    /// <summary>The surest first.</summary>
    public const string Headings =
        $"id|{CulvertId}|nvdb_id|vegobjekt_id|survey_id|objekt_id|objektnummer|objektnr|asset_id|ident";

    /// <summary>The headings that can only mean the culvert's id, and not the row's own.</summary>
    private const string CulvertId = "culvert_id|kulvert_id|stikkrenne_id";

    private static readonly Vocabulary<int?> Ranks = Headings
        .Split('|')
        .Index()
        .Aggregate(new Vocabulary<int?>(), (ranks, pair) => ranks.With(pair.Index, pair.Item));

    public static bool IsUsual(string header) => Ranks.Find(header) is not null;

    public static bool IsIn(HeadedTable table) => table.Headers.Any(header => RankOf(header, table) is not null);

    /// <summary>Takes the surest heading, but chooses between "id" and "culvert_id" in a table that has both.</summary>
    /// <param name="isJoining">
    /// The rows are inspections, catchments or the like, so that a plain id is their own number.
    /// </param>
    /// <param name="note">Is told of such a choice.</param>
    /// <returns>-1 where there is no id.</returns>
    public static int Choose(HeadedTable table, bool isJoining, Action<Phrase> note)
    {
        var headers = table.Headers;
        var ranks = Array.ConvertAll(headers, header => RankOf(header, table));
        var found = Enumerable
            .Range(0, headers.Length)
            .Where(i => ranks[i] is not null)
            .OrderBy(i => ranks[i])
            .ToList();
        if (found is not [var first, var other, ..] || ranks[first] != 0 || !new WordSet(CulvertId).Has(headers[other]))
        {
            return found.FirstOrDefault(-1);
        }

        var (used, unused) = isJoining ? (other, first) : (first, other);
        var choice = Say(
            $"'{headers[used]}' was taken as the culvert's id, and not "
                + $"'{headers[unused]}'. A mapping can choose the other",
            $"«{headers[used]}» ble brukt som stikkrennas id, ikke "
                + $"«{headers[unused]}». En kolonnekobling kan velge den andre"
        );
        note(choice);
        return used;
    }

    /// <summary>The lowest is the surest: -1 for a mapped heading, and 0 for a plain "id".</summary>
    private static int? RankOf(string header, HeadedTable table) =>
        table.MappingOf(header) switch
        {
            null => Ranks.Find(header),
            { Column: "id" } => -1,
            _ => null,
        };
}
