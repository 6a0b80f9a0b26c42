using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Inputs.LossColumns;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>Makes the <see cref="Stakes"/> of a crossing, assuming what is absent and noting that it did.</summary>
internal sealed class StakesResolver(EconomySettings settings, double assumedLengthM)
{
    private const double AssumedStreamOverOpening = 3;

    private static readonly Column[] Needed =
    [
        CoreColumns.Network,
        CoverM,
        LengthM,
        ExposedTo,
        Condition,
        Problem,
        RoadWidthM,
        OverflowLengthM,
        StageDamage,
        EmbankmentColumns.FloodDurationH,
    ];

    private static readonly Column[] NeededOnRoads = [Aadt, DetourKm, HeavyPct, RoadSurface];

    /// <summary>A loss is never put on a guess where the owner wrote something that could not be read.</summary>
    public static bool IsReadable(Crossing crossing)
    {
        var record = crossing.Record;
        return !AnyInvalid(record, Needed)
            && !(
                crossing.Network == Model.Inputs.Network.Rail
                    ? record.IsInvalid(TrainsPerDay)
                    : AnyInvalid(record, NeededOnRoads)
            )
            && !(record.Has(StageDamage) && record.IsInvalid(StreamWidthM));
    }

    public Stakes Resolve(Crossing crossing, Notes notes)
    {
        var record = crossing.Record;
        var culvert = crossing.Culvert;
        var assumed = settings.Assumed;
        var damage = settings.Damage;
        var heightM = culvert?.Tallest.HeightM ?? notes.Assume(HeightM, assumed.HeightM);
        var coverM = NumberOr(record, CoverM, assumed.CoverM, notes, Caveats.LossRestsOnAssumedCover);
        var fill = new Fill(heightM + coverM, notes.NumberOr(record, RoadWidthM, assumed.RoadWidthM), damage.SideSlope);
        var surface =
            crossing.Network == Model.Inputs.Network.Rail
                ? DamagedSurface.Track
                : (DamagedSurface)notes.NumberOr(record, RoadSurface, (int)DamagedSurface.Paved);
        var lengthM = culvert?.Tallest.LengthM ?? notes.NumberOr(record, LengthM, assumedLengthM);
        var overflowLengthM = notes.NumberOr(record, OverflowLengthM, assumed.OverflowLengthM);
        var floodH = notes.NumberOr(record, EmbankmentColumns.FloodDurationH, FloodDuration.AssumedH(record, assumed));
        return new Stakes
        {
            Settings = damage,
            Fill = fill,
            Surface = surface,

            // By the cover and not the whole height, or a smaller barrel would shorten the closure.
            RebuildingDays =
                damage.RebuildingDays + (damage.RebuildingDaysPerM * Math.Max(0, coverM - damage.LowFillCoverM)),
            OverflowLengthM = overflowLengthM,
            Overflow = new FlowOverFill(overflowLengthM, floodH, damage),
            Tariff = TariffAt(record, surface, lengthM * (culvert is null ? heightM : SizeM(culvert)), notes),
            Upstream = UpstreamOf(crossing, notes),
        };
    }

    /// <summary>The mean of height and width, summed over the barrels.</summary>
    public static double SizeM(Culvert culvert)
    {
        var sizeM = 0.0;
        for (var i = 0; i < culvert.Barrels.Count; i++)
        {
            sizeM += culvert.Barrels[i].Count * (culvert.Barrels[i].HeightM + culvert.Barrels[i].WidthM) / 2;
        }

        return sizeM;
    }

    private static UpstreamProperty? UpstreamOf(Crossing crossing, Notes notes)
    {
        if (crossing.Culvert is not { } culvert || crossing.Record.Curve(StageDamage) is not { } curve)
        {
            return null;
        }

        var assumedM = AssumedStreamOverOpening * culvert.Barrels.Sum(barrel => barrel.Count * barrel.WidthM);
        return new(curve, notes.NumberOr(crossing.Record, StreamWidthM, assumedM), culvert.TailwaterM);
    }

    private static bool AnyInvalid(CulvertRecord record, Column[] columns)
    {
        foreach (var column in columns)
        {
            if (record.IsInvalid(column))
            {
                return true;
            }
        }

        return false;
    }

    private static double NumberOr(CulvertRecord record, Column column, double assumed, Notes notes, Caveats caveat)
    {
        if (record.Find(column) is { Origin: Origin.Recorded or Origin.Derived } known)
        {
            return known.Number;
        }

        // The record itself may hold an assumed value, such as the traffic of the road's class.
        notes.Warn(caveat);
        return notes.Assume(column, record.Number(column) ?? assumed);
    }

    private Tariff TariffAt(CulvertRecord record, DamagedSurface surface, double barrelM2, Notes notes)
    {
        var prices = settings.Prices;
        var assumed = settings.Assumed;
        var emergency = settings.Damage.EmergencyFactor;
        var surfacePerM2 = surface switch
        {
            DamagedSurface.Paved => prices.PavedPerM2,
            DamagedSurface.Unpaved => prices.UnpavedPerM2,
            _ => prices.TrackPerM2,
        };
        var repairs = new Tariff(
            prices.CallOut,
            emergency * prices.FillPerM3,
            emergency * surfacePerM2,
            emergency * prices.BarrelPerM2 * barrelM2,
            default,
            0
        );
        if (surface == DamagedSurface.Track)
        {
            var trains = NumberOr(record, TrainsPerDay, assumed.TrainsPerDay, notes, Caveats.LossRestsOnAssumedTraffic);
            return repairs with
            {
                ClosedHour = new(Trains: trains / 24 * settings.Traffic.TrainDelayH * prices.TrainHour),
            };
        }

        var traffic = new TrafficCosts(
            NumberOr(record, Aadt, assumed.AadtOf(record), notes, Caveats.LossRestsOnAssumedTraffic),
            settings.Traffic,
            prices
        );
        var detourKm = NumberOr(record, DetourKm, assumed.DetourKm, notes, Caveats.LossRestsOnAssumedTraffic);
        var heavyPct = detourKm > 0 ? notes.NumberOr(record, HeavyPct, assumed.HeavyPct) : 0;
        return repairs with { ClosedHour = traffic.Closed(detourKm, heavyPct), RoughRunning = traffic.RoughRunning() };
    }
}
