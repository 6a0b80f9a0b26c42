using System.Globalization;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Testing;

namespace RiskPipeline.Benchmarks.Terrain;

/// <summary>
/// A real terrain model mirrored to the right and downward, with a culvert at each of its road crossings.
/// </summary>
internal sealed class MirroredLand
{
    public const int Side = 5000;

    private readonly Mosaic source;
    private readonly float[] heightsM;
    private readonly HashSet<(int Column, int Row)> crossings;

    /// <param name="sample">A folder with dtm.tif, and road_crossings.csv with the columns x and y.</param>
    public MirroredLand(string sample)
    {
        source = Mosaic.OpenFile(Path.Combine(sample, "dtm.tif"));
        heightsM = source.Read(source.Geometry.Whole);
        var rows = File.ReadAllLines(Path.Combine(sample, "road_crossings.csv"))
            .Select(line => line.Split(','))
            .ToList();
        double Number(string[] row, string name) =>
            double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture);
        crossings =
        [
            .. rows.Skip(1)
                .Select(row =>
                    ((int)source.Geometry.Column(Number(row, "x")), (int)source.Geometry.Row(Number(row, "y")))
                ),
        ];
    }

    /// <summary>
    /// Writes files of <see cref="Side"/> cells a side into terrain/, and culverts.csv. A whole folder is kept.
    /// </summary>
    /// <param name="relief">
    /// Multiplies the heights, which are then rounded to centimetres, so that 0.01 makes a plain.
    /// </param>
    public void Write(string folder, int across, int down, float relief = 1)
    {
        var inventory = Path.Combine(folder, "culverts.csv");
        if (File.Exists(inventory))
        {
            return;
        }

        Directory.CreateDirectory(Path.Combine(folder, "terrain"));
        var geometry = source.Geometry;
        var culverts = new List<string> { "id,lat,lon,diameter_m,runoff_l_s_km2" };
        var cells = new float[Side * Side];
        for (var file = 0; file < across * down; file++)
        {
            var left = file % across * Side;
            var top = file / across * Side;
            for (var i = 0; i < cells.Length; i++)
            {
                var column = Reflected(left + (i % Side), geometry.Width);
                var row = Reflected(top + (i / Side), geometry.Height);
                var heightM = heightsM[(row * geometry.Width) + column];
                cells[i] = relief == 1 ? heightM : MathF.Round(heightM * relief, 2);
                if (crossings.Contains((column, row)))
                {
                    var point = new MapPoint(geometry.X(left + (i % Side) + 0.5), geometry.Y(top + (i / Side) + 0.5));
                    var (lat, lon) = source.System.ToLatLon(point);
                    culverts.Add($"C{culverts.Count},{lat:0.0000000},{lon:0.0000000},0.6,30");
                }
            }

            var place = geometry with { Left = geometry.X(left), Top = geometry.Y(top), Width = Side, Height = Side };
            GeoTiffWriter.Write(
                Path.Combine(folder, "terrain", $"{file}.tif"),
                place,
                source.System.Epsg!.Value,
                cells
            );
        }

        File.WriteAllLines(inventory, culverts);
    }

    /// <summary>As NumPy's "reflect" pads: the outermost cell is not repeated.</summary>
    private static int Reflected(int index, int count)
    {
        var inPeriod = index % (2 * (count - 1));
        return inPeriod < count ? inPeriod : (2 * (count - 1)) - inPeriod;
    }
}
