namespace RiskPipeline.Model.Roads;

/// <summary>A place in ten-millionths of a degree, about a centimetre: a country's roads then fit in memory.</summary>
public readonly record struct RoadVertex(int North, int East)
{
    public const double PerDegree = 1e7;

    public double Lat => North / PerDegree;

    public double Lon => East / PerDegree;

    public static RoadVertex At(double lat, double lon) =>
        new((int)Math.Round(lat * PerDegree), (int)Math.Round(lon * PerDegree));

    /// <summary>The place that lies a share of the way to another.</summary>
    public RoadVertex Towards(RoadVertex other, double share) =>
        new(
            (int)Math.Round(North + (share * ((double)other.North - North))),
            (int)Math.Round(East + (share * ((double)other.East - East)))
        );
}

/// <summary>The place on a line that is nearest to a point.</summary>
/// <param name="Segment">The index of the vertex before it.</param>
/// <param name="Share">How far it lies towards the next vertex, from 0 to 1.</param>
public readonly record struct Foot(double DistanceM, int Segment, double Share)
{
    public RoadVertex On(ReadOnlySpan<RoadVertex> line) => line[Segment].Towards(line[Segment + 1], Share);
}

/// <summary>Metres east and north of an origin, true for a few kilometres around it.</summary>
public readonly struct LocalPlane
{
    private readonly RoadVertex origin;

    /// <summary>The scales are the usual series for the length of a degree on WGS 84.</summary>
    public LocalPlane(RoadVertex origin)
    {
        this.origin = origin;
        var cos = Math.Cos(double.DegreesToRadians(origin.Lat));
        var cos2 = (2 * cos * cos) - 1;
        var cos3 = cos * ((2 * cos2) - 1);
        MetresPerNorth = (111_132.954 - (559.822 * cos2)) / RoadVertex.PerDegree;
        MetresPerEast = Math.Max(100, (111_412.84 * cos) - (93.5 * cos3)) / RoadVertex.PerDegree;
    }

    public double MetresPerNorth { get; }

    public double MetresPerEast { get; }

    public double EastM(RoadVertex place) => ((double)place.East - origin.East) * MetresPerEast;

    public double NorthM(RoadVertex place) => ((double)place.North - origin.North) * MetresPerNorth;

    public double DistanceM(RoadVertex from, RoadVertex to)
    {
        var eastM = EastM(to) - EastM(from);
        var northM = NorthM(to) - NorthM(from);
        return Math.Sqrt((eastM * eastM) + (northM * northM));
    }

    /// <summary>Clockwise from true north, from -180 to 180.</summary>
    public double BearingDeg(RoadVertex from, RoadVertex to) =>
        double.RadiansToDegrees(Math.Atan2(EastM(to) - EastM(from), NorthM(to) - NorthM(from)));

    public static double LengthM(ReadOnlySpan<RoadVertex> line)
    {
        var plane = new LocalPlane(line[0].Towards(line[^1], 0.5));
        var lengthM = 0.0;
        for (var i = 1; i < line.Length; i++)
        {
            lengthM += plane.DistanceM(line[i - 1], line[i]);
        }

        return lengthM;
    }

    /// <summary>The places where a line crosses the segment between two places.</summary>
    public static Foot[] Crossings(ReadOnlySpan<RoadVertex> line, RoadVertex from, RoadVertex to)
    {
        Foot[] found = [];
        for (var vertex = 1; vertex < line.Length; vertex++)
        {
            var before = Leftwards(from, to, line[vertex - 1]);
            var after = Leftwards(from, to, line[vertex]);
            if (before == after || before * after > 0)
            {
                continue;
            }

            if (Leftwards(line[vertex - 1], line[vertex], from) * Leftwards(line[vertex - 1], line[vertex], to) <= 0)
            {
                found = [.. found, new Foot(0, vertex - 1, before / (before - after))];
            }
        }

        return found;
    }

    /// <summary>Where a line, or a single point, comes nearest to the origin.</summary>
    public Foot Nearest(ReadOnlySpan<RoadVertex> line)
    {
        var x = EastM(line[0]);
        var y = NorthM(line[0]);
        var leastSquare = (x * x) + (y * y);
        var nearest = (Segment: 0, Share: 0.0);
        for (var i = 1; i < line.Length; i++)
        {
            var dx = EastM(line[i]) - x;
            var dy = NorthM(line[i]) - y;
            var ahead = -((x * dx) + (y * dy));
            if (ahead > 0)
            {
                var share = Math.Min(1, ahead / ((dx * dx) + (dy * dy)));
                var footX = x + (share * dx);
                var footY = y + (share * dy);
                var square = (footX * footX) + (footY * footY);
                if (square < leastSquare)
                {
                    leastSquare = square;
                    nearest = (i - 1, share);
                }
            }

            x += dx;
            y += dy;
        }

        return new Foot(Math.Sqrt(leastSquare), nearest.Segment, nearest.Share);
    }

    /// <summary>
    /// Positive to the left of the line through two places, and in proportion to the distance from it.
    /// </summary>
    private static double Leftwards(RoadVertex from, RoadVertex to, RoadVertex place) =>
        (((double)to.East - from.East) * ((double)place.North - from.North))
        - (((double)to.North - from.North) * ((double)place.East - from.East));
}

/// <summary>A rectangle of latitude and longitude.</summary>
public readonly record struct RoadBox(int South, int West, int North, int East)
{
    public static RoadBox Of(ReadOnlySpan<RoadVertex> places)
    {
        var box = Of(places[0]);
        foreach (var place in places)
        {
            box = box.With(Of(place));
        }

        return box;
    }

    public static RoadBox Of(RoadVertex place) => new(place.North, place.East, place.North, place.East);

    public static RoadBox Around(IEnumerable<RoadLine> lines) =>
        lines.Select(line => Of(line.Vertices)).Aggregate((all, next) => all.With(next));

    public RoadVertex Middle() => new RoadVertex(South, West).Towards(new(North, East), 0.5);

    public RoadBox With(RoadBox other) =>
        new(
            Math.Min(South, other.South),
            Math.Min(West, other.West),
            Math.Max(North, other.North),
            Math.Max(East, other.East)
        );

    /// <summary>A negative margin shrinks it.</summary>
    public RoadBox Grown(double marginM)
    {
        var plane = new LocalPlane(Middle());
        var north = marginM / plane.MetresPerNorth;
        var east = marginM / plane.MetresPerEast;
        return new(
            Limit(South - north, 90),
            Limit(West - east, 180),
            Limit(North + north, 90),
            Limit(East + east, 180)
        );
    }

    public bool Meets(RoadBox other) =>
        South <= other.North && other.South <= North && West <= other.East && other.West <= East;

    private static int Limit(double units, double degrees) =>
        (int)Math.Round(Math.Clamp(units, -degrees * RoadVertex.PerDegree, degrees * RoadVertex.PerDegree));
}
