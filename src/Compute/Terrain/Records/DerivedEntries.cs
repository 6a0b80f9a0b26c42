using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Compute.Terrain.Records;

/// <summary>The values that a catchment offers to fill a record's gaps.</summary>
internal sealed class DerivedEntries(LandCoverTable landCover, double? regionalRunoffLSKm2)
{
    /// <summary>Two areas that differ by more are not the same stream's.</summary>
    public const double SameStreamFactor = 2;

    /// <summary>A catchment with no fall at all would never deliver its flood.</summary>
    private const double LeastSlope = 0.001;

    /// <summary>Null where there is nothing to offer.</summary>
    public CulvertRecord? For(CulvertRecord record, Catchment? catchment)
    {
        var entries = new List<Entry>();
        if (catchment is not null)
        {
            var means = Means(record, catchment).ToList();
            var curveNumber = record.Number(FloodColumns.CurveNumber)
                ?? means.Find(mean => mean.Column == FloodColumns.CurveNumber).Number;
            IEnumerable<(Column Column, double? Number)> numbers =
            [
                .. Area(record, catchment),
                .. FlowPath(record, catchment, curveNumber),
                .. means,
                .. Geometry(catchment),
            ];
            entries.AddRange(
                numbers
                    .Where(value => value.Number is { } number && value.Column.Possible.Contains(number))
                    .Select(value => new Entry(value.Column, value.Number!.Value, Origin: Origin.Derived))
            );
            entries.AddRange(Texts(record, catchment));
        }

        if (regionalRunoffLSKm2 is { } runoff)
        {
            entries.Add(new Entry(FloodColumns.RunoffLSKm2, runoff, Origin: Origin.Assumed));
        }

        // An owner's figure wins even where its unit had to be assumed.
        entries.RemoveAll(entry => record.Find(entry.Column) is not null);

        // Where two offer the same column, the first is the better.
        return entries.Count == 0 ? null : new CulvertRecord(record.Id, [.. entries.DistinctBy(entry => entry.Column)]);
    }

    public static bool AreSameStream(double oneKm2, double otherKm2) =>
        Math.Max(oneKm2, otherKm2) <= SameStreamFactor * Math.Min(oneKm2, otherKm2);

    private static bool DescribesRecordedArea(CulvertRecord record, Catchment catchment) =>
        record.Number(FloodColumns.AreaKm2) is not { } recordedKm2 || AreSameStream(recordedKm2, catchment.AreaKm2);

    private static IEnumerable<(Column Column, double? Number)> Area(CulvertRecord record, Catchment catchment)
    {
        // The doubt belongs to the derived area, and must not be cast on a recorded one.
        if (record.Find(FloodColumns.AreaKm2) is null)
        {
            var leastKm2 = FloodColumns.AreaKm2.Possible.Low;
            yield return (FloodColumns.AreaKm2, Math.Max(leastKm2, catchment.AreaKm2));
            yield return (TerrainColumns.AreaLowKm2, Math.Max(leastKm2, catchment.AreaLowKm2));
            yield return (TerrainColumns.AreaHighKm2, Math.Max(leastKm2, catchment.AreaHighKm2));
            yield return (TerrainColumns.AtEdge, catchment.IsAtEdge ? 1 : 0);
            yield return (TerrainColumns.MovedM, catchment.MovedM);
            yield return (TerrainColumns.PositionDoubt, (int?)catchment.Doubt);
            yield return (TerrainColumns.FlowSharePct, catchment.FlowSharePct);
        }
    }

    private static IEnumerable<(Column Column, double? Number)> FlowPath(
        CulvertRecord record,
        Catchment catchment,
        double? curveNumber
    )
    {
        if (!DescribesRecordedArea(record, catchment))
        {
            yield break;
        }

        // A path is measured between the cells' centres, and so is 0 in a catchment of one cell.
        var halfSideM = Math.Round(Math.Sqrt(catchment.AreaKm2) * 1000 / 2, 1);
        var lengthM = record.Number(FloodColumns.FlowLengthM)
            ?? Math.Max(1, Math.Max(catchment.FlowLengthM, halfSideM));
        yield return (FloodColumns.FlowLengthM, lengthM);

        var landSlope = Array.Find(catchment.Means, mean => mean.Name == TerrainGrids.SlopeRole)?.Value;
        var hasFall = catchment.FallM is not null || record.Find(FloodColumns.CatchmentFallM) is not null;
        if (!hasFall && landSlope is { } slope && curveNumber is { } number)
        {
            var timeH = Math.Round(WatershedLag.ConcentrationTimeH(lengthM, number, slope), 3);
            yield return (
                FloodColumns.ConcentrationTimeH,
                Math.Max(timeH, FloodColumns.ConcentrationTimeH.Possible.Low)
            );
        }
        else if ((catchment.FallM ?? (landSlope * lengthM)) is { } fallM)
        {
            var leastM = Math.Max(FloodColumns.CatchmentFallM.Possible.Low, LeastSlope * lengthM);
            yield return (FloodColumns.CatchmentFallM, Math.Round(Math.Max(fallM, leastM), 2));
        }
    }

    private IEnumerable<(Column Column, double? Number)> Means(CulvertRecord record, Catchment catchment)
    {
        var means = catchment.Means.ToDictionary(mean => mean.Name, mean => mean.Value);
        if (!DescribesRecordedArea(record, catchment))
        {
            // Rain and runoff are much the same nearby, but another stream's lakes would damp a flood that they never
            // see.
            means.Remove(FloodColumns.LakePct.Name);
        }

        foreach (var (name, value) in means)
        {
            if (Columns.ByName(name) is { } column)
            {
                yield return (column, Math.Round(value, 4));
            }
        }

        if (means.ContainsKey(TerrainColumns.LandCover[0].Column.Name))
        {
            double Weighted(Func<string, double> valueOf) =>
                Math.Round(
                    TerrainColumns.LandCover.Sum(share => means[share.Column.Name] * valueOf(share.Class)) / 100,
                    4
                );
            yield return (FloodColumns.RunoffCoefficient, Weighted(landCover.RunoffCoefficientOf));
            yield return (FloodColumns.CurveNumber, Weighted(landCover.CurveNumberOf));
        }
    }

    private static IEnumerable<(Column Column, double? Number)> Geometry(Catchment catchment)
    {
        // A steeper line from toe to toe means that the barrel ends high up the fill, where the grid cannot see it.
        var isUsualSlope = catchment.Slope <= CoreColumns.Slope.Usual?.High;
        yield return (CoreColumns.CoverM, catchment.CoverM);
        yield return (CoreColumns.LengthM, catchment.LengthM);
        yield return (CoreColumns.Slope, isUsualSlope ? catchment.Slope : null);
        yield return (TerrainColumns.SpillLevelM, catchment.SpillLevelM);
        yield return (TerrainColumns.OverflowPath, (int?)catchment.OverflowPath);
        yield return (TerrainColumns.OverflowWayM, catchment.OverflowWayM);
    }

    private static IEnumerable<Entry> Texts(CulvertRecord record, Catchment catchment)
    {
        if (catchment.OverflowsTo is { } receiver)
        {
            yield return new Entry(TerrainColumns.OverflowsTo, 0, receiver, Origin.Derived);
        }

        if (catchment.PondCurve is { } curve && record.Find(EmbankmentColumns.PondAreaM2) is null)
        {
            yield return new Entry(EmbankmentColumns.PondVolumeM3, 0, curve, Origin.Derived);
        }
    }
}
