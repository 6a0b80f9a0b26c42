using System.Runtime.CompilerServices;
using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>
/// Outlet control for one flow (HDS-5, chapter 3): the energy line is followed from the outlet up to the entrance,
/// through full flow and a subcritical profile by the direct step method. Heads are above the barrel's bed.
/// </summary>
internal readonly struct Backwater(Channel channel, double flowM3s)
{
    private const int MostSteps = 36;
    private const int FewestSteps = 8;

    /// <summary>
    /// Velocity heads that the outlet's hold on the headwater loses as the slope grows from critical to twice critical.
    /// </summary>
    private const double ReleaseRate = 4;

    private readonly Conduit conduit = channel.Conduit;
    private readonly double flowSquared = flowM3s * flowM3s;
    private readonly double criticalM = Math.Max(channel.Section.CriticalDepthM(flowM3s), 1e-9 * channel.Section.RiseM);

    public double HeadM() => HeadM(MostSteps);

    /// <summary>The same with fewer steps where the depth can vary little, as in a nearly full barrel.</summary>
    public double QuickHeadM()
    {
        var range = 1 - Math.Sqrt(criticalM / channel.Section.RiseM);
        return HeadM(FewestSteps + (int)((MostSteps - FewestSteps) * range));
    }

    private double HeadM(int steps)
    {
        var tailwaterM = channel.TailwaterOverBedM;
        var riseM = channel.Section.RiseM;
        var remainingM = conduit.LengthM;
        var here = At(Math.Clamp(tailwaterM, criticalM, riseM));
        if (tailwaterM > riseM)
        {
            var surchargeM = tailwaterM - riseM;
            if (surchargeM + (here.Gain * remainingM) >= 0)
            {
                return Entering(here) + surchargeM + (here.Gain * remainingM);
            }

            remainingM += surchargeM / here.Gain;
        }

        // The depths lie on a grid that is finest at the critical depth and moves smoothly with the flow, so the result
        // does too.
        var rootLow = Math.Sqrt(criticalM);
        var rootSpan = Math.Sqrt(riseM) - rootLow;
        var position =
            rootSpan > 0
                ? steps * Math.Sqrt(Math.Clamp((Math.Sqrt(Math.Max(tailwaterM, 0)) - rootLow) / rootSpan, 0, 1))
                : 0;
        var direction = here.Gain > 0 ? 1 : -1;
        for (
            var step = direction > 0 ? (int)position + 1 : (int)Math.Ceiling(position) - 1;
            step >= 0 && step <= steps;
            step += direction
        )
        {
            var root = rootLow + (rootSpan * step * step / (steps * steps));
            var next = At(Math.Min(root * root, riseM));
            var lengthM = StepLengthM(here, next);
            if (lengthM >= remainingM)
            {
                return IsChoked(here) && IsChoked(next)
                    ? Entering(here)
                    : double.Lerp(Entering(here), Entering(next), ShareOfStep(here, next, remainingM));
            }

            here = next;
            remainingM -= lengthM;
        }

        // Either the barrel has filled, or the profile has reached the critical depth, and the inlet takes control. In
        // that case the outlet's headwater is lowered gradually with the slope. A sudden drop would make the headwater
        // jump at the critical slope, and too steep a drop would make it fall as the flow rises.
        var releaseM = ReleaseRate * here.VelocityHeadM * here.Gain / (here.Gain + conduit.Slope);
        return Entering(here) + (direction > 0 ? here.Gain * remainingM : Math.Max(here.Gain * remainingM, releaseM));
    }

    /// <summary>
    /// Exact where the gain is linear in the energy, and endless where the normal depth lies within the step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double StepLengthM(Station from, Station to)
    {
        var ratio = to.Gain / from.Gain;
        if (from.Gain == 0 || ratio <= 0)
        {
            return double.PositiveInfinity;
        }

        var lengthM = (to.EnergyM - from.EnergyM) / from.Gain;
        var stretch = Math.Abs(ratio - 1) < 1e-6 ? 1 : Math.Log(ratio) / (ratio - 1);
        return Math.Max(lengthM, 0) * stretch;
    }

    private static double ShareOfStep(Station from, Station to, double lengthM)
    {
        var riseM = to.EnergyM - from.EnergyM;
        if (riseM * from.Gain <= 0)
        {
            return 0;
        }

        var exponent = (to.Gain - from.Gain) * lengthM / riseM;
        return from.Gain * lengthM / riseM * (Math.Abs(exponent) < 1e-6 ? 1 : (Math.Exp(exponent) - 1) / exponent);
    }

    /// <summary>
    /// The energy plus the entrance loss. That sum is least somewhat above the critical depth, where the entrance
    /// chokes; a shallower barrel cannot be felt upstream.
    /// </summary>
    private double Entering(Station station)
    {
        var loss = conduit.Inlet.EntranceLoss;
        station = IsChoked(station) ? At(channel.Section.CriticalDepthM(Math.Sqrt((1 + loss) * flowSquared))) : station;
        return station.EnergyM + (loss * station.VelocityHeadM);
    }

    private bool IsChoked(Station station) => (1 + conduit.Inlet.EntranceLoss) * station.FroudeSquared > 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Station At(double depthM)
    {
        var water = channel.Section.At(depthM);
        var velocityHeadM = flowSquared / (2 * GravityMS2 * water.AreaM2 * water.AreaM2);

        // Just below the crown a barrel would carry more than when full. That state is unstable, and gets no credit.
        var gain = (flowSquared * Math.Max(channel.Resistance(water), channel.FullResistance)) - conduit.Slope;
        return new(depthM + velocityHeadM, velocityHeadM, 2 * velocityHeadM * water.SurfaceM / water.AreaM2, gain);
    }

    /// <param name="Gain">Friction slope less bed slope: what the specific energy gains per metre upstream.</param>
    private readonly record struct Station(double EnergyM, double VelocityHeadM, double FroudeSquared, double Gain);
}
