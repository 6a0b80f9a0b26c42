using System.Runtime.CompilerServices;
using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>
/// The water in a section at one depth. The wall is the wetted perimeter without the bed and without a box's lid.
/// </summary>
internal readonly record struct Wetted(double AreaM2, double SurfaceM, double WallM);

/// <summary>
/// The opening above a level deposit, with depths measured from that deposit.
/// Every rounded shape is the top of a circle, stretched sideways: a pipe, an ellipse or a flat-floored arch.
/// </summary>
internal readonly struct BarrelSection
{
    /// <summary>
    /// The narrowest arch of Tawfiq (2012). A narrower circular segment would bulge far beyond its span, so this one is
    /// squeezed.
    /// </summary>
    private const double NarrowestArch = 1.35;

    /// <summary>
    /// Critical flow grows without bound at a rounded crown, so the critical depth stops just short of it.
    /// </summary>
    private const double HighestCriticalShare = 0.9999;

    /// <summary>Above this share of the rise, the critical flow is no longer close to a power of the depth.</summary>
    private const double PivotShare = 0.82;

    /// <summary>What is left after a step of Newton's method is about the square of that step.</summary>
    private const double LastChange = 1e-4;

    private const double LargestChange = 0.6;
    private const int MostNewtonSteps = 30;

    // Five-point Gauss–Legendre on 0 to 1.
    private static readonly double[] Nodes =
    [
        0.046910077030668,
        0.230765344947158,
        0.5,
        0.769234655052842,
        0.953089922969332,
    ];
    private static readonly double[] Weights =
    [
        0.118463442528095,
        0.239314335249683,
        0.284444444444444,
        0.239314335249683,
        0.118463442528095,
    ];

    private readonly bool isBox;
    private readonly double circleHeightM;
    private readonly double circleWidthM;

    // The bed as a share of the circle's height, counted from the nearer of its bottom and top so that a sliver keeps
    // its digits.
    private readonly double bedShare;
    private readonly bool isFromTop;
    private readonly double bedArea;
    private readonly double bedArcM;
    private readonly double pivotRootOfFlow;

    public BarrelSection(Shape shape, double heightM, double widthM, double blockedShare)
    {
        isBox = shape == Shape.Box;
        circleHeightM = heightM;
        circleWidthM = widthM;
        RiseM = heightM * (1 - blockedShare);
        if (isBox)
        {
            BedM = widthM;
            FullAreaM2 = widthM * RiseM;
            FullWallM = widthM + (2 * RiseM);
            return;
        }

        if (shape == Shape.Arch)
        {
            var spanM = Math.Max(widthM, NarrowestArch * heightM);
            circleHeightM = heightM + (spanM * spanM / (4 * heightM));
            circleWidthM = circleHeightM * (widthM / spanM);
        }

        var open = RiseM / circleHeightM;
        isFromTop = open < 0.5;
        bedShare = isFromTop ? open : 1 - open;
        (bedArea, BedM, bedArcM) = Segment(bedShare, withArc: true);
        (FullAreaM2, _, FullWallM) = At(RiseM);
        pivotRootOfFlow = RootOfCriticalFlow(PivotShare * RiseM);
    }

    /// <summary>The open height.</summary>
    public double RiseM { get; }

    public double BedM { get; }

    public double FullAreaM2 { get; }

    /// <summary>With a box's lid.</summary>
    public double FullWallM { get; }

    public bool IsBox => isBox;

    /// <summary>The height of the stretched circle that a rounded section is the top of.</summary>
    public double CircleHeightM => circleHeightM;

    public double CircleWidthM => circleWidthM;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wetted At(double depthM) => At(depthM, withWall: true);

    /// <summary>The flow for which a depth is critical, Q²T = gA³, and the specific energy that it then has.</summary>
    public (double FlowM3s, double EnergyM) CriticalAt(double depthM)
    {
        var (areaM2, surfaceM, _) = At(depthM, withWall: false);
        return areaM2 > 0
            ? (areaM2 * Math.Sqrt(GravityMS2 * areaM2 / surfaceM), depthM + (areaM2 / (2 * surfaceM)))
            : (0, depthM);
    }

    /// <summary>Never above the crown.</summary>
    public double CriticalDepthM(double flowM3s)
    {
        if (isBox)
        {
            return Math.Min(Math.Cbrt(flowM3s * flowM3s / (GravityMS2 * BedM * BedM)), RiseM);
        }

        var root = Math.Sqrt(flowM3s);
        return root > pivotRootOfFlow ? CriticalNearCrownM(flowM3s) : CriticalBelowPivotM(root);
    }

    /// <summary>
    /// Newton's method on the root of the critical flow, which is close to a power of the depth. Each step takes the
    /// power that holds locally, and applies it through its Padé approximant.
    /// </summary>
    private double CriticalBelowPivotM(double rootOfFlow)
    {
        var depthM = PivotShare * RiseM * rootOfFlow / pivotRootOfFlow;
        for (var step = 0; step < MostNewtonSteps; step++)
        {
            var (areaM2, surfaceM, _) = At(depthM, withWall: false);
            var rootHere = Math.Sqrt(areaM2 * Math.Sqrt(GravityMS2 * areaM2 / surfaceM));
            var power = depthM * ((3 * surfaceM / areaM2) - WideningPerM(depthM)) / 4;
            var change = (rootOfFlow - rootHere) / ((rootOfFlow + rootHere) * power);

            // No step is left to take in a trickle too thin for its area to be found.
            if (double.IsNaN(change))
            {
                break;
            }

            change = double.ClampNative(change, -LargestChange, LargestChange);
            depthM = double.MinNative(depthM * (1 + change) / (1 - change), PivotShare * RiseM);
            if (Math.Abs(change) < LastChange)
            {
                break;
            }
        }

        return depthM;
    }

    /// <summary>
    /// Newton's method on the surface's width, T = gA³/Q². The area hardly changes near the crown, so it takes few
    /// steps. The width is a share of the circle's, and the air a share of its height.
    /// </summary>
    private double CriticalNearCrownM(double flowM3s)
    {
        var factor = GravityMS2 / (flowM3s * flowM3s * circleWidthM);
        var pivotChord = UnitCircle.Chord((1 - PivotShare) * RiseM / circleHeightM);
        var chord = double.MinNative(pivotChord, factor * FullAreaM2 * FullAreaM2 * FullAreaM2);
        for (var step = 0; step < MostNewtonSteps; step++)
        {
            var areaM2 = FullAreaM2 - (circleHeightM * circleWidthM * UnitCircle.Area(UnitCircle.Height(chord)));
            var areaLostM2 = circleHeightM * circleWidthM * chord * chord / (2 * Math.Sqrt(1 - (chord * chord)));
            var needed = factor * areaM2 * areaM2 * areaM2;
            var change = (chord - needed) / (1 + (3 * needed * areaLostM2 / areaM2));
            chord -= change;
            if (Math.Abs(change) <= LastChange * chord)
            {
                break;
            }
        }

        return double.MinNative(RiseM - (circleHeightM * UnitCircle.Height(chord)), HighestCriticalShare * RiseM);
    }

    /// <summary>The surface's relative growth with the depth, T′/T.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WideningPerM(double depthM)
    {
        var belowCrown = (RiseM - depthM) / circleHeightM;
        return ((2 * belowCrown) - 1) / (2 * belowCrown * (1 - belowCrown) * circleHeightM);
    }

    private double RootOfCriticalFlow(double depthM) => Math.Sqrt(CriticalAt(depthM).FlowM3s);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wetted At(double depthM, bool withWall)
    {
        if (isBox)
        {
            return new(BedM * depthM, BedM, 2 * depthM);
        }

        var sign = isFromTop ? -1 : 1;
        var (area, chordM, arcM) = Segment(Math.Clamp(bedShare + (sign * depthM / circleHeightM), 0, 1), withWall);
        return new(sign * (area - bedArea), chordM, sign * (arcM - bedArcM));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wetted Segment(double share, bool withArc)
    {
        var angle = UnitCircle.Arc(share);
        var chord = UnitCircle.Chord(share);
        var area = share < 1e-5 ? UnitCircle.Area(share) : (angle - ((1 - (2 * share)) * chord)) / 4;
        var arcM = withArc ? ArcM(angle) : 0;
        return new(area * circleHeightM * circleWidthM, chord * circleWidthM, arcM);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ArcM(double angle)
    {
        if (circleWidthM == circleHeightM)
        {
            return angle * circleHeightM;
        }

        return angle <= Math.PI / 2
            ? EllipticArcM(angle)
            : (2 * EllipticArcM(Math.PI / 2)) - EllipticArcM(Math.PI - angle);
    }

    private double EllipticArcM(double angle)
    {
        var wide = circleWidthM * circleWidthM;
        var high = circleHeightM * circleHeightM;
        var sum = 0.0;
        for (var i = 0; i < Nodes.Length; i++)
        {
            var sine = Math.Sin(angle * Nodes[i]);
            sum += Weights[i] * Math.Sqrt(wide + ((high - wide) * sine * sine));
        }

        return angle * sum;
    }
}
