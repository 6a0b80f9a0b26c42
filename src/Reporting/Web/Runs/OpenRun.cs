using System.Collections;
using System.Diagnostics.CodeAnalysis;
using BitFaster.Caching.Lru;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Reporting.Web.Lists;

namespace RiskPipeline.Reporting.Web.Runs;

/// <summary>
/// A complete run. Each part is read when first asked for, by one request at a time, and again if that failed.
/// </summary>
internal sealed class OpenRun(Store store, Run run) : IStoredRun
{
    private readonly ClassicLru<ListOrder, int[]> orders = new(3);
    private readonly ClassicLru<string, BitArray> subsets = new(100);
    private object? gate;

    public Run Run => run;

    public RunInputs Inputs => Once(ref field, () => store.Runs.Inputs(run.Id));

    public RunSummary Summary => Once(ref field, () => RunSummary.Load(store, run.Id));

    public ListIndex Index => Once(ref field, () => new ListIndex(store.Queries.Values(run, ListIndex.Columns)));

    /// <summary>The columns of <c>priorities.csv</c> that the store has.</summary>
    public IReadOnlyList<string> SortColumns =>
        field ??= [.. PriorityLayer.Fields.Select(column => column.Name).Intersect(store.Queries.Columns(run))];

    public RunTerrain? Terrain => field ??= RunTerrain.Open(store, run.Id);

    public RunRoads? Roads => field ??= RunRoads.Open(store, run.Id, UrgentIds());

    public Assessor Assessor => Once(ref field, () => new Assessor(Inputs.Method, Inputs.Day));

    /// <summary>The ranks of the culverts that a query's filters let through, in its order.</summary>
    public List<int> Find(IQueryCollection query)
    {
        var isListed = Index.Mark(new ListFilter(query).Admits);
        var order = ListOrder.From(query, SortColumns);
        if (query["only"].Text() is { } word)
        {
            isListed.And(subsets.GetOrAdd(word, Members));
        }

        var ranks = order == ListOrder.ByRank ? Index.Ranks : orders.GetOrAdd(order, Sorted);
        return [.. ranks.Where(rank => isListed[rank - 1])];
    }

    public IReadOnlyList<ListRow> Rows(IReadOnlyList<int> ranks, Language language) =>
        [
            .. ranks.Zip(store.Results.At(run, ranks, Index.IdAt), (rank, culvert) =>
                ListRow.Of(rank, culvert, Inputs, language)
            ),
        ];

    /// <summary>The columns of <c>priorities.csv</c>, as they were stored.</summary>
    public IEnumerable<Dictionary<string, object?>> StoredRows(IReadOnlyList<int> ranks) =>
        store.Queries.Rows(run, ranks).Select(row => SortColumns.ToDictionary(column => column, column => row[column]));

    public (CulvertProfile Profile, int Rank) Culvert(string? id)
    {
        if (id is null)
        {
            throw new RefusalException(400, "Name the culvert with ?id=.", "Oppgi stikkrennen med ?id=.");
        }

        return
            Index.RankOf(id) is { } rank && store.Results.Culverts(run, [id]).FirstOrDefault() is var (record, stored)
            ? (StoredProfile.Of(Assessor, record, stored), rank)
            : throw new RefusalException(
                404,
                $"Run {run.Id} has no culvert '{id}'.",
                $"Kjøring {run.Id} har ingen stikkrenne «{id}»."
            );
    }

    private IEnumerable<string> UrgentIds()
    {
        foreach (var rank in Index.Ranks.Where(rank => Index[rank].Priority is Priority.ActNow or Priority.ActSoon))
        {
            yield return Index.IdAt(rank);
        }
    }

    private int[] Sorted(ListOrder order) => order.Sort(store.Queries.Values(run, order.Column).Select(row => row[0]));

    /// <summary>It reads every result, and so finds just what the summary counted.</summary>
    private BitArray Members(string word)
    {
        var known = Subset.Of(Summary).ToList();
        var subset = known[Requests.Choice(word, "only", known.ConvertAll(one => one.Word))];
        var ids = store.Results.Read(run.Id).Where(subset.Holds).Select(culvert => culvert.Site.Id).ToHashSet();
        return Index.Mark(line => ids.Contains(line.Id));
    }

    private T Once<T>([NotNull] ref T? part, Func<T?> read)
        where T : class =>
        LazyInitializer.EnsureInitialized(ref part, ref gate, () =>
            read() ?? throw new RefusalException(404, $"Run {run.Id} is no longer kept.")
        );
}
