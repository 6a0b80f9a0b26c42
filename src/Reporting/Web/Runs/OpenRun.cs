using System.Diagnostics.CodeAnalysis;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Reporting.Catchments;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Roads;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Reporting.Web.Lists;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Web.Runs;

/// <summary>
/// A complete run. Each part is read when first asked for, by one request at a time, and again if that failed.
/// </summary>
internal sealed class OpenRun(Store store, Run run)
{
    private RunInputs? inputs;
    private RunSummary? summary;
    private ListIndex? index;
    private Assessor? assessor;
    private ListPlaces? places;
    private SortedRanks? lastSorted;
    private object? gate;

    public Run Run => run;

    public RunInputs Inputs => Once(ref inputs, () => store.Runs.Inputs(run.Id));

    public RunSummary Summary => Once(ref summary, () => RunSummary.Load(store, run.Id));

    public ListIndex Index => Once(ref index, () => new ListIndex(store.Queries.Keys(run)));

    public ListPlaces Places => Once(ref places, () => new ListPlaces(store.Queries.Values(run, ListPlaces.Columns)));

    /// <summary>The columns of <c>priorities.csv</c> that the store has.</summary>
    public IReadOnlyList<string> SortColumns =>
        field ??= [.. PriorityLayer.Fields.Select(column => column.Name).Intersect(store.Queries.Columns(run))];

    public RunTerrain? Terrain => field ??= RunTerrain.Open(store, run.Id);

    public RunRoads? Roads => field ??= RunRoads.Open(store, run.Id, UrgentIds());

    public bool HasBridges => Summary.Bridges > 0;

    public RowReader Rows => new(store, this);

    public Assessor Assessor => Once(ref assessor, () => new Assessor(Inputs.Method, Inputs.Day));

    public ListMatch Find(ListFilter filter, ListOrder order, int offset, int limit) =>
        Index.Find(filter, offset, limit, order == ListOrder.ByRank ? null : Sorted(order));

    public (CulvertProfile Profile, int Rank) Culvert(string? id)
    {
        if (id is null)
        {
            throw new RefusalException(400, new Phrase("Name the culvert with ?id=.", "Oppgi stikkrennen med ?id=."));
        }

        return
            Index.RankOf(id) is { } rank && store.Results.Culverts(run, [id]).FirstOrDefault() is var (record, stored)
            ? (StoredProfile.Of(Assessor, record, stored), rank)
            : throw new RefusalException(
                404,
                new Phrase($"Run {run.Id} has no culvert '{id}'.", $"Kjøring {run.Id} har ingen stikkrenne «{id}».")
            );
    }

    private IEnumerable<string> UrgentIds()
    {
        foreach (var rank in Index.Matches(new ListFilter([Priority.ActNow, Priority.ActSoon], [], null, null)))
        {
            yield return Index.IdAt(rank);
        }
    }

    // Only the last order is kept, which is enough to page through it.
    private int[] Sorted(ListOrder order)
    {
        if (lastSorted is { } kept && kept.Order == order)
        {
            return kept.Ranks;
        }

        var ranks = order.Sort(store.Queries.Values(run, order.Column).Select(row => row[0]));
        lastSorted = new SortedRanks(order, ranks);
        return ranks;
    }

    private T Once<T>([NotNull] ref T? part, Func<T?> read)
        where T : class =>
        LazyInitializer.EnsureInitialized(ref part, ref gate, () =>
            read() ?? throw new RefusalException(404, $"Run {run.Id} is no longer kept.")
        );

    private sealed record SortedRanks(ListOrder Order, int[] Ranks);
}
