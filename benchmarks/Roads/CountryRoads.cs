using RiskPipeline.Model.Roads;

namespace RiskPipeline.Benchmarks.Roads;

/// <param name="Nodes">The id of each vertex.</param>
internal sealed record Way(string Highway, string? Number, RoadVertex[] Vertices, long[] Nodes);

/// <summary>
/// An invented country in about Norway's proportions: numbered roads around squares of 10 km, local roads that leave
/// and rejoin them, and private dead ends, which are seven links in ten. A link has eight vertices.
/// </summary>
internal sealed class CountryRoads(int links)
{
    private const int LinksPerSide = 40;
    private const int LinksPerSquare = 2 * (LinksPerSide + (5 * 6) + (20 * 8));
    private const double LinkM = 250;
    private const int VerticesPerLink = 8;

    private readonly int squares = (int)Math.Ceiling(Math.Sqrt((double)links / LinksPerSquare));

    /// <summary>The same ways each time, with none held in memory.</summary>
    public IEnumerable<Way> Ways()
    {
        var sides =
            from row in Enumerable.Range(0, squares)
            from column in Enumerable.Range(0, squares)
            from isEastward in (bool[])[true, false]
            select Side(row, column, isEastward);
        return sides.SelectMany(ways => ways).Take(links);
    }

    private static IEnumerable<Way> Side(int row, int column, bool isEastward)
    {
        (double EastM, double NorthM) At(double along, double aside) =>
            isEastward
                ? (((column * LinksPerSide) + along) * LinkM, ((row * LinksPerSide) + aside) * LinkM)
                : (((column * LinksPerSide) + aside) * LinkM, ((row * LinksPerSide) + along) * LinkM);

        var number = isEastward ? $"F{row}" : $"F{1000 + column}";
        for (var step = 0; step < LinksPerSide; step++)
        {
            yield return Link("secondary", number, At(step, 0), At(step + 1, 0));
            if (step % 8 == 2)
            {
                (double, double)[] loop =
                [
                    At(step, 0),
                    .. Enumerable.Range(0, 5).Select(on => At(step + on, -1)),
                    At(step + 4, 0),
                ];
                foreach (var (from, to) in loop.Zip(loop.Skip(1)))
                {
                    yield return Link("unclassified", null, from, to);
                }
            }

            for (var branch = 0; branch < 4 && step % 2 == 1; branch++)
            {
                var fork = At(step, 0.2 * (branch + 1));
                yield return Link("service", null, At(step, 0.2 * branch), fork);
                yield return Link("track", null, fork, At(step + 0.4, 0.2 * (branch + 1.3)));
            }
        }
    }

    private static Way Link(
        string highway,
        string? number,
        (double EastM, double NorthM) from,
        (double EastM, double NorthM) to
    )
    {
        var vertices = new RoadVertex[VerticesPerLink];
        for (var i = 0; i < vertices.Length; i++)
        {
            var share = i / (VerticesPerLink - 1.0);
            var bend = 0.08 * Math.Sin(2 * Math.PI * share);
            var eastM = double.Lerp(from.EastM, to.EastM, share) + (bend * (to.NorthM - from.NorthM));
            var northM = double.Lerp(from.NorthM, to.NorthM, share) - (bend * (to.EastM - from.EastM));
            vertices[i] = RoadVertex.At(59 + (Math.Round(northM, 1) / 111_400), 7 + (Math.Round(eastM, 1) / 54_000));
        }

        return new(
            highway,
            number,
            vertices,
            Array.ConvertAll(vertices, vertex => ((long)vertex.North << 28) + vertex.East)
        );
    }
}
