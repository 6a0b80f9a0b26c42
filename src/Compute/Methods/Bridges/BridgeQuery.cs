using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>The answer to <c>size</c> for a bridge.</summary>
/// <param name="DesignFloodM3s">The accepted flood, today or in the design scenario, whichever is larger.</param>
public sealed record BridgeSizing(
    CostSurface Surface,
    double AcceptedYr,
    double DesignFloodM3s,
    IReadOnlyList<Assumption> Assumed,
    Caveats Caveats
);

/// <summary>Questions about one bridge that a run does not ask.</summary>
public static class BridgeQuery
{
    /// <summary>
    /// The record needs a river and its floods. A bridge that it describes is the least that is proposed.
    /// </summary>
    public static BridgeSizing Size(CulvertRecord record, MethodSettings settings)
    {
        var crossing = BridgeRecords.Resolve(record, new(settings));
        var notes = crossing.Notes;
        var bridges = new BridgeResolver(crossing, settings);
        if (bridges.ResolveForDesign() is not { } bridge)
        {
            var missing = string.Join(", ", notes.Missing.Select(Columns.ById));
            throw new UnusableInputException(
                $"A bridge needs its river and floods. Missing or inconsistent: {missing}."
            );
        }

        var site = new BridgeSite(crossing, bridge, Years: 0, settings, new Forecast(settings));
        var stakes = BridgeStakes.Of(crossing, bridges.Size(new Notes()), settings, notes);
        var surface = new BridgeSizer(site, stakes).Surface();
        Column[] designed = [BridgeColumns.ApproachLevelM, BridgeColumns.FoundationDepthM, BridgeColumns.Piers];
        var caveats = surface.Caveats | settings.Bridges.PriceCaveat(settings.Economy.PricesConfirmed);
        caveats |= BridgeRecords.IsFarBeyondNifs(crossing, settings.Bridges)
            ? BridgeCaveats.FarBeyondNifs
            : BridgeCaveats.None;
        Assumption[] assumed = [.. notes.Assumed.Where(assumption => !designed.Contains(assumption.Column))];
        return new(surface with { Caveats = caveats }, crossing.AcceptedYr, site.RequiredM3s, assumed, notes.Caveats);
    }

    /// <summary>
    /// Levels and scour at one flow, which needs no flood law. Null where the record lacks what is listed.
    /// </summary>
    public static (BridgeFlood? Flood, IReadOnlyList<Column> Missing) AtFlow(
        CulvertRecord record,
        double flowM3s,
        MethodSettings settings
    )
    {
        var crossing = BridgeRecords.Resolve(record, new(settings)) with { Notes = new Notes() };
        return new BridgeResolver(crossing, settings).Resolve(needsFloods: false) is { } bridge
            ? (BridgeHydraulics.Flood(bridge, Math.Max(flowM3s, FloodLadder.LeastFlowM3s)), [])
            : (null, [.. crossing.Notes.Missing.Select(Columns.ById)]);
    }
}
