using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// The <c>[economy.damage]</c> settings: how a fill responds to water. No source gives the chances, which are
/// assumptions.
/// </summary>
public sealed record DamageSettings
{
    [Range(0.0, 5)]
    public double RoadClosureDepthM { get; init; } = 0.30;

    /// <summary>Above the track.</summary>
    [Range(0.0, 5)]
    public double RailClosureDepthM { get; init; }

    /// <summary>The velocity over the crest at which erosion starts: 3.5 ft/s in Tseng et al. (1975).</summary>
    [Range(0.1, 10)]
    public double ErosionVelocityMs { get; init; } = 1.067;

    [Range(500.0, 3000)]
    public double FillDensityKgM3 { get; init; } = 2050;

    /// <summary>Horizontal per vertical.</summary>
    [Range(0.0, 10)]
    public double SideSlope { get; init; } = 1.5;

    /// <summary>What emergency work costs over planned work.</summary>
    [Range(1.0, 10)]
    public double EmergencyFactor { get; init; } = 2;

    /// <summary>Added to every closure.</summary>
    [Range(0.0, 1000)]
    public double InspectionH { get; init; } = 2;

    /// <summary>The closure after the washout of a low fill.</summary>
    [Range(0.0, 365)]
    public double RebuildingDays { get; init; } = 5;

    /// <summary>The most cover at which a fill counts as low.</summary>
    [Range(0.0, 100)]
    public double LowFillCoverM { get; init; } = 2;

    /// <summary>What each further metre of cover adds to the closure.</summary>
    [Range(0.0, 100)]
    public double RebuildingDaysPerM { get; init; } = 1.5;

    /// <summary>That seepage or a slip takes the fill when water stands at its crest.</summary>
    [Range(0.0, 1)]
    public double SeepageChance { get; init; } = 0.1;

    /// <summary>That outlet scour takes the fill when water stands at its crest.</summary>
    [Range(0.0, 1)]
    public double ScourChance { get; init; } = 0.02;

    /// <summary>
    /// Replaces either chance where its check fails, and the first where the barrel is collapsed or in the worst
    /// condition.
    /// </summary>
    [Range(0.0, 1)]
    public double WeakChance { get; init; } = 0.5;

    /// <summary>How much less often each mechanism blocks a protected inlet.</summary>
    [Range(0.0, 100)]
    public double ProtectionEffectPct { get; init; } = 70;

    /// <summary>How much of its capacity a barrel loses when it is lined.</summary>
    [Range(0.0, 90)]
    public double LiningNarrowsPct { get; init; } = 10;

    /// <summary>A failure mode that is rarer than this is graded D.</summary>
    [Range(2.0, 1e6)]
    public double CredibleYr { get; init; } = 1000;

    /// <summary>A credible mode is graded B where one washout costs this much.</summary>
    [Range(0.0, 1e15)]
    public double SevereLoss { get; init; } = 2_000_000;
}
