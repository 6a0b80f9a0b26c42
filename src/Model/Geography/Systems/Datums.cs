using System.Text.RegularExpressions;

namespace RiskPipeline.Model.Geography.Systems;

/// <summary>
/// Tells the datums that can be taken for WGS 84. ETRS89, NAD83, GDA and their like lie within a metre or two of it.
/// The older ones, such as ED50, NGO 1948 and NAD27, are tens or hundreds of metres off, and have other ellipsoids.
/// </summary>
internal static partial class Datums
{
    /// <summary>The most that a stated shift to WGS 84 may be along any axis.</summary>
    public const double LargestShiftM = 5;

    /// <summary>NaN, which stands for a missing figure, gives false.</summary>
    public static bool IsModernEllipsoid(double radiusM, double inverseFlattening) =>
        Math.Abs(radiusM - Ellipsoid.RadiusM) < 0.5
        && Math.Abs(inverseFlattening - Ellipsoid.InverseFlattening) < 0.001;

    /// <summary>The few datums that have a modern ellipsoid and yet lie far from WGS 84.</summary>
    public static bool IsShifted(string name) => ShiftedName().IsMatch(name);

    /// <summary>NAD83(CSRS) itself. Its numbered versions are not shifted.</summary>
    public static bool IsCanadian(string name) => CanadianName().IsMatch(name);

    [GeneratedRegex(@"(Canadian.Spatial.Reference.System|CSRS\)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex CanadianName();

    [GeneratedRegex(
        "GGRS|Greek|Israel|KUDAMS|Kuwait|Ouvea|Vietnam|VN.?2000|Cyprus|CGRS|^(D_)?NGN",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ShiftedName();
}
