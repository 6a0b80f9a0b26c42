using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Results;

/// <summary>What goes with the verdict's action. Its size is that of the proposal, the measure or the bridge.</summary>
public sealed record Recommendation
{
    /// <summary>Without the cleaning that comes first. Null for no action, a screening, or no fit.</summary>
    public double? Cost { get; init; }

    /// <summary>The culvert is blocked, and is cleaned at once though the action is other work.</summary>
    public bool IsCleanedFirst { get; init; }

    /// <summary>False for no action, and for a visit that would only repeat a recent one.</summary>
    public bool IsDue { get; init; }

    /// <summary>The parts of a protection.</summary>
    public Protections Protections { get; init; }
}

/// <summary>Why an override does not hold. The numbers are stored.</summary>
public enum Lapse : byte
{
    Ended,
    WorkDone,
    LaterFault,
    UndatedFault,
}

/// <summary>An engineer's decision on one culvert.</summary>
public sealed record Overruling(string Reason, string? By, DateOnly Date, DateOnly? Until)
{
    /// <summary>The computed verdict. Null where the override has lapsed.</summary>
    public Verdict? Replaced { get; init; }

    /// <summary>Null while it holds.</summary>
    public Lapse? Lapse { get; init; }
}

/// <summary>Each measure has one action, of the same word.</summary>
public static class Remedies
{
    private static readonly Remedy[] ByMeasure = Array.ConvertAll(Enum.GetNames<MeasureKind>(), Enum.Parse<Remedy>);

    public static bool IsConstruction(this Remedy action) => action > Remedy.Clean;

    /// <summary>The word that records it. Null for what is no work.</summary>
    public static WorkKind? AsWork(this Remedy action) =>
        action switch
        {
            Remedy.Clean => WorkKind.Cleaned,
            Remedy.Protect => WorkKind.Protected,
            Remedy.Repair => WorkKind.Repaired,
            Remedy.Replace => WorkKind.Replaced,
            Remedy.ImproveInlet => WorkKind.InletImproved,
            Remedy.ReliefCulvert => WorkKind.ReliefAdded,
            Remedy.Underpin => WorkKind.Underpinned,
            Remedy.Raise => WorkKind.Raised,
            _ => null,
        };

    public static Remedy AsAction(this MeasureKind kind) => ByMeasure[(int)kind];
}
