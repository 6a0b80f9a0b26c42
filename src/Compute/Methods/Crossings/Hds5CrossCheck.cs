using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Hydraulics.Hds5;

namespace RiskPipeline.Compute.Methods.Crossings;

/// <summary>Where the owner has chosen Kalnes's capacity, holds it against HDS-5's.</summary>
internal sealed class Hds5CrossCheck(MethodSettings settings)
{
    /// <summary>Null where there is no capacity to check, or where the core's figures are HDS-5's own.</summary>
    public CrossCheck? Run(Crossing crossing, CoreResult core)
    {
        if (
            settings.DecidingMethod() == CapacityMethod.Hds5
            || crossing is not { Culvert: { } culvert, Capacity: not null, Observed: { } observed }
        )
        {
            return null;
        }

        var hds5 = Hds5Capacity.Create(culvert, settings.Hds5, crossing.Notes).Tabulated();
        var capacityM3s = hds5.CapacityM3s(Situation.Flood, observed);
        var spareM3s = capacityM3s - crossing.InflowM3s;
        var todayYr = spareM3s is null ? null : crossing.Today?.ReturnPeriodYr(spareM3s.Value);
        var designYr = spareM3s is null ? null : crossing.Design?.ReturnPeriodYr(spareM3s.Value);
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
