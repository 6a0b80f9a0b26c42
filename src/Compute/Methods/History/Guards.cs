namespace RiskPipeline.Compute.Methods.History;

/// <summary>What protection does, whether it is proposed or on record.</summary>
internal static class Guards
{
    public const Mechanisms Slides =
        Mechanisms.SoilSlide | Mechanisms.RockSlide | Mechanisms.SnowSlide | Mechanisms.EmbankmentSlide;

    /// <summary>A <c>rack</c> alone is none, since nothing is known of its state.</summary>
    public static Protections Built(CulvertRecord record) => (Protections)(record.Number(WorkColumns.Protects) ?? 0);

    /// <summary>The parts that guard the inlet against all that is on record as able to block it.</summary>
    public static Protections AgainstBlockage(CulvertRecord record) =>
        (record.Choice<Mechanisms>(CoreColumns.ExposedTo) & Slides) > Mechanisms.None
            ? Protections.Inlet | Protections.Slides
            : Protections.Inlet;

    public static Blocker[] Apply(Blocker[] blockers, Protections parts, DamageSettings settings)
    {
        if (parts == Protections.None)
        {
            return blockers;
        }

        var keptShare = 1 - (settings.ProtectionEffectPct / 100);
        return Array.ConvertAll(blockers, blocker =>
            parts.HasFlag(Slides.HasFlag(blocker.Mechanism) ? Protections.Slides : Protections.Inlet)
                ? blocker with
                {
                    Chance = keptShare * blocker.Chance,
                }
                : blocker
        );
    }
}
