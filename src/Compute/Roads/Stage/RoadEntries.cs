using RiskPipeline.Compute.Roads.Crossings;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Compute.Roads.Stage;

/// <summary>Turns what the network says into values to lay over the records, and into warnings.</summary>
internal static class RoadEntries
{
    public static IEnumerable<Phrase> Warnings(IEnumerable<SiteDetour> sites) =>
        from count in sites.CountBy(site => site.Doubt)
        where count.Key != RoadDoubt.None
        orderby count.Key
        let cause = CauseOf(count.Key)
        select Say($"for {count.Value} of the culverts {cause}", $"for {count.Value} av stikkrennene {cause}");

    public static CulvertRecord Of(SiteDetour site)
    {
        var detour = site.Detour;
        List<Entry> entries = [];
        Add(RoadColumns.DetourStatus, (int)detour.Status);
        Add(RoadColumns.RoadBearingDeg, site.BearingDeg);
        Add(TerrainColumns.RoadDistanceM, site.DistanceM);
        Add(RoadColumns.RoadClass, (int?)detour.Class);
        Add(RoadColumns.EndToEndKm, detour.EndToEndKm);
        Add(RoadColumns.CutOffKm, detour.CutOffKm);
        Add(RoadColumns.RoadNotes, detour.Notes == RoadNotes.None ? null : (int)detour.Notes);
        if (detour.Stretch is { } stretch)
        {
            entries.Add(new(RoadColumns.RoadStretch, 0, stretch, Origin.Derived));
        }

        if (detour.Class is not (null or RoadClass.Rail))
        {
            // The column takes zero for no way round. An unknown one stays empty.
            Add(CoreColumns.DetourKm, detour.Status == DetourStatus.Isolated ? 0 : detour.DetourKm);
        }

        return new(detour.Id, [.. entries]);

        void Add(Column column, double? number)
        {
            if (number is { } known)
            {
                entries.Add(new(column, Math.Min(known, column.Possible.High), null, Origin.Derived));
            }
        }
    }

    private static Phrase CauseOf(RoadDoubt doubt) =>
        doubt switch
        {
            RoadDoubt.Clipped => new(
                "the way round is unknown, since the road may go on beyond the network's files. Add the neighbouring areas",
                "er omkjøringen ukjent, siden vegen kan fortsette utenfor vegnettfilene. Legg til naboområdene"
            ),
            RoadDoubt.NotInFiles => new(
                "the way round is unknown, since the network's files do not have their road where they lie",
                "er omkjøringen ukjent, siden vegnettfilene ikke har vegen deres der de ligger"
            ),
            RoadDoubt.OffRoad => new("no road was found in the network", "ble det ikke funnet noen veg i vegnettet"),
            _ => new(
                "the way round is unknown, since they have no position",
                "er omkjøringen ukjent, siden posisjonen mangler"
            ),
        };
}
