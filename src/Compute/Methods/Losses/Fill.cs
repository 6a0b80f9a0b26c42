namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>
/// The embankment's cross-section, a trapezoid. Equation numbers are those of Tseng, Knepp and Schmalz (1975).
/// </summary>
/// <param name="SideSlope">Horizontal per vertical.</param>
internal readonly record struct Fill(double HeightM, double CrestWidthM, double SideSlope)
{
    /// <summary>The triangular wedge that has been eroded when the whole width of the crest is gone (eq. 14).</summary>
    public double WedgeM3(double lengthM) => CrestWidthM * HeightM * lengthM / 2;

    /// <summary>Eq. 11.</summary>
    public double VolumeM3(double lengthM) => (CrestWidthM + (SideSlope * HeightM)) * HeightM * lengthM;
}
