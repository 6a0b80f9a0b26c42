namespace RiskPipeline.Compute.Methods.Bridges.Flow;

/// <summary>The piers that stand in the channel.</summary>
public sealed record Piers(int Count, double WidthM)
{
    public static Piers None { get; } = new(0, 1);

    public double LengthM { get; init; } = WidthM;

    public PierNose Nose { get; init; }

    /// <summary>Between the flow and the pier's long side.</summary>
    public double AngleDeg { get; init; }

    public Raft Raft { get; init; }
}

/// <summary>Debris that has lodged on a pier.</summary>
public readonly record struct Raft(double WidthM, double DepthM, double ShapeFactor);

/// <summary>A deck that lies loose on its bearings, per metre of span.</summary>
/// <param name="VolumeM3M">When wholly under water, with the air between its girders.</param>
public readonly record struct LooseDeck(double MassKgM, double VolumeM3M);

/// <summary>A bridge as the water meets it. Levels are above the channel's bed.</summary>
public sealed record Bridge
{
    public required River River { get; init; }

    /// <summary>Between the abutments, square to the flow.</summary>
    public required double OpeningM { get; init; }

    public required double SoffitM { get; init; }

    /// <summary>The solid depth of deck and parapet.</summary>
    public required double DeckDepthM { get; init; }

    /// <summary>The lowest level of the approaches.</summary>
    public required double ApproachM { get; init; }

    /// <summary>The length of approach that overflows.</summary>
    public required double OverflowLengthM { get; init; }

    public Piers Piers { get; init; } = Piers.None;

    public AbutmentForm Abutment { get; init; }

    /// <summary>Below the local bed. Null on rock, which does not scour.</summary>
    public double? FoundationDepthM { get; init; }

    /// <summary>The share of the chance of a failure by scour that riprap leaves.</summary>
    public double UnprotectedShare { get; init; } = 1;

    public double DegradationM { get; init; }

    /// <summary>Null where the deck is anchored, or its mass is unknown.</summary>
    public LooseDeck? Deck { get; init; }

    /// <summary>The share of the opening's width that debris closes.</summary>
    public double BlockedShare { get; init; }

    public double WeirCoefficient { get; init; } = 1.66;

    public double ExtraFrictionFactor { get; init; } = 1;

    /// <summary>What the accepted flood must leave under the soffit.</summary>
    public double FreeboardM { get; init; }

    public double DeckTopM => SoffitM + DeckDepthM;

    /// <summary>The level at which water first runs over the approaches or the deck.</summary>
    public double CrestM => Math.Min(ApproachM, DeckTopM);

    /// <summary>Water counts as ponding once it leaves less than the freeboard, or reaches the road.</summary>
    public double PondingM => Math.Min(SoffitM - FreeboardM, CrestM);
}
