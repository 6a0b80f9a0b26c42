using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Routes;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Reporting.Changes;

/// <summary>Counts how priorities have moved since the network's previous run, and keeps the gravest moves.</summary>
internal sealed class RunComparison : Comparison
{
    public const int MostOfAKind = 8;

    /// <summary>Every urgent culvert that is gone is named, short of a list that no page could hold.</summary>
    private const int MostUrgentGone = 2000;

    private readonly RunChanges header;
    private readonly Assessor assessor;
    private readonly Visits visits;
    private readonly Dictionary<ChangeKind, long> counts;
    private readonly List<Move>[] gravest = Array.ConvertAll(Enum.GetValues<ChangeKind>(), _ => new List<Move>());

    private RunComparison(Run previous, RunInputs earlier, Run run, RunInputs inputs)
        : base(previous)
    {
        header = new RunChanges
        {
            PreviousRunId = previous.Id,
            PreviousFinishedAt = previous.FinishedAt,
            PreviousVersion = earlier.Version == inputs.Version ? null : earlier.Version,
            Settings = SettingChanges.Between(earlier, inputs),
        };
        assessor = new Assessor(inputs.Method, inputs.Day);
        var hasSameMethod = header.Settings.Count == 0 && earlier.Build == inputs.Build;
        visits = new Visits(DateOnly.FromDateTime(previous.RequestedAt.UtcDateTime), hasSameMethod ? null : assessor);
        counts = Enum.GetValues<ChangeKind>()
            .Where(kind => run.IsNetwork || kind != ChangeKind.Gone)
            .ToDictionary(kind => kind, _ => 0L);
    }

    /// <summary>Null where there is no earlier run.</summary>
    public static RunComparison? For(Store store, Run run, RunInputs inputs) =>
        store.Runs.Current(run.Id) is { } previous && store.Runs.Inputs(previous.Id) is { } earlier
            ? new(previous, earlier, run, inputs)
            : null;

    public override void Add(StoredCulvert? before, StoredCulvert? after)
    {
        if (before is not null && after is not null)
        {
            visits.Add(before, after);
        }

        if (KindOf(before?.Result, after?.Result) is not { } kind)
        {
            return;
        }

        counts[kind]++;
        var change = new CulvertChange(
            (after ?? before)!.Record.Id,
            kind,
            before?.Result.Verdict.Priority,
            after?.Result.Verdict.Priority
        );
        var kept = gravest[(int)kind];
        kept.Insert(
            kept.FindLastIndex(other => Gravity(other.Change) >= Gravity(change)) + 1,
            new(change, before?.Record, after?.Record)
        );
        if (kept.Count > (kept[^1].Change.IsUrgentAndGone() ? MostUrgentGone : MostOfAKind))
        {
            kept.RemoveAt(kept.Count - 1);
        }
    }

    public RunChanges? Changes() =>
        IsDamaged
            ? null
            : header with
            {
                Counts = counts,
                Culverts = [.. gravest.SelectMany(kept => kept).Select(Explained)],
                Work = visits.Total(),
            };

    private CulvertChange Explained(Move move) =>
        move is { Before: { } before, After: { } after }
            ? Causes.Explain(move.Change, before, after, assessor)
            : move.Change;

    private static ChangeKind? KindOf(Assessment? before, Assessment? after)
    {
        if (before is null)
        {
            return ChangeKind.New;
        }

        if (after is null)
        {
            return ChangeKind.Gone;
        }

        if (after.Verdict.Priority == before.Verdict.Priority)
        {
            return null;
        }

        if (after.Verdict.Priority == Priority.Survey)
        {
            return ChangeKind.Unknown;
        }

        if (after.Verdict.Priority < before.Verdict.Priority)
        {
            return ChangeKind.Worse;
        }

        return before.IsAssessed() && !after.IsAssessed() ? ChangeKind.Unknown : ChangeKind.Better;
    }

    /// <summary>By the more urgent of its two priorities, then by the length of the move.</summary>
    private static int Gravity(CulvertChange change)
    {
        var before = (int)(change.Before ?? Priority.Ok);
        var after = (int)(change.After ?? Priority.Ok);
        return Math.Abs(before - after) - (10 * Math.Min(before, after));
    }

    private sealed record Move(CulvertChange Change, CulvertRecord? Before, CulvertRecord? After);
}
