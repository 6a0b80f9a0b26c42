using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Terrain.Tests.Rig;

/// <summary>Made-up grids and culverts, placed in metres east and south of one corner.</summary>
internal sealed class Land : IDisposable
{
    // On the central meridian, where the grid's top is true north.
    private const int Epsg = 25833;
    private const double Left = 500_000;
    private const double Top = 6_800_000;

    private readonly TempFolder folder = new();
    private int files;

    public static CulvertRecord Culvert(string id, double eastM, double southM, string cells = "") =>
        At(id, CoordinateSystem.FromEpsg(Epsg)!.ToLatLon(new MapPoint(Left + eastM, Top - southM)), cells);

    public static CulvertRecord At(string id, LatLon place, string cells = "") =>
        Testing
            .Records.Of(cells, id)
            .With(new Entry(CoreColumns.Lat, place.Lat), new Entry(CoreColumns.Lon, place.Lon));

    public static NamedGrid Open(string role, string path, double scale = 1)
    {
        var plain = Mosaic.OpenFile(path).Layout;
        var layout = plain with { Files = [plain.Files[0].Hashed() with { Scale = scale }] };
        return new NamedGrid(role, Path.GetFileName(path), new Mosaic(layout));
    }

    /// <param name="value">At a cell's centre, from its metres east and south.</param>
    public NamedGrid Grid(
        int columns,
        int rows,
        double cellM,
        Func<double, double, double> value,
        string role = GridRoles.Terrain
    )
    {
        var cells = new float[columns * rows];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = (float)value(((i % columns) + 0.5) * cellM, ((i / columns) + 0.5) * cellM);
        }

        var path = folder[$"{role}{++files}.tif"];
        GeoTiffWriter.Write(path, new GridGeometry(Left, Top, cellM, cellM, columns, rows), Epsg, cells);
        return Open(role, path);
    }

    /// <summary>Hills with pits, terraces, a lake, holes and a sea: all that makes routing hard.</summary>
    public NamedGrid Rough(int seed, int columns, int rows, double cellM)
    {
        var random = new Random(seed);
        var waves = Enumerable
            .Range(1, 8)
            .Select(wave => (East: random.NextDouble() - 0.5, South: random.NextDouble() - 0.5, Size: 4.0 / wave))
            .ToList();
        var stepM = new[] { 0.01, 0.25, 1 }[seed % 3];
        return Grid(columns, rows, cellM, (eastM, southM) =>
        {
            var column = eastM / cellM;
            var row = southM / cellM;
            var heightM = waves.Sum(wave =>
                wave.Size * Math.Sin(((wave.East * column) + (wave.South * row)) / wave.Size / 2)
            );
            var isRoad = Math.Abs(((column + (row / 3)) % 70) - 35) < 3;
            var isSea = column + row < 60;
            var isHole = random.Next(3000) == 0 || (Math.Abs(column - 127) < 6 && Math.Abs(row - 65) < 4);
            var roughM = Math.Max(-2, heightM + (0.2 * random.NextDouble())) + (isRoad ? 1.5 : 0);
            return isSea || isHole ? double.NaN : 100 + (Math.Round(roughM / stepM) * stepM);
        });
    }

    public void Dispose() => folder.Dispose();
}
