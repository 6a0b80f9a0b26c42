using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Routes;

namespace RiskPipeline.Reporting.Html;

/// <summary>One value that an assessment used.</summary>
/// <param name="Barrel">From 1. Null for the whole crossing, and where all its barrels are alike.</param>
/// <param name="Replaced">What is on record, where that could not be used as it stands.</param>
internal readonly record struct UsedInput(Entry Entry, int? Barrel, Entry? Replaced);

/// <summary>The inputs of a sheet: each once, with the value that was used.</summary>
internal static class UsedInputs
{
    private static readonly Assessor Screening = new(new() { Depth = Depth.Screening });

    private static readonly Column[] OfOpening = [CoreColumns.Shape, CoreColumns.HeightM, CoreColumns.WidthM];

    /// <summary>The cover and the rack are the crossing's, whichever barrel they were recorded with.</summary>
    private static readonly Column[] OfEachBarrel =
    [
        .. CoreColumns.OfBarrel.Except([CoreColumns.CoverM, CoreColumns.Rack]),
    ];

    /// <summary>The figure of a culvert with a size and no usable flood.</summary>
    public static double? CriticalAreaKm2(Assessment culvert) =>
        culvert.IsAssessed() ? null : culvert.Core.CriticalAreaKm2;

    public static IEnumerable<UsedInput> Of(CulvertProfile profile)
    {
        var record = profile.Record;
        var assumed = profile.Assessment.Assumed;
        if (record.OtherBarrels.Count == 0)
        {
            return Of(record, assumed, null);
        }

        var ofCrossing = Of(record, assumed, null).Where(input => !OfEachBarrel.Contains(input.Entry.Column));
        var ofBarrels =
            from barrel in record.OtherBarrels.Prepend(record).Index()
            from input in Of(barrel.Item, AssumedFor(barrel.Item, assumed), barrel.Index + 1)
            where OfEachBarrel.Contains(input.Entry.Column)
            where input.Entry is not { Number: 1 } one || one.Column != CoreColumns.Barrels
            select input;
        return ofBarrels.Concat(ofCrossing);
    }

    /// <summary>Whether only flood methods that did not decide read a column.</summary>
    public static bool IsOfOtherFlood(Column column, FloodMethod? deciding)
    {
        var isRain = column == FloodColumns.CurveNumber || FloodColumns.RainfallsMm.Any(rain => rain.Column == column);
        var isRational = column == FloodColumns.RunoffCoefficient || column == FloodColumns.IdfStation;
        var isTiming =
            column == FloodColumns.ConcentrationTimeH
            || column == FloodColumns.FlowLengthM
            || column == FloodColumns.CatchmentFallM;
        return deciding switch
        {
            FloodMethod.Nifs or FloodMethod.Gauges or FloodMethod.Quantiles => isRain || isRational || isTiming,
            FloodMethod.Rational => isRain,
            _ => false,
        };
    }

    private static IEnumerable<UsedInput> Of(CulvertRecord record, IEnumerable<Assumption> assumed, int? barrel)
    {
        var standIns = assumed.ToDictionary(
            one => one.Column,
            one => new Entry(one.Column, one.Number, Origin: Origin.Assumed)
        );
        foreach (var entry in record.Entries.ToArray().OrderBy(entry => entry.Column.Id))
        {
            var isReplaced = standIns.Remove(entry.Column, out var standIn) && entry.Origin != Origin.Assumed;
            yield return isReplaced ? new(standIn, barrel, entry) : new(entry, barrel, null);
        }

        foreach (var standIn in standIns.Values)
        {
            yield return new(standIn, barrel, null);
        }
    }

    /// <summary>An assessment lists each assumed column once, and does not say for which barrel.</summary>
    private static IEnumerable<Assumption> AssumedFor(CulvertRecord barrel, Assumption[] all) =>
        Screening
            .Assess(new CulvertRecord(barrel.Id, [.. barrel.Entries]))
            .Assumed.Where(one => OfOpening.Contains(one.Column))
            .Concat(all.Where(one => !OfOpening.Contains(one.Column) && !barrel.Has(one.Column)));
}
