using RiskPipeline.Model.Roads;
using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Model.Roads.CulvertDetour>;

namespace RiskPipeline.Reporting.Roads;

/// <summary><c>detours.csv</c>: what the network gives for each culvert, also where a recorded value is used.</summary>
internal static class DetourTable
{
    public static void Write(Report report, string path)
    {
        var roads = report.Roads!;
        CsvFile.Write(path, ColumnsOf(roads), report.InScope(roads.Culverts(), row => row.Id), report.Settings.Csv);
    }

    private static TableColumn<CulvertDetour>[] ColumnsOf(RunRoads roads)
    {
        var urgent = roads.Closures().Select(roads.Urgent.On).ToList();
        (int Count, string? FirstId)? UrgentOn(CulvertDetour row) =>
            row is { Status: DetourStatus.Detour, Closure: { } closure } ? urgent[closure] : null;

        return
        [
            Text("id", row => row.Id),
            Text("status", row => RoadColumns.DetourStatus.Spell((int)row.Status)),
            Number("detour_km", "km", row => row.DetourKm),
            Number("end_to_end_km", "km", row => row.EndToEndKm),
            Number("cut_off_km", "km", row => row.CutOffKm),
            Text("road_class", row => row.Class is { } kind ? RoadColumns.RoadClass.Spell((int)kind) : null),
            Text("road_stretch", row => row.Stretch),
            Text("road_notes", row => row.Notes == RoadNotes.None ? null : RoadColumns.RoadNotes.Spell((int)row.Notes)),
            Whole("urgent_on_detour", row => UrgentOn(row)?.Count),
            Text("most_urgent_on_detour", row => UrgentOn(row)?.FirstId),
        ];
    }
}
