using RiskPipeline.Model.Terrain;
using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Model.Terrain.Catchment>;

namespace RiskPipeline.Reporting.Catchments;

/// <summary><c>catchments.csv</c>: what the grids give for each culvert on them, also where a record wins.</summary>
internal static class CatchmentTable
{
    private const int AreaDigits = 6;
    private const int MeasuredDigits = 4;

    public static void Write(Report report, string path) =>
        CsvFile.Write(path, ColumnsOf(report.Terrain!), RowsOf(report), report.Settings.Csv);

    public static IEnumerable<Catchment> RowsOf(Report report) =>
        report.InScope(report.Terrain!.Catchments(), row => row.Id);

    public static TableColumn<Catchment>[] ColumnsOf(RunTerrain terrain) =>
        [
            Text("id", row => row.Id),
            Number("area_km2", "km²", row => row.AreaKm2, AreaDigits),
            Number("flow_length_m", "m", row => Math.Round(row.FlowLengthM, 1)),
            Number("catchment_fall_m", "m", row => Round(row.FallM, 2)),
            Number("area_low_km2", "km²", row => row.AreaLowKm2, AreaDigits),
            Number("area_high_km2", "km²", row => row.AreaHighKm2, AreaDigits),
            Number("moved_m", "m", row => Math.Round(row.MovedM, 1)),
            Text("at_edge", row => row.IsAtEdge ? "yes" : "no"),
            Number("cover_m", "m", row => Round(row.CoverM, 2)),
            Number("length_m", "m", row => Round(row.LengthM, 1)),
            Number("slope", "m/m", row => Round(row.Slope, 4)),
            Number("spill_level_m", "m", row => Round(row.SpillLevelM, 2)),
            Number("pond_volume_m3", "m³", row => Round(row.PondVolumeM3, 1)),
            Text("overflows_to", row => row.OverflowsTo),
            .. terrain.Summary.MeanNames.Select(MeanColumn),
        ];

    private static TableColumn<Catchment> MeanColumn(string name) =>
        Number(name, "", row => Array.Find(row.Means, mean => mean.Name == name)?.Value, MeasuredDigits);

    private static double? Round(double? value, int decimals) =>
        value is { } known ? Math.Round(known, decimals) : null;
}
