using System.Collections.Concurrent;
using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Priorities;
using RiskPipeline.Compute.Methods.Sizing;

namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>What routing needs of one culvert. It is safe to share between threads.</summary>
internal sealed class Member
{
    private readonly LandCoverTable landCover;
    private readonly ConcurrentDictionary<(string Scenario, double Share), double[]> tables = [];

    private readonly Lazy<double?> mended;

    public Member(Crossing crossing, MethodSettings settings, Sizer sizer)
    {
        landCover = settings.Floods.LandCover;
        mended = new(() => SpillingOnceMended(crossing with { Notes = new() }, settings, sizer));
        Record = crossing.Record;
        Today = crossing.Today;
        Design = crossing.Design;
        AcceptedYr = crossing.AcceptedYr;
        InflowM3s = crossing.InflowM3s ?? 0;
        if (crossing is { Capacity: { } model, Observed: { } observed })
        {
            var blockage = crossing.IsCollapsed ? new Blockage(1) : observed;
            SpillingM3s = SpillingAt(crossing.Culvert!, model, blockage);
            CleanSpillingM3s = SpillingAt(crossing.Culvert!, model, Blockage.Clean);
            PondingM3s = model.CapacityM3s(Situation.Flood, blockage);
        }
    }

    public CulvertRecord Record { get; }

    public IFloodCurve? Today { get; }

    public IFloodCurve? Design { get; }

    public double AcceptedYr { get; }

    /// <summary>The inflow from a neighbour that is on record.</summary>
    public double InflowM3s { get; }

    /// <summary>The flow above which it overflows, as it stands. Null where its size is unknown.</summary>
    public double? SpillingM3s { get; }

    public double? CleanSpillingM3s { get; }

    /// <summary>The same once it is cleaned or replaced, where it needs that by its own flood.</summary>
    public double? MendedSpillingM3s => mended.Value;

    /// <summary>The flow above which it fails its criterion, as it stands.</summary>
    public double? PondingM3s { get; }

    public bool IsKnown => Today is not null && SpillingM3s is not null;

    /// <summary>With no level on record, water is taken to escape as soon as it ponds against the fill.</summary>
    public static double SpillingAt(Culvert culvert, ICapacityModel model, Blockage blockage) =>
        culvert.BrimM is { } brimM ? model.FlowM3s(brimM, blockage) : model.CapacityM3s(Situation.Flood, blockage);

    /// <summary>Its own floods at the table's return periods. Null where they are unknown.</summary>
    /// <param name="change">At any culvert of the chain. Null is today.</param>
    public double[]? Table(FloodChange? change)
    {
        if (Today is not { } today)
        {
            return null;
        }

        return change switch
        {
            null => tables.GetOrAdd(("", 0), _ => Tabulate(today)),
            { Scenario: { } scenario, Share: var share } => tables.GetOrAdd((scenario.Name, share), _ =>
                Tabulate(today.After(scenario.At(Record, landCover).Times(share)))
            ),
            { } same => Tabulate(today.After(same)),
        };
    }

    /// <summary>
    /// Its own recommendation would need its own neighbours' in turn, so the proposal stands in for any that adds
    /// capacity. Nothing is counted on where an engineer has decided.
    /// </summary>
    private double? SpillingOnceMended(Crossing crossing, MethodSettings settings, Sizer sizer)
    {
        if (!IsKnown || crossing.Record.Has(OverrideColumns.Date))
        {
            return SpillingM3s;
        }

        var isGuarded = Guards.Built(Record).HasFlag(Protections.Inlet);
        var tolerated = new Blockage(isGuarded ? 0 : settings.Priority.LeastAcceptableBlockagePct / 100);
        if (!crossing.IsCollapsed && crossing.Capacity!.CapacityM3s(Situation.Flood, tolerated) >= crossing.RequiredM3s)
        {
            var isCleaned = PondingM3s < crossing.RequiredM3s || Verdicts.NeedsCleaning(crossing, settings.Priority);
            return isCleaned ? CleanSpillingM3s : SpillingM3s;
        }

        if (sizer.Propose(crossing) is not { } proposal)
        {
            return Math.Max(SpillingM3s!.Value, crossing.RequiredM3s ?? 0);
        }

        var laid = sizer.ToCulvert(proposal, crossing);
        return Math.Max(
            SpillingM3s!.Value,
            SpillingAt(laid, CapacityModels.Create(laid, settings, new Notes()), Blockage.Clean)
        );
    }

    private static double[] Tabulate(IFloodCurve floods) =>
        Array.ConvertAll(RoutedFlood.ReturnPeriodsYr, floods.FloodM3s);
}
