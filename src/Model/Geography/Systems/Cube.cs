namespace RiskPipeline.Model.Geography.Systems;

/// <summary>A cell of a grid in space, which unlike one in degrees has the same size everywhere.</summary>
public readonly record struct Cube(int X, int Y, int Z)
{
    public static Cube Of(LatLon place, double sideM)
    {
        var (x, y, z) = place.InSpace();
        return new((int)Math.Floor(x / sideM), (int)Math.Floor(y / sideM), (int)Math.Floor(z / sideM));
    }

    /// <summary>This cube and those up to so many steps away along each axis.</summary>
    public IEnumerable<Cube> Around(int steps)
    {
        for (var x = X - steps; x <= X + steps; x++)
        {
            for (var y = Y - steps; y <= Y + steps; y++)
            {
                for (var z = Z - steps; z <= Z + steps; z++)
                {
                    yield return new(x, y, z);
                }
            }
        }
    }
}
