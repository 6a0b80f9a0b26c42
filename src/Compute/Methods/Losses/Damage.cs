namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>
/// What one flood does, or what a year is expected to do, in quantities that <see cref="Tariff"/> prices.
/// </summary>
/// <param name="RoughShare">Of a wholly damaged surface that stays in use.</param>
/// <param name="Property">Upstream damage in money, net of natural flooding.</param>
/// <param name="Elsewhere">In money, by water that escapes along the ditch.</param>
internal readonly record struct Damage(
    double CallOuts,
    double FillM3,
    double SurfaceM2,
    double Washouts,
    double ClosedH,
    double RoughShare,
    double Property,
    double Elsewhere = 0
)
{
    public Damage Plus(double weight, in Damage other) =>
        new(
            CallOuts + (weight * other.CallOuts),
            FillM3 + (weight * other.FillM3),
            SurfaceM2 + (weight * other.SurfaceM2),
            Washouts + (weight * other.Washouts),
            ClosedH + (weight * other.ClosedH),
            RoughShare + (weight * other.RoughShare),
            Property + (weight * other.Property),
            Elsewhere + (weight * other.Elsewhere)
        );
}

/// <summary>The price of each unit of <see cref="Damage"/> at one site, with emergency work counted in.</summary>
internal readonly record struct Tariff(
    double CallOut,
    double FillPerM3,
    double SurfacePerM2,
    double Barrels,
    ClosedHour ClosedHour,
    double RoughRunning
)
{
    public double Owner(in Damage damage) =>
        (damage.CallOuts * CallOut)
        + (damage.FillM3 * FillPerM3)
        + (damage.SurfaceM2 * SurfacePerM2)
        + (damage.Washouts * Barrels);

    public double Closure(in Damage damage) => damage.ClosedH * ClosedHour.Total;

    public double Traffic(in Damage damage) => Closure(damage) + (damage.RoughShare * RoughRunning);

    /// <summary>Those who travel, the neighbours upstream, and wherever escaping water goes.</summary>
    public double Users(in Damage damage) => Traffic(damage) + damage.Property + damage.Elsewhere;

    public double Total(in Damage damage) => Owner(damage) + Users(damage);

    /// <summary>The parts of the total that are not zero.</summary>
    public NamedFigure[] Parts(in Damage damage)
    {
        NamedFigure[] parts =
        [
            new("call_out", new("Call-out and clearing up", "Utrykning og opprydding"), damage.CallOuts * CallOut),
            new("fill", new("Fill", "Fylling"), damage.FillM3 * FillPerM3),
            new("surface", new("Pavement or track", "Vegdekke eller spor"), damage.SurfaceM2 * SurfacePerM2),
            new("barrel", new("Barrel", "Løp"), damage.Washouts * Barrels),
            new(
                "detour_running",
                new("Detour: running cost", "Omkjøring: kjørekostnad"),
                damage.ClosedH * ClosedHour.Running
            ),
            new("detour_time", new("Detour: lost time", "Omkjøring: tapt tid"), damage.ClosedH * ClosedHour.Time),
            new(
                "detour_accidents",
                new("Detour: accidents", "Omkjøring: ulykker"),
                damage.ClosedH * ClosedHour.Accidents
            ),
            new("isolation", new("Isolation", "Isolasjon"), damage.ClosedH * ClosedHour.Isolation),
            new("train_delay", new("Train delay", "Togforsinkelse"), damage.ClosedH * ClosedHour.Trains),
            new("rough_running", new("Rough running", "Kjøring på skadet dekke"), damage.RoughShare * RoughRunning),
            new("property", new("Upstream property", "Eiendom oppstrøms"), damage.Property),
            new("escape", new("Water along the ditch", "Vann langs grøfta"), damage.Elsewhere),
        ];
        return [.. parts.Where(part => part.Value > 0)];
    }
}
