using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Compute.Methods.History;

/// <summary>Writes into a record what the day means for it, so that no method needs the day itself.</summary>
internal sealed class Calendar(FloodSettings settings, RunDay? day)
{
    private const double DaysPerYear = 365.25;

    public CulvertRecord Apply(CulvertRecord record)
    {
        _ = settings;
        var isDue =
            day is not null
            && day.Date.DayNumber - record.Number(CoreColumns.Inspected) > day.OldInspectionYr * DaysPerYear;
        return isDue ? record.With(new Entry(HistoryColumns.InspectionDue, 1, Origin: Origin.Derived)) : record;
    }
}
