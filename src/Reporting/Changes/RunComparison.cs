using System.Text.Json;
using System.Text.Json.Nodes;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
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
                .. Differences("terrain", Json(earlier.Terrain), Json(inputs.Terrain)),
                .. OtherReadingDifferences(earlier, inputs),
            ],
        };

        // The same inputs give the same list, so a night with no news reads nothing.
        var isRepeat =
            changes is { Settings: [], PreviousVersion: null }
            && inputs.Sources.Count > 0
            && earlier.Sources.SequenceEqual(inputs.Sources)
            && earlier.Counts == inputs.Counts;
        if (isRepeat)
        {
            return changes with { Counts = Count([], run.IsNetwork).Counts };
        }

        var (counts, gravest) = Count(
            Between(Earlier(store, previous, run), store.Results.Read(run.Id)),
            run.IsNetwork
        );
        var reassessor = changes is { Settings: [], PreviousVersion: null }
            ? null
            : new Assessor(inputs.Method, inputs.Day);
        return changes with
        {
            Counts = counts,
            Culverts = Causes.Explain(gravest, store.Snapshots, previous.Id, run.Id, new(inputs.Method, inputs.Day)),
            Work = Visits.Summarise(store, previous.Id, run.Id, RecordsOfBoth(store, previous, run), reassessor),
        };
    }

    /// <summary>Both lists are in the order of their ids' UTF-8 bytes.</summary>
    internal static IEnumerable<CulvertChange> Between(IEnumerable<Assessment> before, IEnumerable<Assessment> after)
    {
        foreach (var (old, now) in IdOrder.Pair(before, after, culvert => culvert.Site.Id))
        {
            if (KindOf(old, now) is { } kind)
            {
                yield return new((now ?? old)!.Site.Id, kind, old?.Verdict.Priority, now?.Verdict.Priority);
            }
        }
    }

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

    private static IEnumerable<(CulvertRecord Before, CulvertRecord After)> RecordsOfBoth(
        Store store,
        Run previous,
        Run run
    )
    {
        var now = store.Snapshots.Read(run.Id);
        var old =
            run.IsNetwork || run.Culverts > MostLookedUp
                ? store.Snapshots.Read(previous.Id)
                : store
                    .Snapshots.Find(previous.Id, now.Select(culvert => culvert.Id))
                    .Values.OrderBy(culvert => culvert.Id, IdOrder.Comparer);
        foreach (var pair in IdOrder.Pair(old, now, culvert => culvert.Id))
        {
            if (pair is ({ } before, { } after))
            {
                yield return (before, after);
            }
        }
    }

    /// <summary>The sections of the settings of which a run keeps only a digest.</summary>
    private static IEnumerable<string> OtherReadingDifferences(RunInputs earlier, RunInputs now) =>
        now
            .ReadWith.Where(pair => earlier.ReadWith.GetValueOrDefault(pair.Key, pair.Value) != pair.Value)
            .Select(pair => pair.Key)
            .Except(["input", "terrain", DecidingSettings.SourcesKey]);

    private static IEnumerable<Assessment> Earlier(Store store, Run previous, Run run) =>
        run.IsNetwork || run.Culverts > MostLookedUp
            ? store.Results.Read(previous.Id)
            : store
                .Results.Find(previous.Id, store.Results.Read(run.Id).Select(culvert => culvert.Site.Id))
                .Values.OrderBy(culvert => culvert.Site.Id, IdOrder.Comparer);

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
        var before = (int)(change.Before ?? Priority.Ok);
        var after = (int)(change.After ?? Priority.Ok);
        return Math.Abs(before - after) - (10 * Math.Min(before, after));
    }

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
