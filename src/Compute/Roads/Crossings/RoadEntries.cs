using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>Turns what the network says of a culvert into values of its record. Recorded values stand.</summary>
internal static class RoadEntries
{
    public static CulvertRecord AddTo(
        CulvertRecord culvert,
        CulvertDetour detour,
        double? bearingDeg,
        ClassTraffic traffic,
        Provenance from
    )
    {
        List<Entry> entries = [.. culvert.Entries];
        Add(RoadColumns.DetourStatus, (int)detour.Status);
        Add(RoadColumns.RoadBearingDeg, bearingDeg is { } exact ? Math.Round(exact, 1) : null);
        Add(RoadColumns.RoadClass, (int?)detour.Class);
        Add(RoadColumns.EndToEndKm, detour.EndToEndKm);
        Add(RoadColumns.CutOffKm, detour.CutOffKm);
        Add(RoadColumns.RoadNotes, detour.Notes == RoadNotes.None ? null : (int)detour.Notes);
        if (detour.Stretch is { } stretch && culvert.Find(RoadColumns.RoadStretch) is null)
        {
            entries.Add(new(RoadColumns.RoadStretch, 0, stretch, Origin.Derived, from));
        }

        if (detour.Class is { } kind and not RoadClass.Rail)
        {
            Add(CoreColumns.DetourKm, PricedKm(detour));
            Add(CoreColumns.Aadt, traffic.Of(kind), Origin.Assumed);
        }

        return new(culvert.Id, [.. entries], culvert.OtherBarrels);

        void Add(Column column, double? number, Origin origin = Origin.Derived)
        {
            if (number is { } known && culvert.Find(column) is null)
            {
                entries.Add(new(column, Math.Min(known, column.Possible.High), null, origin, from));
            }
        }
    }

    /// <summary>The column takes zero for no way round. An unknown one stays empty.</summary>
    private static double? PricedKm(CulvertDetour detour) =>
        detour.Status == DetourStatus.Isolated ? 0 : detour.DetourKm;
}
