using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>
/// One barrel above its deposit, and the water at its outlet. Friction is Manning's, with Horton's composite n.
/// </summary>
internal readonly struct Channel
{
    private readonly double wallWeight;
    private readonly double weightedBedM;

    /// <param name="tailwaterM">Above the outlet's invert.</param>
    public Channel(Conduit conduit, Blockage blockage, double tailwaterM)
    {
        Conduit = conduit;
        Section = conduit.Opening(blockage.BarrelShare);
        DepositM = blockage.BarrelShare * conduit.Barrel.HeightM;
        TailwaterOverBedM = tailwaterM - DepositM;

        // Smooth ice earns no credit, or a thin layer would raise a rough barrel's capacity.
        var wallManningN = conduit.Barrel.WallManningN;
        var bedManningN = blockage.BarrelShare > 0 ? Math.Max(blockage.BedManningN, wallManningN) : wallManningN;
        wallWeight = wallManningN * Math.Sqrt(wallManningN);
        weightedBedM = Section.BedM * bedManningN * Math.Sqrt(bedManningN);
        FullResistance = Resistance(new Wetted(Section.FullAreaM2, 0, Section.FullWallM));
        StillM = DepositM + Math.Max(Math.Max(TailwaterOverBedM, 0) - conduit.FallM, 0);
    }

    public Conduit Conduit { get; }

    public BarrelSection Section { get; }

    public double DepositM { get; }

    public double TailwaterOverBedM { get; }

    /// <summary>Still water's level above the inlet's invert, which the headwater must pass for any flow.</summary>
    public double StillM { get; }

    public double FullResistance { get; }

    /// <summary>The friction slope over the flow squared: n²/(A²R^(4/3)), in s²/m⁶.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Resistance(Wetted water)
    {
        var roughness = ((wallWeight * water.WallM) + weightedBedM) / water.AreaM2;
        return roughness * CubeRoot.Of(roughness) / (water.AreaM2 * water.AreaM2);
    }

    /// <summary>
    /// The lower root of Manning's equation. Null where there is none, and the barrel would run full.
    /// </summary>
    public double? NormalDepthM(double flowM3s, double slope)
    {
        if (slope <= 0)
        {
            return null;
        }

        // A rounded section carries most a little below its crown, so the root is bracketed from below.
        var state = (channel: this, target: Math.Sqrt(flowM3s / Math.Sqrt(slope)));
        var low = new Sample(0, -state.target);
        foreach (var share in (ReadOnlySpan<double>)[0.8, 0.88, 0.91, 0.94, 0.97, 1])
        {
            var high = new Sample(share * Section.RiseM, RootOfConveyance(share * Section.RiseM) - state.target);
            if (high.Y >= 0)
            {
                return Roots.Find(
                    state,
                    static (s, depthM) => Residual.Of(s.channel.RootOfConveyance(depthM), s.target, 1e-7),
                    low,
                    high,
                    1e-9 * Section.RiseM
                );
            }

            low = high;
        }

        return null;
    }

    /// <summary>
    /// The depth at the outlet of a barrel that the inlet controls. HDS-5 takes the normal depth on a steep slope,
    /// which errs towards a high velocity where the barrel is short or holds a hydraulic jump.
    /// </summary>
    public double FreeOutletDepthM(double criticalM, double? normalM, double tailwaterM) =>
        tailwaterM < Section.RiseM && normalM is { } shootingM && shootingM < criticalM
            ? shootingM
            : Math.Clamp(tailwaterM, criticalM, Section.RiseM);

    private double RootOfConveyance(double depthM) =>
        Section.At(depthM) is { AreaM2: > 0 } water ? 1 / Math.Sqrt(Math.Sqrt(Resistance(water))) : 0;
}
