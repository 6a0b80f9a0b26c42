namespace RiskPipeline.Compute.Methods.Culverts;

/// <summary>
/// The structure as the hydraulics see it. All barrels share one invert level, from which headwater is measured.
/// </summary>
/// <param name="Barrels">At least one, the tallest first.</param>
public sealed record Culvert(IReadOnlyList<Barrel> Barrels)
{
    /// <summary>From the tallest barrel's crown to the road or track.</summary>
    public double? CoverM { get; init; }

    /// <summary>Depth above the outlet's invert. Zero is a free outfall.</summary>
    public double TailwaterM { get; init; }

    public Barrel Tallest => Barrels[0];

    /// <summary>The road or track above the inlet's invert.</summary>
    public double? CrestM => Tallest.HeightM + CoverM;

    /// <summary>The level above the inlet's invert at which the pond escapes, as along the ditch.</summary>
    public double? SpillM { get; init; }

    /// <summary>The highest that the pond can rise: the road, or the spill level where that is lower.</summary>
    internal double? BrimM => CrestM is null || SpillM < CrestM ? SpillM : CrestM;

    /// <summary>The headwater of the extreme situation.</summary>
    /// <exception cref="InvalidOperationException">There is no cover.</exception>
    internal double ExtremeHeadwaterM =>
        CoverM.HasValue && BrimM is { } brimM
            ? brimM
            : throw new InvalidOperationException("The extreme situation needs a cover.");

    /// <summary>Debris must pass through one barrel, so the barrels' widths do not add.</summary>
    internal double WidestM()
    {
        var widestM = 0.0;
        for (var i = 0; i < Barrels.Count; i++)
        {
            widestM = Math.Max(widestM, Barrels[i].WidthM);
        }

        return widestM;
    }

    /// <summary>Of all the barrels together, when clean.</summary>
    internal double AreaM2() => Barrels.Sum(barrel => barrel.Count * barrel.OpeningM2);

    internal Culvert With(Inlet inlet) =>
        this with
        {
            Barrels = [.. Barrels.Select(barrel => barrel with { Inlet = inlet, Hds5Code = null })],
        };

    /// <summary>With a concrete pipe beside it, which is never taller and so leaves the road where it is.</summary>
    internal Culvert WithRelief(double diameterM)
    {
        var heightM = Math.Min(diameterM, Tallest.HeightM);
        var pipe = new Barrel(Shape.Pipe, heightM, heightM)
        {
            LengthM = Tallest.LengthM,
            Slope = Tallest.Slope,
            Material = Material.Concrete,
            Inlet = Inlet.Headwall,
        };
        return this with { Barrels = [.. Barrels, pipe] };
    }

    /// <summary>As it was before a relief culvert. A single barrel stays.</summary>
    internal Culvert WithoutLastBarrel() =>
        Barrels[^1] switch
        {
            { Count: > 1 } last => this with
            {
                Barrels = [.. Barrels.SkipLast(1), last with { Count = last.Count - 1 }],
            },
            _ => Barrels.Count > 1 ? this with { Barrels = [.. Barrels.SkipLast(1)] } : this,
        };
}
