using RiskPipeline.Ingest.Grids;
using RiskPipeline.Model.Grids;
using static RiskPipeline.Model.Inputs.FloodColumns;

namespace RiskPipeline.Ingest.Checking;

/// <summary>
/// Stands in for what a run would derive from the grids, so that a check does not call it missing. Only that a value is
/// there counts, and no result of it is shown.
/// </summary>
internal sealed class GridValues
{
    private readonly Entry[] standIns = [];

    public GridValues(IReadOnlyList<CheckedGrid> grids, PipelineSettings settings)
    {
        if (!grids.Any(grid => GridRoles.IsDrainage(grid.Role)))
        {
            return;
        }

        var means = grids.Select(grid => Columns.ByName(grid.Role)).OfType<Column>();
        means = settings.Terrain.RunoffLSKm2 is null ? means : means.Append(RunoffLSKm2);
        standIns =
        [
            new(AreaKm2, 0.1),
            new(FlowLengthM, 500),
            new(CatchmentFallM, 50),
            .. means.Distinct().Select(column => new Entry(column, Middle(column.Usual ?? column.Possible))),
        ];
    }

    public CulvertRecord AddTo(CulvertRecord culvert) =>
        standIns.Length > 0 && culvert.Has(CoreColumns.Lat)
            ? culvert.With(Array.FindAll(standIns, entry => culvert.Find(entry.Column) is null))
            : culvert;

    private static double Middle(Interval range) => (range.Low + range.High) / 2;
}
