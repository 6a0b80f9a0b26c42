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
    private const int ArcNodes = 5;

    // The bed as a share of the circle's height, counted from the nearer of its bottom and top so that a sliver keeps
    // its digits.
    private readonly double bedShare;
    private readonly bool isFromTop;
    private readonly double bedArea;
    private readonly double bedArcM;
    private readonly double pivotRootOfFlow;

    public BarrelSection(Shape shape, double heightM, double widthM, double blockedShare)
    {
        IsBox = shape == Shape.Box;
        CircleHeightM = heightM;
        CircleWidthM = widthM;
        RiseM = heightM * (1 - blockedShare);
        if (IsBox)
        {
            BedM = widthM;
            FullAreaM2 = widthM * RiseM;
            FullWallM = widthM + (2 * RiseM);
            return;
        }

        if (shape == Shape.Arch)
        {
            var spanM = Math.Max(widthM, NarrowestArch * heightM);
            CircleHeightM = heightM + (spanM * spanM / (4 * heightM));
            CircleWidthM = CircleHeightM * (widthM / spanM);
        }

        var open = RiseM / CircleHeightM;
        isFromTop = open < 0.5;
        bedShare = isFromTop ? open : 1 - open;
        (bedArea, BedM, bedArcM) = Segment(bedShare, withArc: true);
        (FullAreaM2, _, FullWallM) = At(RiseM);
        pivotRootOfFlow = Math.Sqrt(CriticalAt(PivotShare * RiseM).FlowM3s);
    }

    /// <summary>The open height.</summary>
    public double RiseM { get; }

    public double BedM { get; }

    public double FullAreaM2 { get; }

    /// <summary>With a box's lid.</summary>
    public double FullWallM { get; }

    public bool IsBox { get; }

    /// <summary>The height of the stretched circle that a rounded section is the top of.</summary>
    public double CircleHeightM { get; }

    public double CircleWidthM { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wetted At(double depthM, bool withWall = true)
    {
        if (IsBox)
        {
            return new(BedM * depthM, BedM, 2 * depthM);
        }

        var sign = isFromTop ? -1 : 1;
        var (area, chordM, arcM) = Segment(Math.Clamp(bedShare + (sign * depthM / CircleHeightM), 0, 1), withWall);
        return new(sign * (area - bedArea), chordM, sign * (arcM - bedArcM));
    }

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
        if (IsBox)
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
        var factor = GravityMS2 / (flowM3s * flowM3s * CircleWidthM);
        var pivotChord = UnitCircle.Chord((1 - PivotShare) * RiseM / CircleHeightM);
        var chord = double.MinNative(pivotChord, factor * FullAreaM2 * FullAreaM2 * FullAreaM2);
        for (var step = 0; step < MostNewtonSteps; step++)
        {
            var areaM2 = FullAreaM2 - (CircleHeightM * CircleWidthM * UnitCircle.Area(UnitCircle.Height(chord)));
            var areaLostM2 = CircleHeightM * CircleWidthM * chord * chord / (2 * Math.Sqrt(1 - (chord * chord)));
            var needed = factor * areaM2 * areaM2 * areaM2;
            var change = (chord - needed) / (1 + (3 * needed * areaLostM2 / areaM2));
            chord -= change;
            if (Math.Abs(change) <= LastChange * chord)
            {
                break;
            }
        }

        return double.MinNative(RiseM - (CircleHeightM * UnitCircle.Height(chord)), HighestCriticalShare * RiseM);
    }

    /// <summary>The surface's relative growth with the depth, T′/T.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WideningPerM(double depthM)
    {
        var belowCrown = (RiseM - depthM) / CircleHeightM;
        return ((2 * belowCrown) - 1) / (2 * belowCrown * (1 - belowCrown) * CircleHeightM);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wetted Segment(double share, bool withArc)
    {
        var angle = UnitCircle.Arc(share);
        var chord = UnitCircle.Chord(share);
        var area = share < 1e-5 ? UnitCircle.Area(share) : (angle - ((1 - (2 * share)) * chord)) / 4;
        var arcM = withArc ? ArcM(angle) : 0;
        return new(area * CircleHeightM * CircleWidthM, chord * CircleWidthM, arcM);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ArcM(double angle)
    {
        if (CircleWidthM == CircleHeightM)
        {
            return angle * CircleHeightM;
        }

        return angle <= Math.PI / 2
            ? EllipticArcM(angle)
            : (2 * EllipticArcM(Math.PI / 2)) - EllipticArcM(Math.PI - angle);
    }

    private double EllipticArcM(double angle)
    {
        var wide = CircleWidthM * CircleWidthM;
        var high = CircleHeightM * CircleHeightM;
        var sum = 0.0;
        foreach (var (at, weight) in GaussRule.Of(ArcNodes))
        {
            var sine = Math.Sin(angle * at);
            sum += weight * Math.Sqrt(wide + ((high - wide) * sine * sine));
        }

        return angle * sum;
    }
}
