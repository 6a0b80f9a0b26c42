using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Roads;
using RiskPipeline.Model.Settings;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>Gives each culvert its place on the network and its way round, as the culverts pass in id order.</summary>
public sealed class CulvertDetours(
    RoadNetwork network,
    IReadOnlyList<Waterway> waterways,
    RoadSettings settings,
    Action<string, byte[]> attach
)
{
    private readonly CulvertPlacer placer = new(network, settings);
    private readonly Closures closures = new(network, settings, attach);
    private readonly WaterCrossings crossings = new(network, waterways);
    private int clipped;
    private int offRoad;
    private int unplaced;

    /// <summary>By id, for culverts whose barrels are mapped together with the roads. Null is under no road.</summary>
    public required IReadOnlyDictionary<string, Placement?> KnownPlacements { get; init; }

    /// <summary>The source that derived values are credited to.</summary>
    public required Provenance From { get; init; }

    public CulvertRecord AddTo(CulvertRecord culvert, IEnumerable<RoadPoint> references)
    {
        var position = CulvertPlacer.PositionOf(culvert);
        var placement = KnownPlacements.TryGetValue(culvert.Id, out var known)
            ? known
            : placer.Place(culvert, references);
        CulvertDetour detour;
        if (placement is not null)
        {
            detour = closures.Of(culvert.Id, placement);
            clipped += detour.Status == DetourStatus.Unknown ? 1 : 0;
            position ??= network.Links[placement.Under.Line].At(placement.Under.Foot);
        }
        else if (position is not null)
        {
            detour = new(culvert.Id, DetourStatus.NoRoad);
            offRoad++;
        }
        else
        {
            detour = new(culvert.Id, DetourStatus.Unknown);
            unplaced++;
        }

        if (position is { } place)
        {
            crossings.NoteCulvert(place);
        }

        closures.Archive.Add(detour);
        var bearingDeg = placement is null ? (double?)null : placer.BearingDeg(placement.Under);
        var priced = HasAnotherRoadsTraffic(culvert, placement) ? new(culvert.Id, DetourStatus.Unknown) : detour;
        return RoadEntries.AddTo(culvert, priced, bearingDeg, settings.Aadt, From);
    }

    /// <summary>Stores what reports need, and returns warnings about the network as a whole.</summary>
    public IEnumerable<Phrase> Finish(bool hasOpenStreetMap)
    {
        var summary = new RoadSummary
        {
            DetoursOn = settings.DetoursOn,
            Links = network.Links.Count,
            LengthKm = Math.Round(network.Links.Sum(link => (double)link.LengthM) / 1000, 1),
            HasOpenStreetMap = hasOpenStreetMap,
            HasStreams = waterways.Count > 0,
        };
        closures.Archive.Finish(summary, crossings.Unrecorded());

        (int Count, Phrase Cause)[] doubts =
        [
            (
                clipped,
                new Phrase(
                    "the way round is unknown, since the road may go on beyond the "
                        + "network's files. Add the neighbouring areas",
                    "er omkjøringen ukjent, siden vegen kan fortsette utenfor " + "vegnettfilene. Legg til naboområdene"
                )
            ),
            (offRoad, new Phrase("no road was found in the network", "ble det ikke funnet noen veg i vegnettet")),
            (
                unplaced,
                new Phrase(
                    "the way round is unknown, since they have no position",
                    "er omkjøringen ukjent, siden posisjonen mangler"
                )
            ),
        ];
        return doubts
            .Where(doubt => doubt.Count > 0)
            .Select(doubt =>
                Say(
                    $"for {doubt.Count} of the culverts {doubt.Cause}",
                    $"for {doubt.Count} av stikkrennene {doubt.Cause}"
                )
            );
    }

    /// <summary>
    /// A main road's culvert can lie under a side road, and still have the main road's traffic on record. That traffic
    /// does not take the side road's detour, and is not cut off with it.
    /// </summary>
    private bool HasAnotherRoadsTraffic(CulvertRecord culvert, Placement? placement) =>
        placement is not null
        && culvert.Has(CoreColumns.Aadt)
        && network.Names.AreOtherRoads(culvert.Text(CoreColumns.Route), network.Links[placement.Under.Line].Road);
}
