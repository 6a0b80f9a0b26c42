using RiskPipeline.Compute.Methods.Cascades;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Runs;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Snapshots;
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

        // Encoded, a record takes a fifth of the memory.
        var members = Records(item.RunId, cancellation)
            .Where(found => named.ContainsKey(found.Record.Id) || receiverIds.Contains(found.Record.Id))
            .ToDictionary(found => found.Record.Id, found => (found.Batch, Packed: RecordCodec.Encode(found.Record)));
        var alike = members.Keys.ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
        string? ReceiverId(Entry entry) => Neighbourhoods.Resolve(entry.Text, alike[entry.Text!]);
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
            $"overløpet går i ring ({circle}). Disse regnes å dele ett magasin, der ingen avlaster de andre"
        );
    }

    /// <summary>One batch at a time, whose culverts share the records of their neighbours.</summary>
    private static IEnumerable<DerivedBatch> Derive(
        Neighbourhoods network,
        Dictionary<string, (int Batch, byte[] Packed)> members
    )
    {
        foreach (var batch in members.Keys.Where(network.Holds).GroupBy(id => members[id].Batch))
        {
            Dictionary<string, CulvertRecord> decoded = [];
            CulvertRecord RecordOf(string id) =>
                decoded.GetValueOrDefault(id) ?? (decoded[id] = RecordCodec.Decode(members[id].Packed));
            yield return new(
                batch.Key,
                [.. batch.Select(id => new CulvertRecord(id, []) { Neighbours = network.Around(id, RecordOf) })]
            );
        }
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
