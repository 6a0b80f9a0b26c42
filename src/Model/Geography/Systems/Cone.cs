namespace RiskPipeline.Model.Geography.Systems;

/// <summary>What conic projections share: parallels are arcs about an apex. Snyder, chapter 14.</summary>
/// <param name="Constant">The map angle per angle of longitude. It and all radii are negative in the south.</param>
internal readonly record struct Cone(double Constant, double OriginRadiusM)
{
    public MapPoint Unroll(double radiusM, double lon)
    {
        var (sin, cos) = Math.SinCos(Constant * lon);
        return new(radiusM * sin, OriginRadiusM - (radiusM * cos));
    }

    public (double RadiusM, double Lon) Roll(MapPoint point)
    {
        var sign = double.CopySign(1, Constant);
        var belowApexM = OriginRadiusM - point.Y;
        return (sign * double.Hypot(point.X, belowApexM), Math.Atan2(sign * point.X, sign * belowApexM) / Constant);
    }
}
