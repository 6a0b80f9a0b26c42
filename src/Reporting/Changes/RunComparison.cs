using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Contracts.Runs;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Priorities;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Changes;

/// <summary>Walks two runs' results side by side in id order, in constant memory.</summary>
internal static class RunComparison
{
    public const int MostOfAKind = 8;

    // Up to here, looking a scoped run's culverts up is cheaper than reading the whole earlier network.
    private const int MostLookedUp = 5000;

    public static RunChanges? Of(Store store, Run run, RunInputs inputs)
    {
        if (store.Runs.Current(run.Id) is not { } previous || store.Runs.Inputs(previous.Id) is not { } earlier)
        {
            return null;
        }

        var changes = new RunChanges
        {
            PreviousRunId = previous.Id,
            PreviousFinishedAt = previous.FinishedAt,
            PreviousVersion = earlier.Version == inputs.Version ? null : earlier.Version,
            Settings =
            [
                .. Differences("", Json(earlier.Method), Json(inputs.Method)),
                .. Differences("input", Json(earlier.Input), Json(inputs.Input)),
            ],
        };

        // The same inputs give the same list, so a night with no news reads nothing.
        var isRepeat =
            changes is { Settings: [], PreviousVersion: null }
            && inputs.Sources.Count > 0
            && earlier.Sources.SequenceEqual(inputs.Sources)
            && earlier.Counts == inputs.Counts;
        var (counts, gravest) = Count(
            isRepeat ? [] : Between(Earlier(store, previous, run), store.Results.Read(run.Id)),
            run.IsNetwork
        );
        return changes with
        {
            Counts = counts,
            Culverts = Causes.Explain(gravest, store.Snapshots, previous.Id, run.Id, inputs.Method),
        };
    }

    /// <summary>Both lists are in the order of their ids' UTF-8 bytes.</summary>
    internal static IEnumerable<CulvertChange> Between(IEnumerable<Assessment> before, IEnumerable<Assessment> after)
    {
        using var old = before.GetEnumerator();
        using var now = after.GetEnumerator();
        var (hasOld, hasNow) = (old.MoveNext(), now.MoveNext());
        while (hasOld || hasNow)
        {
            var order =
                !hasOld ? 1
                : !hasNow ? -1
                : CompareIds(old.Current.Site.Id, now.Current.Site.Id);
            var (was, @is) = (order <= 0 ? old.Current : null, order >= 0 ? now.Current : null);
            if (KindOf(was, @is) is { } kind)
            {
                yield return new((@is ?? was)!.Site.Id, kind, was?.Verdict.Priority, @is?.Verdict.Priority);
            }

            (hasOld, hasNow) = (order <= 0 ? old.MoveNext() : hasOld, order >= 0 ? now.MoveNext() : hasNow);
        }
    }

    private static ChangeKind? KindOf(Assessment? before, Assessment? after) =>
        before is null ? ChangeKind.New
        : after is null ? ChangeKind.Gone
        : after.Verdict.Priority == before.Verdict.Priority ? null
        : after.Verdict.Priority == Priority.Survey ? ChangeKind.Unknown
        : after.Verdict.Priority < before.Verdict.Priority ? ChangeKind.Worse
        : before.IsAssessed() && !after.IsAssessed() ? ChangeKind.Unknown
        : ChangeKind.Better;

    private static IEnumerable<Assessment> Earlier(Store store, Run previous, Run run) =>
        run.IsNetwork || run.Culverts > MostLookedUp
            ? store.Results.Read(previous.Id)
            : store
                .Results.Find(previous.Id, store.Results.Read(run.Id).Select(culvert => culvert.Site.Id))
                .Values.OrderBy(culvert => culvert.Site.Id, Comparer<string>.Create(CompareIds));

    private static (Dictionary<ChangeKind, long> Counts, List<CulvertChange> Gravest) Count(
        IEnumerable<CulvertChange> changes,
        bool countsGone
    )
    {
        var counts = Enum.GetValues<ChangeKind>()
            .Where(kind => countsGone || kind != ChangeKind.Gone)
            .ToDictionary(kind => kind, _ => 0L);
        var gravest = Array.ConvertAll(Enum.GetValues<ChangeKind>(), _ => new List<CulvertChange>());
        foreach (var change in changes.Where(change => counts.ContainsKey(change.Kind)))
        {
            counts[change.Kind]++;
            var kept = gravest[(int)change.Kind];
            kept.Insert(kept.FindLastIndex(other => Gravity(other) >= Gravity(change)) + 1, change);
            if (kept.Count > MostOfAKind)
            {
                kept.RemoveAt(MostOfAKind);
            }
        }

        return (counts, [.. gravest.SelectMany(kept => kept)]);
    }

    /// <summary>By the more urgent of its two priorities, then by the length of the move.</summary>
    private static int Gravity(CulvertChange change)
    {
        var (before, after) = ((int)(change.Before ?? Priority.Ok), (int)(change.After ?? Priority.Ok));
        return Math.Abs(before - after) - (10 * Math.Min(before, after));
    }

    private static int CompareIds(string a, string b) =>
        a == b ? 0 : Encoding.UTF8.GetBytes(a).AsSpan().SequenceCompareTo(Encoding.UTF8.GetBytes(b));

    private static JsonNode? Json<T>(T settings) => JsonSerializer.SerializeToNode(settings, SettingsJson.Options);

    private static IEnumerable<string> Differences(string key, JsonNode? before, JsonNode? after) =>
        (before, after) switch
        {
            (JsonObject old, JsonObject now) => old.Select(pair => pair.Key)
                .Union(now.Select(pair => pair.Key))
                .SelectMany(name => Differences(key.Length == 0 ? name : $"{key}.{name}", old[name], now[name])),
            _ => JsonNode.DeepEquals(before, after) ? [] : [key],
        };
}
