using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Grids;
using static System.FormattableString;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Grids;

/// <summary>
/// Gathers the terrain around the culverts, and then outward wherever a catchment reaches its edge. Which tiles it
/// uses never depends on which were on disk already.
/// </summary>
internal sealed class TerrainFetch(GridSettings settings, Action<Finding> report)
{
    /// <summary>Around each culvert, for its fill, pond and overflow.</summary>
    private const double SurroundingsM = 150;
    private const double FarthestCoordinateM = 2.1e7;

    private readonly ImageServerSettings server = settings.ImageServer!;
    private readonly string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(settings.Path));
    private readonly CoordinateSystem system = CoordinateSystem.FromEpsg(settings.Epsg ?? 0)
        is { MetresPerUnit: 1 } inMetres
        ? inMetres
        : throw new UnusableInputException(
            $"grids.epsg is {settings.Epsg}, and an image_server needs a known system in metres, such as UTM."
        );

    private double SideM => server.TileCells * server.CellM;

    private double TileKm2 => SideM * SideM / 1e6;

    private string Host => new Uri(server.Url).Authority;

    /// <summary>What a run would fetch. Nothing is fetched.</summary>
    public CheckedGrid Check(IReadOnlyList<LatLon> places)
    {
        var leastKm2 = FirstTiles(Points(places)).Count * TileKm2;
        var description = Invariant(
            $"terrain: a run gets at least {leastKm2:0.##} km² from {Host}, and max_km2 allows {server.MaxKm2}"
        );
        return new CheckedGrid(GridRoles.Terrain, name, description, places.Count, 0, 0, null);
    }

    /// <summary>Null where no culvert has a position, or every tile is blank.</summary>
    /// <exception cref="UnusableInputException">
    /// A tile cannot be had, or the culverts alone need more than is allowed.
    /// </exception>
    public async Task<FoundGrid?> RunAsync(IReadOnlyList<LatLon> places, CancellationToken cancellation)
    {
        var points = Points(places);
        var wanted = FirstTiles(points);
        var mostTiles = (int)((server.MaxKm2 / TileKm2) + 1e-9);
        if (wanted.Count > mostTiles)
        {
            var need = Invariant($"The culverts lie on {wanted.Count * TileKm2:0.##} km² of tiles");
            var limit = Invariant($"grids.image_server.max_km2 allows {server.MaxKm2}");
            throw new UnusableInputException($"{need}, and {limit}. Nothing was fetched.");
        }

        using var store = new TileStore(settings, server);
        var drainage = new CoarseDrainage(server.TileCells, server.CellM);
        List<GridFile> files = [];
        var blanks = 0;
        while (wanted.Count > 0 && files.Count + blanks < mostTiles)
        {
            foreach (var index in wanted.Take(mostTiles - files.Count - blanks))
            {
                var tile = await store.GetAsync(index, cancellation);
                drainage.Add(index, tile?.HeightsM ?? []);
                files.AddRange(tile is null ? [] : [tile.File]);
                blanks += tile is null ? 1 : 0;
            }

            wanted = drainage.Wanted(points, cancellation);
        }

        if (blanks > 0)
        {
            var message = Say(
                $"the service gave no terrain for {blanks} of {files.Count + blanks} tiles, but one height or none. "
                    + $"They are taken as no data, and the next run asks for them again",
                $"tjenesten ga ikke terreng for {blanks} av {files.Count + blanks} fliser, bare én høyde eller ingen. "
                    + $"De regnes som manglende data, og neste kjøring ber om dem igjen"
            );
            report(Finding.OfFile(name, message));
        }

        if (wanted.Count > 0)
        {
            var message = Say(
                $"fetching stopped at the {server.MaxKm2} km² of max_km2, while catchments still reach the edge",
                $"nedlastingen stanset ved grensen på {server.MaxKm2} km² (innstillingen "
                    + $"max_km2), mens nedbørfelt fortsatt når kanten av dataene"
            );
            report(Finding.OfFile(name, message));
        }

        return files.Count == 0 ? null : FoundGrid.Of(GridRoles.Terrain, name, $"fetched from {Host}", system, files);
    }

    private List<MapPoint> Points(IReadOnlyList<LatLon> places) =>
        [.. places.Select(system.FromLatLon).Where(point => double.Hypot(point.X, point.Y) < FarthestCoordinateM)];

    private List<TileIndex> FirstTiles(List<MapPoint> points)
    {
        IEnumerable<int> Span(double middleM)
        {
            var first = (int)Math.Floor((middleM - SurroundingsM) / SideM);
            return Enumerable.Range(first, (int)Math.Floor((middleM + SurroundingsM) / SideM) - first + 1);
        }

        var tiles =
            from point in points
            from row in Span(-point.Y)
            from column in Span(point.X)
            select new TileIndex(column, row);
        return [.. tiles.Distinct().OrderBy(tile => tile.Row).ThenBy(tile => tile.Column)];
    }
}
