using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>
/// <see cref="InletRating"/> at any blockage, without root finding. Over the open height, the energy of critical flow
/// depends only on the intensity and on how much of a circle is open, so one table serves every culvert.
/// </summary>
internal readonly struct TabulatedInlet(Conduit conduit, in BarrelSection opening)
{
    private const int Rows = 64;
    private const int Columns = 64;

    /// <summary>
    /// A row for each opening, evenly spaced in the root of the closed share of the circle, as the bed's width is.
    /// </summary>
    private static readonly double[]?[] RoundedEnergies = new double[Rows + 1][];
    private static readonly double[] BoxEnergies = Energies(new BarrelSection(Shape.Box, 1, 1, 0));

    /// <summary>By inlet code.</summary>
    private static readonly double[]?[] FittedTerms = new double[InletType.Count + 1][];

    private readonly InletEquations equations = new(conduit.Inlet, conduit.Slope);
    private readonly double[] fitted = FittedTerms[conduit.Inlet.Code] ??= Fitted(new(conduit.Inlet, conduit.Slope));
    private readonly bool isBox = opening.IsBox;
    private readonly double heightM = conduit.Barrel.HeightM;
    private readonly double circleHeightM = opening.CircleHeightM;
    private readonly double circleWidthM = opening.CircleWidthM;

    public double AreaM2(double blockedShare)
    {
        var riseM = heightM * (1 - blockedShare);
        return circleWidthM * (isBox ? riseM : circleHeightM * UnitCircle.Area(riseM / circleHeightM));
    }

    /// <param name="headM">Above the deposit, and more than zero.</param>
    /// <param name="areaM2">The <see cref="AreaM2"/> at this blockage.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FlowM3s(double headM, double blockedShare, double areaM2)
    {
        var riseM = heightM * (1 - blockedShare);
        return InletEquations.UnitFlowM3s(areaM2, riseM) * Intensity(headM / riseM, RowFor(riseM));
    }

    /// <summary>The columns are evenly spaced in the root of the intensity, where the head is nearly linear.</summary>
    private static double IntensityAt(double column) =>
        InletEquations.UnsubmergedUpTo * column * column / (Columns * Columns);

    private static double[] Fitted(InletEquations equations) =>
        [.. Enumerable.Range(0, Columns + 1).Select(column => equations.Fitted(IntensityAt(column)))];

    private static double[] Energies(BarrelSection section)
    {
        var unitFlowM3s = InletEquations.UnitFlowM3s(section.FullAreaM2, section.RiseM);
        var energies = new double[Columns + 1];
        for (var column = 1; column <= Columns; column++)
        {
            var depthM = section.CriticalDepthM(IntensityAt(column) * unitFlowM3s);
            energies[column] = section.CriticalAt(depthM).EnergyM / section.RiseM;
        }

        return energies;
    }

    // Threads that race to fill a row compute the same numbers. The last row stops just short of a closed pipe.
    private static double[] Rounded(int row) =>
        RoundedEnergies[row] ??= Energies(
            new BarrelSection(Shape.Pipe, 1, 1, Math.Min(row * row / (double)(Rows * Rows), 0.9999))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Row RowFor(double riseM)
    {
        if (isBox)
        {
            return new Row(BoxEnergies, BoxEnergies, 0);
        }

        var position = Rows * Math.Sqrt(1 - (riseM / circleHeightM));
        var row = Places.Below(position, Rows - 1);
        return new Row(Rounded(row), Rounded(row + 1), position - row);
    }

    private double Intensity(double ratio, in Row row)
    {
        var highRatio = RatioAt(Columns, row);
        if (ratio >= highRatio)
        {
            return equations.SubmergedIntensity(ratio, highRatio);
        }

        var column = Places.Below(Columns * ratio / highRatio, Columns);
        var lowRatio = RatioAt(column, row);
        while (lowRatio > ratio)
        {
            column--;
            lowRatio = RatioAt(column, row);
        }

        highRatio = RatioAt(column + 1, row);
        while (highRatio <= ratio)
        {
            column++;
            lowRatio = highRatio;
            highRatio = RatioAt(column + 1, row);
        }

        return IntensityAt(column + ((ratio - lowRatio) / (highRatio - lowRatio)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RatioAt(int column, in Row row) =>
        equations.UnsubmergedRatio(double.Lerp(row.Wider[column], row.Narrower[column], row.Share), fitted[column]);

    /// <summary>An opening that lies a share of the way between two rows of the table.</summary>
    private readonly record struct Row(double[] Wider, double[] Narrower, double Share);
}
