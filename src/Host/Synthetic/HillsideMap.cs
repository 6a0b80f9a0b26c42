using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Host.Synthetic;

/// <summary>A place on the invented hillside, in metres along the valley and up the slope.</summary>
internal readonly record struct HillPoint(double AlongM, double UpM);

/// <summary>
/// Lays the hillside on the map, turned and with winding roads and streams. It uses only a rotation and two shears,
/// which all keep areas, so a rectangle of the hillside has its plain area on the map too.
/// </summary>
internal sealed class HillsideMap(Random random)
{
    public const int Epsg = 25833;

    private static readonly MapPoint Origin = new(240_000, 6_830_000);

    private readonly (double Sin, double Cos) turn = Math.SinCos(double.DegreesToRadians(random.Between(10, 30)));
    private readonly double roadPhase = random.Between(0, Math.Tau);
    private readonly double streamPhase = random.Between(0, Math.Tau);

    public HillPoint FromMap(double x, double y)
    {
        var eastM = x - Origin.X;
        var northM = y - Origin.Y;
        var straightAlongM = (eastM * turn.Cos) + (northM * turn.Sin);
        var upM = (northM * turn.Cos) - (eastM * turn.Sin) + RoadSwingM(straightAlongM);
        return new HillPoint(straightAlongM + StreamSwingM(upM), upM);
    }

    public MapPoint ToMap(HillPoint point)
    {
        var alongM = point.AlongM - StreamSwingM(point.UpM);
        var upM = point.UpM - RoadSwingM(alongM);
        return new MapPoint(
            Origin.X + (alongM * turn.Cos) - (upM * turn.Sin),
            Origin.Y + (alongM * turn.Sin) + (upM * turn.Cos)
        );
    }

    private double RoadSwingM(double alongM) => 45 * Math.Sin((alongM / 230) + roadPhase);

    private double StreamSwingM(double upM) => 18 * Math.Sin((upM / 95) + streamPhase);
}
