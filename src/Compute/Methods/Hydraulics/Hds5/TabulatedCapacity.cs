using System.Collections.Concurrent;

namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>
/// <see cref="Hds5Capacity"/> from tables, since a run asks for a few hundred flows of each culvert. It fills them as
/// it goes. Threads may share a barrel's tables, but not this.
/// </summary>
internal sealed class TabulatedCapacity(Hds5Capacity exact, Conduit[] conduits, double tailwaterM) : ICapacityModel
{
    private const int MostShared = 30_000;

    // Most records have no slope, and then differ little. Threads that race to fill a table compute the same numbers.
    private static readonly ConcurrentDictionary<Conduit, TabulatedBarrel> Shared = [];
    private static int sharedCount;

    // A culvert is asked about with a clean barrel and with the observed deposit, by turns.
    private TabulatedBarrel[]? clean;
    private TabulatedBarrel[]? silted;
    private Blockage deposit;

    public double CapacityM3s(Situation situation, Blockage blockage) =>
        FlowM3s(exact.HeadwaterM(situation, blockage), blockage);

    public double FlowM3s(double headwaterM, Blockage blockage)
    {
        if (Hds5Capacity.IsClosed(blockage))
        {
            return 0;
        }

        var totalM3s = 0.0;
        foreach (var barrel in BarrelsWith(blockage))
        {
            totalM3s += barrel.Conduit.Barrel.Count * FlowM3s(barrel, headwaterM, blockage);
        }

        return totalM3s;
    }

    private double FlowM3s(TabulatedBarrel barrel, double headwaterM, Blockage blockage)
    {
        var conduit = barrel.Conduit;
        var blocked = blockage.AtInletShare;
        var inletHeadM = headwaterM - (blocked * conduit.Barrel.HeightM);
        if (inletHeadM <= 0 || headwaterM <= barrel.Outlet.StillM)
        {
            return 0;
        }

        var mouthM2 = blocked > blockage.BarrelShare ? barrel.Inlet.AreaM2(blocked) : barrel.Outlet.AreaM2;
        var inletM3s = barrel.Inlet.FlowM3s(inletHeadM, blocked, mouthM2);
        return barrel.Outlet.FlowM3s(headwaterM, inletM3s, conduit.ConstrictionLoss(mouthM2, barrel.Outlet.AreaM2))
            ?? new BarrelRating(conduit, blockage, tailwaterM).FlowM3s(headwaterM);
    }

    private TabulatedBarrel[] BarrelsWith(Blockage blockage)
    {
        if (blockage.BarrelShare == 0)
        {
            return clean ??= Tabulate(Blockage.Clean);
        }

        var inBarrel = blockage with { InletShare = 0 };
        if (silted is null || inBarrel != deposit)
        {
            silted = Tabulate(inBarrel);
            deposit = inBarrel;
        }

        return silted;
    }

    private TabulatedBarrel[] Tabulate(Blockage inBarrel)
    {
        var barrels = new TabulatedBarrel[conduits.Length];
        for (var i = 0; i < barrels.Length; i++)
        {
            var isCommon = conduits[i].Barrel.Slope is null && inBarrel == Blockage.Clean && tailwaterM == 0;
            barrels[i] = isCommon ? Common(conduits[i]) : Tabulate(conduits[i], inBarrel);
        }

        return barrels;
    }

    private TabulatedBarrel Common(Conduit conduit)
    {
        if (Shared.TryGetValue(conduit, out var known))
        {
            return known;
        }

        var barrel = Tabulate(conduit, Blockage.Clean);
        if (sharedCount < MostShared && Shared.TryAdd(conduit, barrel))
        {
            Interlocked.Increment(ref sharedCount);
        }

        return barrel;
    }

    private TabulatedBarrel Tabulate(Conduit conduit, Blockage inBarrel)
    {
        var channel = new Channel(conduit, inBarrel, tailwaterM);
        return new(conduit, new(conduit, channel.Section), new(channel));
    }

    private sealed record TabulatedBarrel(Conduit Conduit, TabulatedInlet Inlet, TabulatedOutlet Outlet);
}
