using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Lists;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Reporting.Worklists;

/// <summary>One row of a work list: what a crew is to do at one culvert, in the list's language.</summary>
/// <param name="Why">Never argues against the work.</param>
internal sealed record WorkOrder(Site Site, Priority Priority, string Task, string Why)
{
    private static readonly Phrase WhyCleanedFirst = new(
        "It is blocked, and is cleaned at once, whatever is to follow.",
        "Den er tilstoppet, og renskes straks, uansett hva som skal følge."
    );

    /// <summary>What to lay or build.</summary>
    public string? Section { get; init; }

    public double? Cost { get; init; }

    public int? Year { get; init; }

    /// <summary>Null for a visit, and for work that changes nothing but the faults.</summary>
    public OrderedWork? Ordered { get; init; }

    /// <summary>What a storm was expected to do, which comes back beside what it did.</summary>
    public string? Predicted { get; init; }

    /// <param name="action">The culvert's own, or the cleaning that comes before it.</param>
    /// <param name="cleansToo">Whether a blocked culvert has no row of its own for that.</param>
    public static WorkOrder Of(ListRow row, Remedy action, double? cost, bool cleansToo)
    {
        var culvert = row.Culvert;
        var isOwn = action != Remedy.Clean || culvert.Verdict.Remedy == Remedy.Clean;
        var tasks = WorklistWords.Tasks(culvert, action, cleansToo).Prepend(Labels.Of(action));
        var task = string.Join(". ", tasks.Select(task => task.In(row.Language)));
        return new(culvert.Site, culvert.Verdict.Priority, task, isOwn ? row.Reason : WhyCleanedFirst.In(row.Language))
        {
            Section = WorklistWords.Section(culvert, action)?.In(row.Language),
            Cost = cost,
            Ordered =
                action.AsWork() is { } work && After(culvert, action) is [_, ..] values ? new(work, values) : null,
        };
    }

    /// <summary>What the record is to say once the work is done.</summary>
    private static List<Entry> After(Assessment culvert, Remedy action)
    {
        var measure = culvert.MeasureFor(action);
        var parts = measure?.Protections ?? culvert.Recommendation?.Protections ?? Protections.None;
        (Column Column, double? Value)[] values = (action, culvert.Full?.Proposal, culvert.Bridge) switch
        {
            (Remedy.Replace, { } section, _) =>
            [
                .. Of(section),
                (WorkColumns.Protects, parts == Protections.Outlet ? (int)parts : null),
            ],
            (Remedy.Replace, _, { Proposal: { } bridge }) =>
            [
                (BridgeColumns.OpeningM, bridge.OpeningM),
                (BridgeColumns.SoffitM, bridge.SoffitM),
                (BridgeColumns.ApproachLevelM, bridge.ApproachM),
                (BridgeColumns.Piers, bridge.Piers),
                (BridgeColumns.FoundationDepthM, bridge.FoundationDepthM),
            ],
            (Remedy.Underpin, _, { } bridge) =>
            [
                (BridgeColumns.FoundationDepthM, bridge.FoundationDepthM + bridge.UnderpinM),
            ],
            (Remedy.Raise, _, { } bridge) =>
            [
                (BridgeColumns.SoffitM, bridge.SoffitM + bridge.RaiseM),
                (BridgeColumns.ApproachLevelM, bridge.CrestM + bridge.RaiseM),
                (BridgeColumns.ScourProtected, bridge.RaiseIncludesRiprap ? 1 : null),
            ],
            (Remedy.ReliefCulvert, _, _) => [(DiameterM, measure?.DiameterM)],
            (Remedy.Protect, _, _) when parts != Protections.None => [(WorkColumns.Protects, (int)parts)],
            (Remedy.Repair, _, _) => [(BlockedInletPct, 0)],
            _ => [],
        };
        return [.. values.Where(one => one.Value.HasValue).Select(one => new Entry(one.Column, one.Value!.Value))];
    }

    private static (Column, double?)[] Of(Proposal section)
    {
        var isPipe = section.Shape == Model.Inputs.Shape.Pipe;
        return
        [
            (CoreColumns.Shape, (int)section.Shape),
            (isPipe ? DiameterM : HeightM, section.HeightM),
            (WidthM, isPipe ? null : section.WidthM),
            (Barrels, section.Barrels),
            (CoreColumns.Material, (int)section.Material),
            (CoreColumns.Inlet, (int)section.Inlet),
            (LengthM, section.LengthM),
            (CoverM, section.CoverM),
            (EmbankmentColumns.Lining, section.HasBasin ? EmbankmentColumns.Lining.IndexOf("concrete") : null),
        ];
    }
}
