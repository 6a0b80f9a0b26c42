namespace RiskPipeline.Model.Geography.Systems;

/// <param name="Z">NaN where there is no height.</param>
public readonly record struct Vertex(double X, double Y, double Z = double.NaN)
{
    public MapPoint Point => new(X, Y);
}
