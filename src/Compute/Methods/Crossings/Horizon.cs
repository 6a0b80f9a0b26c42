namespace RiskPipeline.Compute.Methods.Crossings;

/// <summary>
/// The design scenario in time: its change grows in a straight line from the base year to its horizon year, and then
/// stays.
/// </summary>
internal sealed class Horizon(MethodSettings settings)
{
    private readonly Scenario design = settings
        .AllScenarios()
        .First(scenario => scenario.Name == settings.DesignScenario);
    private readonly int baseYear = settings.Floods.BaseYear;

    public int RampYears => Math.Max((design.HorizonYear ?? settings.Floods.HorizonYear) - baseYear, 1);

    public FloodChange ChangeIn(CulvertRecord record, double yearsFromNow) =>
        design.At(record, settings.Floods.LandCover).Times(Math.Clamp(yearsFromNow / RampYears, 0, 1));

    /// <summary>
    /// The base year for a culvert that misses its criterion today. Null for one that never does, or cannot be
    /// assessed.
    /// </summary>
    public int? FirstYearMissed(Crossing crossing, CoreResult core)
    {
        if (core.Today.ReturnPeriodFloodYr < crossing.AcceptedYr)
        {
            return baseYear;
        }

        if (
            !(core.Design.ReturnPeriodFloodYr < crossing.AcceptedYr)
            || crossing.Today is not { } today
            || core.CapacityFloodM3s - crossing.InflowM3s is not { } spareM3s
        )
        {
            return null;
        }

        // With a safety factor, even today's floods may miss it.
        var passes = -1;
        var misses = RampYears;
        while (misses - passes > 1)
        {
            var middle = (passes + misses) / 2;
            if (
                today.After(ChangeIn(crossing.Record, middle)).FloodM3s(crossing.AcceptedYr) * crossing.SafetyFactor
                > spareM3s
            )
            {
                misses = middle;
            }
            else
            {
                passes = middle;
            }
        }

        return baseYear + misses;
    }
}
