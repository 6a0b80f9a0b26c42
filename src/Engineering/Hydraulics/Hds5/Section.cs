using RiskPipeline.Engineering.Culverts;
using RiskPipeline.Engineering.Numerics;
using static RiskPipeline.Engineering.Hydraulics.Physics;

namespace RiskPipeline.Engineering.Hydraulics.Hds5;

/// <summary>
/// The water in a section at one depth. The wall is the wetted perimeter without the bed and without a box's lid.
/// </summary>
internal readonly record struct Wetted(double AreaM2, double SurfaceM, double WallM);

/// <summary>
/// The opening above a level deposit, with depths measured from that deposit.
/// Every rounded shape is the top of a circle, stretched sideways: a pipe, an ellipse or a flat-floored arch.
/// </summary>
internal readonly struct Section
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

    private const double PivotShare = 0.82;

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

    public Section(Shape shape, double heightM, double widthM, double blockedShare)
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

        // The root of the critical flow is nearly a straight line in the depth, except close to the crown.
        var state = (section: this, root: Math.Sqrt(flowM3s));
        var low = new Sample(0, -state.root);
        var high = new Sample(PivotShare * RiseM, pivotRootOfFlow - state.root);
        if (high.Y < 0)
        {
            var highestM = HighestCriticalShare * RiseM;
            low = high;
            high = new Sample(highestM, RootOfCriticalFlow(highestM) - state.root);
        }

        return high.Y <= 0
            ? high.X
            : Roots.Find(
                state,
                static (s, depthM) => Residual.Of(s.section.RootOfCriticalFlow(depthM), s.root, 1e-9),
                low,
                high,
                1e-12 * RiseM
            );
    }

    private double RootOfCriticalFlow(double depthM) => Math.Sqrt(CriticalAt(depthM).FlowM3s);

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

    private Wetted Segment(double share, bool withArc)
    {
        var angle = UnitCircle.Arc(share);
        var chord = UnitCircle.Chord(share);
        var area = share < 1e-5 ? UnitCircle.Area(share) : (angle - ((1 - (2 * share)) * chord)) / 4;
        var arcM = withArc ? ArcM(angle) : 0;
        return new(area * circleHeightM * circleWidthM, chord * circleWidthM, arcM);
    }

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
