using RiskPipeline.Compute.Terrain.Fills;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Compute.Terrain.Records;

/// <summary>Puts records on a grid, whatever its coordinate system.</summary>
internal sealed class Sites(Mosaic grid)
{
    /// <summary>A bearing is carried over to the grid by a step this long.</summary>
    private const double StepM = 10;

    /// <summary>Null where the record has no position, or lies beyond the grid's rectangle.</summary>
    public GridSite? Of(CulvertRecord record)
    {
        if (record.Number(CoreColumns.Lat) is not { } lat || record.Number(CoreColumns.Lon) is not { } lon)
        {
            return null;
        }

        var place = new LatLon(lat, lon);
        var (column, row) = OnGrid(place);
        if (!(column >= 0 && column < grid.Geometry.Width && row >= 0 && row < grid.Geometry.Height))
        {
            return null;
        }

        var barrelRad = GridBearingRad(place, record.Number(PlaceColumns.BearingDeg));
        var isBridge = BridgeColumns.IsBridge(record);
        bool? isWatercourse = record.Number(PlaceColumns.Watercourse) is { } word ? word > 0 : null;
        return new GridSite(record.Id, column, row)
        {
            BarrelRad = barrelRad,
            RoadRad = GridBearingRad(place, record.Number(RoadColumns.RoadBearingDeg)),
            LengthM = barrelRad is null ? null : record.Number(CoreColumns.LengthM),
            IsWatercourse = isBridge ? true : isWatercourse,
            IsBridge = isBridge,
            Route = record.Text(CoreColumns.Route),
        };
    }

    private (double Column, double Row) OnGrid(LatLon place)
    {
        var point = grid.System.FromLatLon(place);
        return (grid.Geometry.Column(point.X), grid.Geometry.Row(point.Y));
    }

    /// <summary>The grid's top is not true north: in eastern Finnmark, UTM 33 is off by 15°.</summary>
    private double? GridBearingRad(LatLon place, double? trueDeg)
    {
        if (trueDeg is not { } degrees)
        {
            return null;
        }

        var step = Offset.Towards(double.DegreesToRadians(degrees)) * StepM;
        var (eastM, northM) = LatLon.MetresPerDegree(place.Lat);
        var from = OnGrid(place);
        var to = OnGrid(new LatLon(place.Lat + (step.NorthM / northM), place.Lon + (step.EastM / eastM)));
        var (widthM, heightM) = grid.CellSizeM((int)from.Row);
        return Math.Atan2((to.Column - from.Column) * widthM, (from.Row - to.Row) * heightM);
    }
}
