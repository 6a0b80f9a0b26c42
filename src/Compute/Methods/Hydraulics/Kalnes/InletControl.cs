using RiskPipeline.Model;
using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Hydraulics.Kalnes;

/// <summary>
/// Inlet control after Kalnes (2018), for a box or pipe 1 m high and wide: flows scale with width × height^1.5.
/// The head is measured from the top of the blockage, and both are shares of the height.
/// </summary>
internal static class InletControl
{
    /// <summary>The flood situation's head over the open height.</summary>
    public const double SafeHeadRatio = 1.2;

    private const int TableSteps = 500;

    // The pipe's weir flow at the safe head over the open height squared, which stays finite as the pipe closes.
    private static readonly double[] SafePipeWeir = TabulateSafePipeWeir();

    // Table 3.4.
    private static readonly double[] HeadRatios = [1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2.0, 2.5, 3.0, 3.5, 4.0, 5.0];
    private static readonly double[] DischargeCoefficients =
    [
        0.44,
        0.46,
        0.47,
        0.48,
        0.49,
        0.50,
        0.51,
        0.54,
        0.55,
        0.57,
        0.58,
        0.59,
    ];

    /// <summary>
    /// Weir flow up to the safe head, and above it the larger of that and orifice flow.
    /// The thesis has no such rule, and without it more cover could give less capacity.
    /// </summary>
    public static double Flow(bool isBox, double blocked, double head)
    {
        var open = 1 - blocked;
        if (open <= 0 || head <= 0)
        {
            return 0;
        }

        if (head < SafeHeadRatio * open)
        {
            return isBox ? BoxWeir(head) : PipeWeir(blocked, head);
        }

        var openArea = isBox ? open : UnitCircle.Area(open);
        return Math.Max(SafeWeir(isBox, blocked), Orifice(openArea, open, head));
    }

    /// <summary>Weir flow at the safe head.</summary>
    public static double SafeWeir(bool isBox, double blocked)
    {
        var open = 1 - blocked;
        if (isBox)
        {
            return BoxWeir(SafeHeadRatio * open);
        }

        var position = blocked * TableSteps;
        var step = Math.Min((int)position, TableSteps - 1);
        return open * open * double.Lerp(SafePipeWeir[step], SafePipeWeir[step + 1], position - step);
    }

    /// <summary>Eq. 1–3: critical flow, at the depth y where y + A/(2T) equals the head.</summary>
    public static double PipeWeir(double blocked, double head)
    {
        // Under a hundredth of a millimetre per metre of height, rounding hides the root and nothing flows.
        if (head < 1e-5)
        {
            return 0;
        }

        var deposit = UnitCircle.Area(blocked);

        // Multiplied through by 2T, which is zero at the crown.
        var level = Roots.Find(
            (blocked, head, deposit),
            static (s, level) =>
                (2 * UnitCircle.Chord(level) * (level - s.blocked - s.head)) + UnitCircle.Area(level) - s.deposit,
            blocked + (head / 2),
            Math.Min(blocked + head, 1),
            head * 1e-10
        );
        var area = UnitCircle.Area(level) - deposit;
        return area * Math.Sqrt(2 * GravityMS2 * (blocked + head - level));
    }

    /// <summary>Eq. 1–3 for a rectangle, where the critical depth is two thirds of the head.</summary>
    private static double BoxWeir(double head) => 2 * head / 3 * Math.Sqrt(GravityMS2 * 2 * head / 3);

    /// <summary>Eq. 4.</summary>
    private static double Orifice(double openArea, double open, double head) =>
        Interpolation.Linear(HeadRatios, DischargeCoefficients, head / open)
        * openArea
        * Math.Sqrt(2 * GravityMS2 * head);

    private static double[] TabulateSafePipeWeir()
    {
        var table = new double[TableSteps + 1];
        for (var step = 0; step <= TableSteps; step++)
        {
            var open = Math.Max(1 - ((double)step / TableSteps), 1e-4);
            table[step] = PipeWeir(1 - open, SafeHeadRatio * open) / (open * open);
        }

        return table;
    }
}
