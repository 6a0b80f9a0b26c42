using RiskPipeline.Model.Roads;
using RiskPipeline.Reporting.Catchments;
using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Model.Roads.UnrecordedCrossing>;

namespace RiskPipeline.Reporting.Roads;

/// <summary><c>unrecorded_crossings.csv</c>: where water crosses a road and no culvert is on record.</summary>
internal static class UnrecordedTable
{
    // From the middle of a dam to the centre line of the road that is taken to be that dam.
    private const double FarthestRoadM = 15;
    private const int DegreeDigits = 9;

    /// <summary>Writes nothing for a scoped run, or for one with no roads, or neither streams nor terrain.</summary>
    public static void Write(Report report, string path)
    {
        var terrain = RunTerrain.Open(report.Store, report.Run.Id);
        if (
            report.Run.IsNetwork
            && RunRoads.Of(report) is { } roads
            && (terrain is not null || roads.Summary.HasStreams)
        )
        {
            var table = new Table<UnrecordedCrossing>(
                "unrecorded_crossings",
                new("Crossings with no culvert on record", "Kryssinger uten registrert stikkrenne"),
                _ => Of(roads, terrain),
                [
                    Number("lat", "°", row => Math.Round(row.Place.Lat, 6), DegreeDigits),
                    Number("lon", "°", row => Math.Round(row.Place.Lon, 6), DegreeDigits),
                    Text("road", row => row.Road),
                    Text("road_class", row => RoadColumns.RoadClass.Spell((int)row.Class)),
                    Text("seen_in", row => WordFor(row.Evidence)),
                    Number("area_km2", "km²", row => row.AreaKm2, 3),
                ]
            );
            CsvFile.Write(path, table.Headings, table.Read(report), report.Settings.Csv);
        }
    }

    /// <summary>The busiest roads first, and on those the largest catchments.</summary>
    public static List<UnrecordedCrossing> Of(RunRoads roads, RunTerrain? terrain)
    {
        List<UnrecordedCrossing> crossings = [.. roads.Unrecorded()];
        var mapped = crossings.Count;
        foreach (var dam in terrain is null ? [] : DamsOnRoads(roads, terrain))
        {
            var plane = new LocalPlane(dam.Place);
            var same = crossings.FindIndex(0, mapped, other =>
                plane.DistanceM(dam.Place, other.Place) <= UnrecordedCrossing.SameWithinM
            );
            if (same >= 0)
            {
                crossings[same] = crossings[same] with { AreaKm2 = dam.AreaKm2 };
            }
            else
            {
                crossings.Add(dam);
            }
        }

        return
        [
            .. crossings.OrderBy(crossing => RankOf(crossing.Class)).ThenByDescending(crossing => crossing.AreaKm2),
        ];
    }

    private static RoadClass RankOf(RoadClass kind) => kind == RoadClass.Rail ? RoadClass.Primary : kind;

    private static string WordFor(CrossingEvidence evidence) =>
        evidence switch
        {
            CrossingEvidence.Stream => "streams",
            CrossingEvidence.MappedCulvert => "openstreetmap",
            _ => "terrain",
        };

    /// <summary>
    /// The terrain's dams that are roads, each with the nearest road. Each piece of lines is read once.
    /// </summary>
    private static IEnumerable<UnrecordedCrossing> DamsOnRoads(RunRoads roads, RunTerrain terrain)
    {
        var dams = terrain
            .Stored.Summary.Suspected.Select(dam =>
            {
                var inlet = terrain.ToVertex(dam.Inlet);
                var outlet = terrain.ToVertex(dam.Outlet);
                var middle = inlet.Towards(outlet, 0.5);
                var plane = new LocalPlane(middle);
                var reachM = Math.Max(FarthestRoadM, plane.DistanceM(inlet, middle));
                return new Dam(dam.AreaKm2, plane, RoadBox.Of(middle).Grown(reachM)) { NearestM = reachM };
            })
            .ToList();
        foreach (var (piece, extent) in roads.Summary.LineBoxes.Index())
        {
            var near = dams.FindAll(dam => dam.Box.Meets(extent));
            foreach (var line in near.Count == 0 ? [] : roads.LinePiece(piece))
            {
                var box = RoadBox.Of(line.Vertices);
                near.FindAll(dam => dam.Box.Meets(box)).ForEach(dam => dam.Consider(line));
            }
        }

        return dams.Select(dam => dam.Crossing).OfType<UnrecordedCrossing>();
    }

    private sealed class Dam(double areaKm2, LocalPlane plane, RoadBox box)
    {
        public RoadBox Box => box;

        public required double NearestM { get; set; }

        /// <summary>Null where no road is near, or the nearest is on a bridge.</summary>
        public UnrecordedCrossing? Crossing { get; private set; }

        public void Consider(RoadLine line)
        {
            var foot = plane.Nearest(line.Vertices);
            if (foot.DistanceM < NearestM && line.Class != RoadClass.Path)
            {
                NearestM = foot.DistanceM;
                Crossing = line.IsOnGround
                    ? new(foot.On(line.Vertices), line.Class, CrossingEvidence.Terrain) { AreaKm2 = areaKm2 }
                    : null;
            }
        }
    }
}
