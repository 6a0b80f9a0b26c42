using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>
/// Outlet control in one barrel with one deposit. A blocked mouth only adds a term in the square of the flow, so one
/// curve of headwater against flow serves every blockage of the inlet. Its points are computed when first needed.
/// </summary>
internal sealed class TabulatedOutlet(Channel channel)
{
    private const int PointsPerDoubling = 4;
    private const int PointCount = 72;

    /// <summary>The point whose flow is the barrel's area times the root of its height.</summary>
    private const int UnitPoint = 40;

    /// <summary>A stretch whose cubic is more doubtful than this share of the flow is cut into pieces.</summary>
    private const double MostDoubt = 0.001;

    private const int Pieces = 8;

    private static readonly double[] RelativeFlows =
    [
        .. Enumerable
            .Range(0, PointCount)
            .Select(point => double.Exp2((point - UnitPoint) / (double)PointsPerDoubling)),
    ];

    private readonly double unitFlowM3s = channel.Section.FullAreaM2 * Math.Sqrt(channel.Section.RiseM);
    private readonly double fullEntranceLoss = channel.Conduit.ConstrictionLoss(
        channel.Section.FullAreaM2,
        double.PositiveInfinity
    );

    // Above still water, and NaN until computed.
    private readonly double[] headsM = Uncomputed(PointCount);

    // The same between the points, where the curve bends sharply, as it does when a long barrel fills.
    private double[]?[]? pieceHeadsM;

    public double AreaM2 => channel.Section.FullAreaM2;

    /// <summary>The level that the headwater must pass before any water flows.</summary>
    public double StillM => channel.StillM;

    /// <summary>The lesser of the inlet's flow and the outlet's. Null where that lies beyond the table.</summary>
    /// <param name="constriction">See <see cref="Conduit.ConstrictionLoss"/>.</param>
    public double? FlowM3s(double headwaterM, double inletM3s, double constriction)
    {
        var headM = headwaterM - StillM;
        var leftM = headM - (constriction * inletM3s * inletM3s);
        if (FullBarrelHeadM(inletM3s) <= leftM)
        {
            return inletM3s;
        }

        var above = PointBelow(inletM3s) + 1;
        if (above > PointCount - 2)
        {
            return null;
        }

        // Where even the next larger flow needs less head than there is, the inlet controls.
        if (HeadM(above) <= leftM)
        {
            return inletM3s;
        }

        // The head grows roughly in step with the flow, which gives a close start.
        var guessM3s = FlowAt(above) * headM / TotalHeadM(above, constriction);
        var below = Math.Min(PointBelow(guessM3s), above - 1);
        while (below >= 1 && TotalHeadM(below, constriction) > headM)
        {
            below--;
        }

        if (below < 1)
        {
            return null;
        }

        while (below + 1 < above && TotalHeadM(below + 1, constriction) <= headM)
        {
            below++;
        }

        return Math.Min(inletM3s, Interpolate(below, headM, constriction));
    }

    private double Interpolate(int below, double headM, double constriction)
    {
        var curve = new MonotoneCubic(SampleAt(below - 1), SampleAt(below), SampleAt(below + 1), SampleAt(below + 2));
        if (curve.HasKink || curve.Doubt > MostDoubt * FlowAt(below))
        {
            return InterpolatePieces(below, headM, constriction);
        }

        return Roots.Find(
            (curve, headM, constriction),
            static (s, flowM3s) =>
                Residual.Of(s.curve.At(flowM3s) + (s.constriction * flowM3s * flowM3s), s.headM, 1e-9),
            new Sample(FlowAt(below), TotalHeadM(below, constriction) - headM),
            new Sample(FlowAt(below + 1), TotalHeadM(below + 1, constriction) - headM),
            1e-9 * FlowAt(below)
        );
    }

    private double InterpolatePieces(int below, double headM, double constriction)
    {
        pieceHeadsM ??= new double[PointCount][];
        var known = pieceHeadsM[below] ??= Uncomputed(Pieces);
        var low = new Sample(FlowAt(below), TotalHeadM(below, constriction));
        var high = new Sample(FlowAt(below + 1), TotalHeadM(below + 1, constriction));
        var lowPiece = 0;
        for (var stride = Pieces / 2; stride >= 1; stride /= 2)
        {
            var piece = lowPiece + stride;
            var flowM3s = (low.X + high.X) / 2;
            if (double.IsNaN(known[piece]))
            {
                known[piece] = ComputeHeadM(flowM3s);
            }

            var middle = new Sample(flowM3s, known[piece] + (constriction * flowM3s * flowM3s));
            if (middle.Y <= headM)
            {
                low = middle;
                lowPiece = piece;
            }
            else
            {
                high = middle;
            }
        }

        return double.Lerp(low.X, high.X, (headM - low.Y) / (high.Y - low.Y));
    }

    // With four points to a doubling, the count of points is the binary exponent of the flow's fourth power.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PointBelow(double flowM3s)
    {
        var squared = flowM3s * flowM3s / (unitFlowM3s * unitFlowM3s);
        return UnitPoint + Math.Clamp(Math.ILogB(squared * squared), -UnitPoint, PointCount - UnitPoint);
    }

    private double FlowAt(int point) => unitFlowM3s * RelativeFlows[point];

    private Sample SampleAt(int point) => new(FlowAt(point), HeadM(point));

    private double TotalHeadM(int point, double constriction) =>
        HeadM(point) + (constriction * FlowAt(point) * FlowAt(point));

    /// <summary>An upper bound on the head: that of a barrel which runs full all the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FullBarrelHeadM(double flowM3s)
    {
        var riseM = channel.Section.RiseM;
        var flowSquared = flowM3s * flowM3s;
        var surchargeM = Math.Max(channel.TailwaterOverBedM - riseM, 0);
        var gainM = (flowSquared * channel.FullResistance * channel.Conduit.LengthM) - channel.Conduit.FallM;
        return channel.DepositM + riseM + (fullEntranceLoss * flowSquared) + Math.Max(surchargeM + gainM, 0) - StillM;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double HeadM(int point)
    {
        if (double.IsNaN(headsM[point]))
        {
            headsM[point] = ComputeHeadM(FlowAt(point));
        }

        return headsM[point];
    }

    // In a steep barrel the outlet's headwater can lie below the bed, where it no longer matters.
    private double ComputeHeadM(double flowM3s) =>
        Math.Max(channel.DepositM + new Backwater(channel, flowM3s).QuickHeadM() - StillM, 0);

    private static double[] Uncomputed(int count)
    {
        var values = new double[count];
        Array.Fill(values, double.NaN);
        return values;
    }
}
