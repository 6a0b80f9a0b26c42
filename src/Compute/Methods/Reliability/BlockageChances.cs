using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>What may block an opening during a flood, and how likely each mechanism is.</summary>
internal sealed class BlockageChances(ReliabilitySettings settings)
{
    /// <summary>Every stream can carry these, so one hazard on record does not rule them out.</summary>
    private const Mechanisms Background = Mechanisms.Sediment | Mechanisms.Wood;

    /// <summary>A wide opening lets these through. A slide or icing buries an inlet of any width.</summary>
    private const Mechanisms CarriedByTheStream = Background | Mechanisms.IceBreakup;

    /// <summary>The base-2 logarithms of width over debris length: a half, twice and four times.</summary>
    private static readonly double[] LogWidths = [-1, 1, 2];

    private readonly double[] widthFactors = [1, settings.Blockage.WidePct / 100, settings.Blockage.WidestPct / 100];
    private readonly Blocker[] whereExposed =
    [
        .. MechanismReach
            .All.OrderByDescending(reach => reach.MostBlockagePct)
            .Select(reach => new Blocker(
                settings.Mechanisms.Of(reach.Mechanism),
                reach.MostBlockagePct / 100,
                reach.Mechanism
            )),
    ];

    /// <summary>At a crossing whose culvert is known. Where no exposure is on record, that is noted.</summary>
    public Blocker[] At(Crossing crossing)
    {
        if (crossing.Exposures is null)
        {
            crossing.Notes.Assume(CoreColumns.ExposedTo, (int)Background);
        }

        return Of(crossing.Exposures, crossing.Culvert!.WidestM());
    }

    /// <summary>The longest reach first.</summary>
    /// <param name="recorded">Null where nothing is on record. Only a recorded "none" removes the background.</param>
    /// <param name="widthM">The clear width of the widest opening.</param>
    public Blocker[] Of(Mechanisms? recorded, double widthM)
    {
        if (recorded == Mechanisms.None)
        {
            return [];
        }

        var widthFactor = Interpolation.Linear(
            LogWidths,
            widthFactors,
            Math.Log2(widthM / settings.Blockage.DebrisLengthM)
        );
        Span<Blocker> acting = stackalloc Blocker[whereExposed.Length];
        var count = 0;
        foreach (var blocker in whereExposed)
        {
            var chance = blocker.Chance * Presence(blocker.Mechanism, recorded.GetValueOrDefault());
            if (CarriedByTheStream.HasFlag(blocker.Mechanism))
            {
                chance *= widthFactor;
            }

            if (chance > 0)
            {
                acting[count++] = blocker with { Chance = chance };
            }
        }

        return [.. acting[..count]];
    }

    private double Presence(Mechanisms mechanism, Mechanisms recorded)
    {
        if (recorded.HasFlag(mechanism))
        {
            return 1;
        }

        return Background.HasFlag(mechanism) ? settings.Blockage.BackgroundPct / 100 : 0;
    }
}
