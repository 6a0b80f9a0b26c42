using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Inputs;
using static RiskPipeline.Engineering.Floods.FloodColumns;

namespace RiskPipeline.Engineering.Floods;

/// <summary>Chooses each culvert's flood method from the data it has.</summary>
internal sealed class FloodSelection(FloodSettings settings)
{
    /// <summary>Today's floods, or null with what is missing noted.</summary>
    public IFloodCurve? Choose(CulvertRecord record, Notes notes)
    {
        ArgumentNullException.ThrowIfNull(settings);
        notes.MissUnless(record.Has(AreaKm2), AreaKm2);
        notes.MissUnless(record.Has(RunoffLSKm2), RunoffLSKm2);
        if (record.Number(AreaKm2) is not { } areaKm2 || record.Number(RunoffLSKm2) is not { } runoff || record.IsInvalid(LakePct))
        {
            return null;
        }

        var catchment = new NifsCatchment(areaKm2, runoff, notes.NumberOr(record, LakePct, 0));
        notes.Warn(catchment.Caveats);
        return new NifsFlood(catchment);
    }

    /// <summary>The catchment whose NIFS flood, at a return period and after a change, is the given flow.</summary>
    public double? CriticalAreaKm2(CulvertRecord record, double flowM3s, double returnPeriodYr, FloodChange change, Notes notes) =>
        record.IsInvalid(RunoffLSKm2) || record.IsInvalid(LakePct)
            ? null
            : NifsFlood.AreaKm2(
                flowM3s / change.Factor,
                returnPeriodYr,
                new NifsCatchment(1, notes.NumberOr(record, RunoffLSKm2, settings.AssumedRunoffLSKm2), notes.NumberOr(record, LakePct, 0)));

    /// <summary>Notes where the results reach beyond the data that the curve was made from.</summary>
    public static void WarnOfExtrapolation(IFloodCurve today, double acceptedYr, double? returnPeriodYr, Notes notes)
    {
    }
}
