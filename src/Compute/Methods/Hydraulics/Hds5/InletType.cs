namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>The shape of opening that an inlet's constants were measured on.</summary>
internal enum Face
{
    Pipe,
    Box,
    Ellipse,
    PipeArch,
    Arch,
}

/// <summary>
/// An inlet's constants from FHWA HDS-5, under the code that EPA SWMM gives it. K, M, C and Y are HDS-5's symbols.
/// </summary>
/// <param name="Form">Which of the two unsubmerged equations applies.</param>
internal sealed record InletType(
    int Code,
    Face Face,
    int Form,
    double K,
    double M,
    double C,
    double Y,
    double SlopeFactor,
    double EntranceLoss
)
{
    private const int FirstTaperedCode = 48;

    private static readonly InletType[] Table =
    [
        new(1, Face.Pipe, 1, 0.0098, 2.00, 0.0398, 0.67, -0.5, 0.5), // Chart 1/1: concrete; square edge, headwall
        new(2, Face.Pipe, 1, 0.0018, 2.00, 0.0292, 0.74, -0.5, 0.2), // Chart 1/2: concrete; groove end, headwall
        new(3, Face.Pipe, 1, 0.0045, 2.00, 0.0317, 0.69, -0.5, 0.2), // Chart 1/3: concrete; groove end, projecting
        new(4, Face.Pipe, 1, 0.0078, 2.00, 0.0379, 0.69, -0.5, 0.5), // Chart 2/1: corrugated metal; headwall
        new(5, Face.Pipe, 1, 0.0210, 1.33, 0.0463, 0.75, 0.7, 0.7), // Chart 2/2: corrugated metal; mitered to slope
        new(6, Face.Pipe, 1, 0.0340, 1.50, 0.0553, 0.54, -0.5, 0.9), // Chart 2/3: corrugated metal; projecting
        new(7, Face.Pipe, 1, 0.0018, 2.50, 0.0300, 0.74, -0.5, 0.2), // Chart 3/A: any; beveled ring, 45 deg
        new(8, Face.Pipe, 1, 0.0018, 2.50, 0.0243, 0.83, -0.5, 0.2), // Chart 3/B: any; beveled ring, 33.7 deg
        new(9, Face.Box, 1, 0.026, 1.0, 0.0347, 0.81, -0.5, 0.4), // Chart 8/1: concrete; wingwalls flared 30-75 deg
        new(10, Face.Box, 1, 0.061, 0.75, 0.0400, 0.80, -0.5, 0.5), // Chart 8/2: concrete; wingwalls flared 90 or 15 deg
        new(11, Face.Box, 1, 0.061, 0.75, 0.0423, 0.82, -0.5, 0.7), // Chart 8/3: concrete; wingwalls flared 0 deg
        new(12, Face.Box, 2, 0.510, 0.667, 0.0309, 0.80, -0.5, 0.2), // Chart 9/1: concrete; wingwalls 45 deg, top bevel 0.043D
        new(13, Face.Box, 2, 0.486, 0.667, 0.0249, 0.83, -0.5, 0.2), // Chart 9/2: concrete; wingwalls 18-33.7 deg, top bevel 0.083D
        new(14, Face.Box, 2, 0.515, 0.667, 0.0375, 0.79, -0.5, 0.5), // Chart 10/1: concrete; 90 deg headwall, 19 mm chamfers
        new(15, Face.Box, 2, 0.495, 0.667, 0.0314, 0.82, -0.5, 0.2), // Chart 10/2: concrete; 90 deg headwall, 45 deg bevels
        new(16, Face.Box, 2, 0.486, 0.667, 0.0252, 0.865, -0.5, 0.2), // Chart 10/3: concrete; 90 deg headwall, 33.7 deg bevels
        new(17, Face.Box, 2, 0.545, 0.667, 0.04505, 0.73, -0.5, 0.5), // Chart 11/1: concrete; 19 mm chamfers, headwall skewed 45 deg
        new(18, Face.Box, 2, 0.533, 0.667, 0.0425, 0.705, -0.5, 0.5), // Chart 11/2: concrete; 19 mm chamfers, headwall skewed 30 deg
        new(19, Face.Box, 2, 0.522, 0.667, 0.0402, 0.68, -0.5, 0.5), // Chart 11/3: concrete; 19 mm chamfers, headwall skewed 15 deg
        new(20, Face.Box, 2, 0.498, 0.667, 0.0327, 0.75, -0.5, 0.2), // Chart 11/4: concrete; 45 deg bevels, headwall skewed 10-45 deg
        new(21, Face.Box, 2, 0.497, 0.667, 0.0339, 0.803, -0.5, 0.4), // Chart 12/1: concrete; 19 mm chamfer, non-offset wingwalls 45 deg
        new(22, Face.Box, 2, 0.493, 0.667, 0.0361, 0.806, -0.5, 0.5), // Chart 12/2: concrete; 19 mm chamfer, non-offset wingwalls 18.4 deg
        new(23, Face.Box, 2, 0.495, 0.667, 0.0386, 0.71, -0.5, 0.5), // Chart 12/3: concrete; 19 mm chamfer, non-offset wingwalls 18.4 deg, barrel skewed 30 deg
        new(24, Face.Box, 2, 0.497, 0.667, 0.0302, 0.835, -0.5, 0.2), // Chart 13/1: concrete; top bevel, offset wingwalls 45 deg
        new(25, Face.Box, 2, 0.495, 0.667, 0.0252, 0.881, -0.5, 0.2), // Chart 13/2: concrete; top bevel, offset wingwalls 33.7 deg
        new(26, Face.Box, 2, 0.493, 0.667, 0.0227, 0.887, -0.5, 0.2), // Chart 13/3: concrete; top bevel, offset wingwalls 18.4 deg
        new(27, Face.Box, 1, 0.0083, 2.00, 0.0379, 0.69, -0.5, 0.5), // Chart 16-19/2: corrugated metal; 90 deg headwall
        new(28, Face.Box, 1, 0.0145, 1.75, 0.0419, 0.64, -0.5, 0.9), // Chart 16-19/3: corrugated metal; thick wall projecting
        new(29, Face.Box, 1, 0.0340, 1.50, 0.0496, 0.57, -0.5, 0.9), // Chart 16-19/5: corrugated metal; thin wall projecting
        new(30, Face.Ellipse, 1, 0.0100, 2.00, 0.0398, 0.67, -0.5, 0.5), // Chart 29/1: concrete; square edge, headwall
        new(31, Face.Ellipse, 1, 0.0018, 2.50, 0.0292, 0.74, -0.5, 0.2), // Chart 29/2: concrete; groove end, headwall
        new(32, Face.Ellipse, 1, 0.0045, 2.00, 0.0317, 0.69, -0.5, 0.2), // Chart 29/3: concrete; groove end, projecting
        new(33, Face.Ellipse, 1, 0.0100, 2.00, 0.0398, 0.67, -0.5, 0.5), // Chart 30/1: concrete; square edge, headwall
        new(34, Face.Ellipse, 1, 0.0018, 2.50, 0.0292, 0.74, -0.5, 0.2), // Chart 30/2: concrete; groove end, headwall
        new(35, Face.Ellipse, 1, 0.0095, 2.00, 0.0317, 0.69, -0.5, 0.2), // Chart 30/3: concrete; groove end, projecting
        new(36, Face.PipeArch, 1, 0.0083, 2.00, 0.0379, 0.69, -0.5, 0.5), // Chart 34/1: corrugated metal; 90 deg headwall
        new(37, Face.PipeArch, 1, 0.0300, 1.00, 0.0463, 0.75, 0.7, 0.7), // Chart 34/2: corrugated metal; mitered to slope
        new(38, Face.PipeArch, 1, 0.0340, 1.50, 0.0496, 0.57, -0.5, 0.9), // Chart 34/3: corrugated metal; projecting
        new(39, Face.PipeArch, 1, 0.0300, 1.50, 0.0496, 0.57, -0.5, 0.9), // Chart 35/1: corrugated metal; projecting
        new(40, Face.PipeArch, 1, 0.0088, 2.00, 0.0368, 0.68, -0.5, 0.5), // Chart 35/2: corrugated metal; headwall, no bevels
        new(41, Face.PipeArch, 1, 0.0030, 2.00, 0.0269, 0.77, -0.5, 0.2), // Chart 35/3: corrugated metal; 33.7 deg bevels
        new(42, Face.PipeArch, 1, 0.0300, 1.50, 0.0496, 0.57, -0.5, 0.9), // Chart 36/1: corrugated metal; projecting
        new(43, Face.PipeArch, 1, 0.0088, 2.00, 0.0368, 0.68, -0.5, 0.5), // Chart 36/2: corrugated metal; headwall, no bevels
        new(44, Face.PipeArch, 1, 0.0030, 2.00, 0.0269, 0.77, -0.5, 0.2), // Chart 36/3: corrugated metal; 33.7 deg bevels
        new(45, Face.Arch, 1, 0.0083, 2.00, 0.0379, 0.69, -0.5, 0.5), // Chart 41-43/1: corrugated metal; 90 deg headwall
        new(46, Face.Arch, 1, 0.0300, 1.00, 0.0473, 0.75, 0.7, 0.7), // Chart 41-43/2: corrugated metal; mitered to slope
        new(47, Face.Arch, 1, 0.0340, 1.50, 0.0496, 0.57, -0.5, 0.9), // Chart 41-43/3: corrugated metal; thin wall projecting
        new(48, Face.Pipe, 2, 0.534, 0.555, 0.0196, 0.90, -0.5, 0.2), // Chart 55/1: any; tapered inlet throat, smooth
        new(49, Face.Pipe, 2, 0.519, 0.640, 0.0210, 0.90, -0.5, 0.2), // Chart 55/2: any; tapered inlet throat, rough
        new(50, Face.Ellipse, 2, 0.536, 0.622, 0.0368, 0.83, -0.5, 0.2), // Chart 56/1: any; tapered inlet, beveled edges
        new(51, Face.Ellipse, 2, 0.5035, 0.719, 0.0478, 0.80, -0.5, 0.2), // Chart 56/2: any; tapered inlet, square edges
        new(52, Face.Ellipse, 2, 0.547, 0.800, 0.0598, 0.75, -0.5, 0.2), // Chart 56/3: any; tapered inlet, thin edge projecting
        new(53, Face.Box, 2, 0.475, 0.667, 0.0179, 0.97, -0.5, 0.2), // Chart 57/1: concrete; tapered inlet throat
        new(54, Face.Box, 2, 0.560, 0.667, 0.0446, 0.85, -0.5, 0.2), // Chart 58/1: concrete; side-tapered, less favourable edges
        new(55, Face.Box, 2, 0.560, 0.667, 0.0378, 0.87, -0.5, 0.2), // Chart 58/2: concrete; side-tapered, more favourable edges
        new(56, Face.Box, 2, 0.500, 0.667, 0.0446, 0.65, -0.5, 0.2), // Chart 59/1: concrete; slope-tapered, less favourable edges
        new(57, Face.Box, 2, 0.500, 0.667, 0.0378, 0.71, -0.5, 0.2), // Chart 59/2: concrete; slope-tapered, more favourable edges
    ];

    /// <summary>The constants describe a throat or face with dimensions of its own, which no column holds.</summary>
    public bool IsTapered => Code >= FirstTaperedCode;

    public static int Count => Table.Length;

    public static InletType Of(int code) => Table[code - 1];
}
