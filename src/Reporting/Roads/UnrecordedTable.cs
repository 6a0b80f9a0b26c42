using RiskPipeline.Model.Roads;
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

    private static readonly TableColumn<UnrecordedCrossing>[] Columns =
    [
        Number("lat", "°", row => Math.Round(row.Place.Lat, 6), DegreeDigits),
        Number("lon", "°", row => Math.Round(row.Place.Lon, 6), DegreeDigits),
        Text("road", row => row.Road),
        Text("road_class", row => RoadColumns.RoadClass.Spell((int)row.Class)),
        Text("seen_in", row => WordFor(row.Evidence)),
        Number("area_km2", "km²", row => row.AreaKm2, 3),
    ];

    /// <summary>It needs every culvert, which a run that was held back has too.</summary>
    public static bool IsIn(IStoredRun run)
    {
        var isScoped = run.Run is { IsNetwork: false, HeldBack: null };
        return !isScoped && run.Roads is { } roads && (run.Terrain is not null || roads.Summary.HasStreams);
    }

    public static void Write(Report report, string path) =>
        CsvFile.Write(path, Columns, Of(report.Roads!, report.Terrain), report.Settings.Csv);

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

        return [.. crossings.OrderBy(one => RoadViews.RankOf(one.Class)).ThenByDescending(one => one.AreaKm2)];
    }

    private static string WordFor(CrossingEvidence evidence) =>
        evidence switch
        {
            CrossingEvidence.Stream => "streams",
            CrossingEvidence.MappedCulvert => "openstreetmap",
            _ => "terrain",
        };

    /// <summary>The terrain's dams whose nearest road is on the ground. Each piece of lines is read once.</summary>
    private static IEnumerable<UnrecordedCrossing> DamsOnRoads(RunRoads roads, RunTerrain terrain)
    {
        var dams = (
            from dam in terrain.Summary.Suspected.Index()
            let inlet = terrain.ToVertex(dam.Item.Inlet)
            let middle = inlet.Towards(terrain.ToVertex(dam.Item.Outlet), 0.5)
            let plane = new LocalPlane(middle)
            let reachM = Math.Max(FarthestRoadM, plane.DistanceM(inlet, middle))
            select (dam.Index, dam.Item.AreaKm2, Plane: plane, ReachM: reachM, Box: RoadBox.Of(middle).Grown(reachM))
        ).ToList();
        var withinReach =
            from piece in roads.Summary.LineBoxes.Index()
            let near = dams.FindAll(dam => dam.Box.Meets(piece.Item))
            where near.Count > 0
            from line in roads.LinePiece(piece.Index)
            where line.Class != RoadClass.Path
            let box = RoadBox.Of(line.Vertices)
            from dam in near.FindAll(dam => dam.Box.Meets(box))
            let foot = dam.Plane.Nearest(line.Vertices)
            where foot.DistanceM < dam.ReachM
            group (dam.AreaKm2, Line: line, Foot: foot) by dam.Index;
        return from ofDam in withinReach
            orderby ofDam.Key
            let nearest = ofDam.MinBy(road => road.Foot.DistanceM)
            where nearest.Line.IsOnGround
            let place = nearest.Foot.On(nearest.Line.Vertices)
            select new UnrecordedCrossing(place, nearest.Line.Class, CrossingEvidence.Terrain)
            {
                AreaKm2 = nearest.AreaKm2,
            };
    }
}
