using System.Text.Json.Nodes;
using RiskPipeline.Model.Geography.Systems;
using static RiskPipeline.Host.Synthetic.SyntheticNetwork;

namespace RiskPipeline.Host.Synthetic;

/// <summary>
/// Writes what an owner would have of a landscape: an export with no catchments, a terrain model and the roads. The
/// truth lies outside their folder, where a run does not read it.
/// </summary>
internal sealed class LandscapeFiles
{
    public const string InputsFolder = "inputs";
    public const string TruthName = "truth.csv";

    private const double MostPositionErrorM = 3;
    private const double VertexSpacingM = 20;

    private static readonly CoordinateSystem Utm = CoordinateSystem.FromEpsg(HillsideMap.Epsg)!;

    private readonly Random random;
    private readonly Landscape landscape;

    public LandscapeFiles(int count, int seed)
    {
        random = new Random(seed);
        landscape = new Landscape(count, seed, random);
    }

    /// <returns>How many culverts there are.</returns>
    public int Write(string folder, double cellM, CancellationToken cancellation)
    {
        var inputs = Directory.CreateDirectory(Path.Combine(folder, InputsFolder)).FullName;
        LandscapeTiles.Write(landscape, cellM, Path.Combine(inputs, "terrain"), cancellation);
        File.WriteAllText(Path.Combine(inputs, "synthetic-roads.geojson"), RoadLayer().ToJsonString() + "\n");
        using var export = new StreamWriter(Path.Combine(inputs, FileName)) { NewLine = "\n" };
        using var truth = new StreamWriter(Path.Combine(folder, TruthName)) { NewLine = "\n" };
        export.WriteLine(
            "id,route,chainage_km,easting,northing,epsg,shape,diameter_m,material,"
                + "blocked_inlet_pct,exposed_to,condition,inspected,aadt"
        );
        truth.WriteLine("id,true_area_km2,true_cover_m,true_length_m,true_slope,true_easting,true_northing");
        var written = 0;
        foreach (var road in landscape.Roads)
        {
            foreach (var culvert in road.Culverts)
            {
                var id = $"SYN-{++written:D8}";
                export.WriteLine($"{id},{Record(road, culvert)}");
                truth.WriteLine($"{id},{Truth(road, culvert)}");
            }
        }

        return written;
    }

    private MapPoint Middle(HillsideRoad road, TrueCulvert culvert) =>
        landscape.Map.ToMap(new(landscape.Hillside.StreamsM[culvert.Stream], road.Kind.UpM));

    private string Record(HillsideRoad road, TrueCulvert culvert)
    {
        var middle = Middle(road, culvert);
        var errorM = MostPositionErrorM * Math.Sqrt(random.NextDouble());
        var (north, east) = Math.SinCos(random.Between(0, Math.Tau));
        return string.Join(
            ',',
            road.Kind.Route,
            Cell(landscape.Hillside.StreamsM[culvert.Stream] / 1000, 3),
            Cell(middle.X + (errorM * east), 2),
            Cell(middle.Y + (errorM * north), 2),
            HillsideMap.Epsg,
            random.Chance(0.12) ? "," : $"pipe,{Cell(culvert.DiameterM, 2)}",
            random.OneOf("concrete", "concrete", "plastic", "steel"),
            State(random),
            Cell(road.Kind.Aadt, 0)
        );
    }

    private string Truth(HillsideRoad road, TrueCulvert culvert)
    {
        var middle = Middle(road, culvert);
        var (inlet, outlet) = road.Ends(culvert);
        var from = landscape.Map.ToMap(inlet);
        var to = landscape.Map.ToMap(outlet);
        var lengthM = double.Hypot(from.X - to.X, from.Y - to.Y);
        var fallM = landscape.Hillside.LevelM(inlet) - landscape.Hillside.LevelM(outlet);
        return string.Join(
            ',',
            Cell(culvert.AreaKm2, 6),
            Cell(culvert.CoverM, 2),
            Cell(lengthM, 1),
            Cell(fallM / lengthM, 3),
            Cell(middle.X, 2),
            Cell(middle.Y, 2)
        );
    }

    /// <summary>
    /// The two lower roads are joined at both ends and in the middle, so each is the other's detour. The top road is a
    /// dead end. The joining roads follow crests, and so need no culverts.
    /// </summary>
    private JsonObject RoadLayer()
    {
        var crestsM = landscape.Hillside.CrestsM;
        var junctionsM = new[] { crestsM[0], crestsM[crestsM.Count / 2], crestsM[^1] }.Distinct().ToList();
        var roads = landscape.Roads.ConvertAll(road => road.Kind);
        JsonArray lines = [];
        foreach (var road in roads)
        {
            List<double> stopsM = road == roads[0] ? [0, .. junctionsM, landscape.Hillside.StreamsM[^1]] : junctionsM;
            foreach (var (fromM, toM) in stopsM.Zip(stopsM.Skip(1)))
            {
                lines.Add(Line(road.Route, new(fromM, road.UpM), new(toM, road.UpM)));
            }
        }

        foreach (var (index, alongM) in junctionsM.Index())
        {
            lines.Add(Line($"FV{90_010 + index}", new(alongM, roads[0].UpM), new(alongM, roads[1].UpM)));
        }

        lines.Add(Line(roads[2].Route, new(junctionsM[0], roads[1].UpM), new(junctionsM[0], roads[2].UpM)));
        return new JsonObject
        {
            ["type"] = "FeatureCollection",
            ["name"] = "roads",
            ["features"] = lines,
        };
    }

    private JsonObject Line(string route, HillPoint from, HillPoint to)
    {
        var steps = 1 + (int)(double.Hypot(to.AlongM - from.AlongM, to.UpM - from.UpM) / VertexSpacingM);
        JsonArray vertices = [];
        for (var step = 0.0; step <= steps; step++)
        {
            var point = new HillPoint(
                double.Lerp(from.AlongM, to.AlongM, step / steps),
                double.Lerp(from.UpM, to.UpM, step / steps)
            );
            var place = Utm.ToLatLon(landscape.Map.ToMap(point));
            vertices.Add(new JsonArray(Math.Round(place.Lon, 7), Math.Round(place.Lat, 7)));
        }

        return new JsonObject
        {
            ["type"] = "Feature",
            ["properties"] = new JsonObject
            {
                ["highway"] = route.StartsWith('K') ? "unclassified" : "secondary",
                ["ref"] = route,
            },
            ["geometry"] = new JsonObject { ["type"] = "LineString", ["coordinates"] = vertices },
        };
    }
}
