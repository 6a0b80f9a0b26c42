namespace RiskPipeline.Model.Geography.Systems;

/// <summary>A projection's figures as a file gives them, some left out.</summary>
internal sealed class ProjectionParameters
{
    public double? OriginLatDeg { get; set; }

    public double? OriginLonDeg { get; set; }

    public double? FirstParallelDeg { get; set; }

    public double? SecondParallelDeg { get; set; }

    public double? AzimuthDeg { get; set; }

    /// <summary>The same angle on the map. Where it differs, the map is turned, and is not understood.</summary>
    public double? GridAzimuthDeg { get; set; }

    public double? Scale { get; set; }

    public double? FalseEastingM { get; set; }

    public double? FalseNorthingM { get; set; }

    public Definition? Define(Method method, double metresPerUnit)
    {
        if (OriginLonDeg is not { } originLonDeg || Math.Abs((AzimuthDeg - GridAzimuthDeg) ?? 0) > 1e-7)
        {
            return null;
        }

        // A cone with one parallel touches the earth at its origin.
        var isConic = method is Method.LambertConic or Method.AlbersConic;
        var firstParallelDeg = FirstParallelDeg ?? OriginLatDeg ?? 0;
        return new(method)
        {
            OriginLatDeg = OriginLatDeg ?? 0,
            OriginLonDeg = originLonDeg,
            FirstParallelDeg = isConic ? firstParallelDeg : 0,
            SecondParallelDeg = isConic ? SecondParallelDeg ?? firstParallelDeg : 0,
            AzimuthDeg = AzimuthDeg ?? 0,
            Scale = Scale ?? 1,
            FalseEastingM = FalseEastingM ?? 0,
            FalseNorthingM = FalseNorthingM ?? 0,
            MetresPerUnit = metresPerUnit,
        };
    }
}
