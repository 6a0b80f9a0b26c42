using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Crossings;
using RiskPipeline.Engineering.Hydraulics;
using RiskPipeline.Engineering.Hydraulics.Hds5;
using RiskPipeline.Engineering.Inputs;

namespace RiskPipeline.Engineering.Crossings;

/// <summary>Holds the default method's flood capacity against HDS-5's.</summary>
internal sealed class Hds5CrossCheck(MethodSettings settings)
{
    /// <summary>Null where there is no capacity to check, or where HDS-5 already is the method.</summary>
    public CrossCheck? Run(Crossing crossing, CoreResult core)
    {
        if (
            settings.CapacityMethod == CapacityMethod.Hds5
            || crossing is not { Culvert: { } culvert, Capacity: not null, Observed: { } observed }
        )
        {
            return null;
        }

        var capacityM3s = Hds5Capacity
            .Create(culvert, settings.Hds5, crossing.Notes)
            .CapacityM3s(Situation.Flood, observed);
        var (todayYr, designYr) = capacityM3s - crossing.InflowM3s is { } spareM3s
            ? (crossing.Today?.ReturnPeriodYr(spareM3s), crossing.Design?.ReturnPeriodYr(spareM3s))
            : (null, null);
        var acceptedYr = crossing.AcceptedYr;
        return new CrossCheck
        {
            CapacityFloodM3s = capacityM3s,
            ReturnPeriodFloodYr = todayYr,
            ReturnPeriodFloodDesignYr = designYr,
            Fails =
                (core.Today.ReturnPeriodFloodYr >= acceptedYr && todayYr < acceptedYr)
                || (core.Design.ReturnPeriodFloodYr >= acceptedYr && designYr < acceptedYr),
        };
    }
}
