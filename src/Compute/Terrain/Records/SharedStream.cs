using RiskPipeline.Compute.Terrain.Catchments;

namespace RiskPipeline.Compute.Terrain.Records;

/// <summary>What a record's one barrel can take of a stream.</summary>
/// <param name="Conveyance">Its area times the root of its height, as an inlet's capacity grows.</param>
/// <param name="IsOpen">Whether it can be counted on: neither collapsed nor mostly blocked.</param>
internal sealed record TwinBarrel(double WidthM, double Conveyance, bool IsOpen)
{
    private const double MostBlockedPct = 50;

    /// <summary>
    /// Null where the size is unknown, or the record has several barrels, of which its neighbour may be one.
    /// </summary>
    public static TwinBarrel? Of(CulvertRecord record)
    {
        var diameterM = record.Number(CoreColumns.DiameterM);
        var isBox = record.Choice<Shape>(CoreColumns.Shape) == Shape.Box;
        var isPipe = record.Choice<Shape>(CoreColumns.Shape) is null or Shape.Pipe;
        if (
            record.OtherBarrels.Count > 0
            || record.Number(CoreColumns.Barrels) > 1
            || (diameterM ?? record.Number(CoreColumns.HeightM)) is not { } heightM
            || (diameterM ?? record.Number(CoreColumns.WidthM) ?? (isPipe ? heightM : null)) is not { } widthM
        )
        {
            return null;
        }

        var isCollapsed = record.Choice<Problems>(CoreColumns.Problem)?.HasFlag(Problems.Collapse) == true;
        Column[] blockages = [CoreColumns.BlockedInletPct, CoreColumns.BlockedBarrelPct];
        var blockedPct = blockages.Max(column => record.IsInvalid(column) ? 100 : record.Number(column) ?? 0);
        var areaM2 = heightM * widthM * (isBox ? 1 : Math.PI / 4);
        return new TwinBarrel(widthM, areaM2 * Math.Sqrt(heightM), !isCollapsed && blockedPct <= MostBlockedPct);
    }
}

/// <summary>
/// Divides a stream among records that are barrels of one crossing. If each passes with its share and its own blockage,
/// the crossing passes.
/// </summary>
internal static class SharedStream
{
    /// <summary>Null where the culvert takes the whole stream. Records that overlap count as one barrel.</summary>
    public static double? SharePct(CulvertRecord record, Beside[] neighbours, Func<string, TwinBarrel?> barrelOf)
    {
        if (TwinBarrel.Of(record) is not { } own)
        {
            return null;
        }

        List<(double AlongM, TwinBarrel Barrel)> row = [(0, own)];
        foreach (var (id, alongM) in neighbours)
        {
            if (
                barrelOf(id) is { } barrel
                && row.TrueForAll(other => Math.Abs(alongM - other.AlongM) > (barrel.WidthM + other.Barrel.WidthM) / 2)
            )
            {
                row.Add((alongM, barrel));
            }
        }

        var others = row.Skip(1).Where(other => other.Barrel.IsOpen).Sum(other => other.Barrel.Conveyance);
        return others > 0 ? Math.Max(1, Math.Round(100 * own.Conveyance / (own.Conveyance + others), 1)) : null;
    }
}
