namespace RiskPipeline.Compute.Methods.Blockages;

/// <summary>What fills the bottom of a blocked barrel. Mirrors the words of the <c>bed</c> column.</summary>
public enum Bed
{
    Sediment,
    Ice,
}

/// <summary>Blocked shares of the height, from 0 to 1, filling from the bottom.</summary>
public readonly record struct Blockage(double InletShare, double BarrelShare = 0, Bed Bed = Bed.Sediment)
{
    public static Blockage Clean => default;

    /// <summary>The inlet counts as at least as blocked as the barrel.</summary>
    public double AtInletShare => Math.Max(InletShare, BarrelShare);

    /// <summary>Manning's n of the deposit (Kalnes 2018).</summary>
    public double BedManningN => Bed == Bed.Ice ? 0.010 : 0.040;
}
