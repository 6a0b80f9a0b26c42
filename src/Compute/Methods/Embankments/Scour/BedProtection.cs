using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Embankments.Scour;

/// <summary>
/// The stability of a flat bed, after Rijkswaterstaat (2018, §9). Sizes are the nominal Dn50, or a gabion's thickness.
/// </summary>
internal sealed class BedProtection(EmbankmentSettings settings)
{
    private const double RockShear = 0.035;
    private const double GabionShear = 0.070;
    private const double GabionSolidShare = 0.6;
    private const double NominalOverSieveSize = 0.84;

    private readonly double relativeDensity = (settings.StoneDensityKgM3 / 1000) - 1;

    /// <summary>Pilarczyk's k_h for a velocity profile that has not developed, as at an outlet.</summary>
    public static double DepthFactor(double sizeM, double depthM) => Math.Pow(1 + (depthM / sizeM), -0.2);

    /// <summary>Reads one lining. Null where none is on record; infinite where it does not erode.</summary>
    public double? CriticalVelocityMS(CheckSheet sheet, Column kindColumn, Column sizeColumn, double depthM)
    {
        var kind = (LiningKind?)(int?)sheet.Optional(kindColumn)
            ?? (
                sheet.Record.Find(sizeColumn) is null
                    ? null
                    : (LiningKind)sheet.Notes.Assume(kindColumn, (int)LiningKind.Rock)
            );
        return kind switch
        {
            null => null,
            LiningKind.None => SoilVelocityMS(sheet),
            LiningKind.Rock or LiningKind.Gabion when sheet.Need(sizeColumn) is var sizeM => sizeM > 0
                ? (kind == LiningKind.Rock ? RockVelocityMS(sizeM, depthM) : GabionVelocityMS(sizeM, depthM))
                : null,
            _ => double.PositiveInfinity,
        };
    }

    public double SoilVelocityMS(CheckSheet sheet) =>
        sheet.Or(EmbankmentColumns.SoilVelocityMS, settings.SoilVelocityMS);

    public double RockVelocityMS(double sizeM, double depthM) =>
        settings.StoneFormula == StoneFormula.Shields
            ? Shields(sizeM, depthM)
            : Pilarczyk(sizeM, depthM, relativeDensity * RockShear);

    public double GabionVelocityMS(double thicknessM, double depthM) =>
        Pilarczyk(thicknessM, depthM, relativeDensity * GabionSolidShare * GabionShear);

    /// <summary>
    /// The rock that just stays put. Null where Shields' formula would need stones larger than the water is deep.
    /// </summary>
    public double? StoneNeededM(double velocityMS, double depthM)
    {
        if (settings.StoneFormula == StoneFormula.Shields)
        {
            // Shields' velocity peaks at a sieve size of about three quarters of the depth.
            var mostM = 0.75 * depthM * NominalOverSieveSize;
            return Shields(mostM, depthM) < velocityMS
                ? null
                : Roots.Find(
                    (bed: this, velocityMS, depthM),
                    static (s, sizeM) => s.bed.Shields(sizeM, s.depthM) - s.velocityMS,
                    1e-30,
                    mostM,
                    1e-7
                );
        }

        // Pilarczyk's formula rearranged to D⁴(D + y) = S⁵, with S the size for k_h = 1. It is convex, so Newton's
        // steps fall to the root from S.
        var shallowM = velocityMS * velocityMS / SquaredVelocityPerM(relativeDensity * RockShear);
        var ratio = 1.0;
        var depthRatio = depthM / shallowM;
        var step = 1.0;
        while (step > 1e-8 * ratio)
        {
            var cube = ratio * ratio * ratio;
            step = ((cube * ratio * (ratio + depthRatio)) - 1) / (cube * ((5 * ratio) + (4 * depthRatio)));
            ratio -= step;
        }

        return ratio * shallowM;
    }

    /// <summary>The equilibrium depth, at most twice the water's.</summary>
    public double ScourDepthM(double velocityMS, double depthM, double soilVelocityMS) =>
        depthM * Math.Clamp(((1 + (3 * settings.TurbulenceIntensity)) * velocityMS / soilVelocityMS) - 1, 0, 2);

    private double Pilarczyk(double sizeM, double depthM, double densityTimesShear) =>
        Math.Sqrt(SquaredVelocityPerM(densityTimesShear) * sizeM / DepthFactor(sizeM, depthM));

    private double SquaredVelocityPerM(double densityTimesShear) =>
        2 * GravityMS2 * densityTimesShear / (0.035 * settings.StabilityFactor * settings.TurbulenceFactor);

    private double Shields(double sizeM, double depthM)
    {
        var sieveM = sizeM / NominalOverSieveSize;
        var chezy = 18 * Math.Log10(1 + (12 * depthM / (4 * sieveM)));
        return chezy * Math.Sqrt(relativeDensity * sieveM * RockShear) * 1.3 / (1 + (3 * settings.TurbulenceIntensity));
    }
}
