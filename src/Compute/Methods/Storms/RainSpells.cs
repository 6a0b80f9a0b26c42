using RiskPipeline.Model.Runs;

namespace RiskPipeline.Compute.Methods.Storms;

/// <summary>The wettest stretch of one length in a series of rain.</summary>
internal readonly record struct RainSpell(DateTimeOffset Start, double DurationH, double RainMm);

/// <summary>Rain is taken to fall evenly within each period.</summary>
internal static class RainSpells
{
    /// <summary>An earlier spell with this share of the wettest's rain is much alike, and sets the deadline.</summary>
    private const double AlikeShare = 0.75;

    /// <summary>
    /// One for each length of period: as long as the time of concentration, but no shorter than those periods.
    /// </summary>
    public static IEnumerable<RainSpell> Wettest(IReadOnlyList<RainPeriod> periods, double leastH, bool atMost) =>
        periods
            .Select(period => Math.Max(period.DurationH, leastH))
            .Distinct()
            .Select(spellH => WettestOf(periods, spellH, atMost));

    /// <summary>The wettest begins or ends with a period.</summary>
    private static RainSpell WettestOf(IReadOnlyList<RainPeriod> periods, double spellH, bool atMost)
    {
        var origin = periods[0].Start;
        var timesH = new double[2 * periods.Count];
        var fallenMm = new double[timesH.Length];
        for (var i = 0; i < periods.Count; i++)
        {
            timesH[2 * i] = (periods[i].Start - origin).TotalHours;
            timesH[(2 * i) + 1] = timesH[2 * i] + periods[i].DurationH;
            fallenMm[2 * i] = i == 0 ? 0 : fallenMm[(2 * i) - 1];
            fallenMm[(2 * i) + 1] = fallenMm[2 * i] + (atMost ? periods[i].MostMm : periods[i].RainMm);
        }

        double FallenMm(double byH) => Model.Interpolation.Linear(timesH, fallenMm, byH);
        var spells = timesH
            .Concat(timesH.Select(endH => Math.Max(endH - spellH, 0)))
            .Distinct()
            .Order()
            .Select(startH => new RainSpell(
                origin.AddHours(startH),
                spellH,
                FallenMm(startH + spellH) - FallenMm(startH)
            ))
            .ToList();
        var wettest = spells.MaxBy(spell => Math.Round(spell.RainMm, 9));
        var earlier = spells.Where(spell =>
            spell.Start.AddHours(spellH) <= wettest.Start && spell.RainMm >= AlikeShare * wettest.RainMm
        );
        return wettest with { Start = earlier.Append(wettest).First().Start };
    }
}
