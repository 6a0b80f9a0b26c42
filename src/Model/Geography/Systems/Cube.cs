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
        var middle = this;
        return from x in Enumerable.Sequence(middle.X - steps, middle.X + steps, 1)
            from y in Enumerable.Sequence(middle.Y - steps, middle.Y + steps, 1)
            from z in Enumerable.Sequence(middle.Z - steps, middle.Z + steps, 1)
            select new Cube(x, y, z);
    }
}
