using RiskPipeline.Compute.Methods.Cascades;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Runs;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Work;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Compute.Cascades;

/// <summary>
/// Gives each culvert that passes water to or from others the records of those. It needs no method's settings, so what
/// it derives serves any later scenario.
/// </summary>
public sealed class CascadeStage(Store store) : DerivationStage
{
    public const string StageName = "cascades";

    private const int MostIdsInMessage = 6;

    public override string Name => StageName;

    public override bool IsNeeded(RunInputs inputs) =>
        inputs.HasOverflows || inputs.Grids.Any(grid => grid.Role == GridRoles.Terrain);

    public override WorkResult Work(WorkItem item, CancellationToken cancellation)
    {
        Dictionary<string, Entry> named = [];
        foreach (var (_, record) in Records(item.RunId, cancellation))
        {
            if (Neighbourhoods.ReceiverOf(record) is not null)
            {
                named[record.Id] = record.Find(TerrainColumns.OverflowsTo)!.Value;
            }
        }

        if (named.Count == 0)
        {
            return new();
        }

        var receiverIds = named.Values.Select(entry => entry.Text).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var members = Records(item.RunId, cancellation)
            .Where(found => named.ContainsKey(found.Record.Id) || receiverIds.Contains(found.Record.Id))
            .ToDictionary(found => found.Record.Id, found => (found.Batch, Packed: NeighbourText.Pack(found.Record)));
        var alike = members
            .Keys.GroupBy(id => id, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(ids => ids.Key, ids => ids.ToDictionary(id => id), StringComparer.OrdinalIgnoreCase);
        string? ReceiverId(Entry entry) =>
            alike.TryGetValue(entry.Text!, out var ids) ? Neighbourhoods.Resolve(entry.Text, ids) : null;
        var usable = named.ToLookup(link => ReceiverId(link.Value) is { } id && id != link.Key);
        var network = new Neighbourhoods(usable[true].ToDictionary(link => link.Key, link => ReceiverId(link.Value)!));

        var sources = store.Runs.Inputs(item.RunId)?.Sources ?? [];
        Finding Warn(string id, Phrase message) =>
            Finding.Of(
                sources.ElementAtOrDefault(named[id].From.Source)?.Name ?? "",
                named[id].From.Row > 0 ? named[id].From.Row : null,
                id,
                TerrainColumns.OverflowsTo.Name,
                Severity.Warning,
                message
            );

        var ownersCycles = network.Cycles().Where(cycle => cycle.Exists(id => named[id].Origin == Origin.Recorded));
        return new()
        {
            Derived = Derive(network, members),
            Findings =
            [
                .. usable[false].Select(link => Warn(link.Key, WhyUnusable(link.Key, link.Value.Text!))),
                .. ownersCycles.Select(cycle =>
                    Warn(cycle.First(id => named[id].Origin == Origin.Recorded), Describe(cycle))
                ),
            ],
        };
    }

    private static Phrase WhyUnusable(string id, string receiver)
    {
        var quoted = receiver[..Math.Min(receiver.Length, 80)];
        return id == receiver
            ? new Phrase(
                "the culvert overflows to itself, so its overflow reaches no other",
                "stikkrenna er oppgitt å renne over til seg selv, så overløpet når ingen annen"
            )
            : Say(
                $"'{quoted}' is no culvert of the list, so it is not followed",
                $"«{quoted}» er ikke en stikkrenne på listen, så overløpet følges ikke dit"
            );
    }

    private static Phrase Describe(List<string> cycle)
    {
        string[] shown = cycle.Count > MostIdsInMessage ? [.. cycle.Take(MostIdsInMessage), "…"] : [.. cycle];
        var circle = $"{string.Join(" → ", shown)} → {cycle[0]}";
        return Say(
            $"the overflow runs in a circle ({circle}). These are taken to share "
                + $"a pond, in which none helps another to pass",
            $"overløpet går i ring ({circle}). Disse regnes å dele ett " + $"magasin, der ingen avlaster de andre"
        );
    }

    private static List<DerivedBatch> Derive(
        Neighbourhoods network,
        Dictionary<string, (int Batch, string Packed)> members
    )
    {
        // The members of a short chain share one text.
        Dictionary<string, string> texts = [];
        CulvertRecord Neighbours(string id)
        {
            var (ids, isCut) = network.Around(id);
            var key = $"{isCut}\n{string.Join('\n', ids)}";
            if (!texts.TryGetValue(key, out var text))
            {
                text = texts[key] = NeighbourText.Join(ids.Select(member => members[member].Packed), isCut);
            }

            return new(id, [new Entry(RoadColumns.OverflowNeighbours, 0, text, Origin.Derived)]);
        }

        return
        [
            .. members
                .Where(member => network.Holds(member.Key))
                .GroupBy(member => member.Value.Batch, member => member.Key)
                .Select(batch => new DerivedBatch(batch.Key, [.. batch.Select(Neighbours)])),
        ];
    }

    private IEnumerable<(int Batch, CulvertRecord Record)> Records(long runId, CancellationToken cancellation)
    {
        var count = store.Snapshots.BatchCount(runId);
        for (var batch = 0; batch < count; batch++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var record in store.Snapshots.ReadBatch(runId, batch))
            {
                yield return (batch, record);
            }
        }
    }
}
