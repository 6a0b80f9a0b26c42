using RiskPipeline.Reporting.Changes;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Reporting.Gates;

/// <summary>
/// What culverts had on record and have no more. It is summed by column, and by the file that it came from, so that
/// neither a lost heading nor a small file hides in a large network. A value that has moved to another file is not
/// lost.
/// </summary>
internal sealed class LostValues(RunPair runs)
{
    // These repeat the position, or come and go in the ordinary course of work.
    private static readonly Column[] Ignored =
    [
        CoreColumns.Easting,
        CoreColumns.Northing,
        CoreColumns.Epsg,
        HistoryColumns.Conflicts,
        HistoryColumns.InspectionDue,
        OverrideColumns.Limit,
        WorkColumns.SentFor,
    ];

    // An inspector who finds none of these leaves the cell empty.
    private static readonly Column[] EmptyWhenSound =
    [
        CoreColumns.Problem,
        CoreColumns.Obstruction,
        CoreColumns.Bed,
        CoreColumns.ScourPool,
        WorkColumns.CrewNote,
    ];

    private readonly Dictionary<Column, Suspects> byColumn = [];
    private readonly Dictionary<int, Suspects> bySource = [];
    private readonly Dictionary<Column, Entry> firstUnreadable = [];
    private readonly Suspects older = new();

    // By column id: how many of the compared culverts had a value, and how many of all.
    private readonly long[] filledInCompared = new long[Columns.IdLimit];
    private long[]? filledInAll;

    public void Add(CulvertRecord before, CulvertRecord after)
    {
        CountFilled(before, filledInCompared);
        if (IsRenewed(before, after))
        {
            return;
        }

        var isInspected = Dates.AreNewer(before, after);
        HashSet<int> sources = [];
        foreach (var entry in before.Entries)
        {
            var isLost = IsLost(entry, before, after) && !(isInspected && EmptyWhenSound.Contains(entry.Column));
            if (isLost)
            {
                Note(byColumn, entry.Column, before.Id);
            }

            if (isLost && after.Find(entry.Column) is { } unreadable)
            {
                firstUnreadable.TryAdd(entry.Column, unreadable);
                continue;
            }

            var isFromFile = entry.From.Row > 0;
            if (isFromFile && !isInspected && (isLost || Dates.HasGoneBack(entry.Column, before, after)))
            {
                sources.Add(entry.From.Source);
            }
        }

        foreach (var source in sources)
        {
            Note(bySource, source, before.Id);
        }

        if (Dates.AreOlder(before, after))
        {
            older.Add(before.Id);
        }
    }

    public void AddMissing(GoneCulverts.Trace culvert)
    {
        if (culvert.From.Row > 0)
        {
            Note(bySource, culvert.From.Source, culvert.Id);
        }
    }

    public IEnumerable<Phrase> Objections() => [.. OfSources().Take(Suspects.MostNamed), .. OfColumns(), .. OfDates()];

    /// <summary>Whether a correction or a survey has added something to a culvert's record.</summary>
    public static bool HasGained(CulvertRecord before, CulvertRecord after)
    {
        foreach (var entry in after.Entries)
        {
            if (entry.Origin == Origin.Recorded && before.Find(entry.Column)?.Origin != Origin.Recorded)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Work, or a crew's measurement of another shape, rightly takes old values away.</summary>
    private static bool IsRenewed(CulvertRecord before, CulvertRecord after) =>
        Visits.Between(before, after) switch
        {
            null => Dates.IsRebuilt(before, after),
            VisitKind.Inspected => before.Has(CoreColumns.DiameterM) != after.Has(CoreColumns.DiameterM),
            _ => true,
        };

    /// <summary>A cell whose unit had to be assumed is still a value.</summary>
    private static bool IsFilled(Entry? entry) => entry is { Origin: not Origin.Invalid };

    private static void CountFilled(CulvertRecord culvert, long[] filled)
    {
        foreach (var entry in culvert.Entries)
        {
            filled[entry.Column.Id] += IsFilled(entry) ? 1 : 0;
        }
    }

    private static void Note<TKey>(Dictionary<TKey, Suspects> losses, TKey key, string id)
        where TKey : notnull => (losses.GetValueOrDefault(key) ?? (losses[key] = new())).Add(id);

    private bool IsLost(Entry entry, CulvertRecord before, CulvertRecord after)
    {
        if (!IsFilled(entry) || IsFilled(after.Find(entry.Column)) || Ignored.Contains(entry.Column))
        {
            return false;
        }

        // A new version derives other things, and a recorded value needs no derived range.
        return entry.Origin != Origin.Derived || (runs.Then.Version == runs.Now.Version && !HasGained(before, after));
    }

    private IEnumerable<Phrase> OfSources()
    {
        var limitPct = runs.Limits.MostShrinkPct;
        foreach (var (index, culverts) in bySource.OrderByDescending(source => source.Value.Count))
        {
            var source = runs.Then.Sources[index];
            var isThere = runs.Now.Sources.Any(now => now.Name == source.Name && now.Records > 0);
            var isLostWhole = !isThere && culverts.Count >= source.Records && limitPct < 100;
            if (isLostWhole || runs.IsTooMany(Math.Min(culverts.Count, source.Records), source.Records, limitPct))
            {
                yield return Say(
                    $"What {source.Name} said of {culverts.Names} is no longer in any file.",
                    $"Det {source.Name} sa om {culverts.Names}, står ikke lenger i noen fil."
                );
            }
        }
    }

    private IEnumerable<Phrase> OfColumns()
    {
        var emptied = byColumn
            .Where(column => IsTooMany(column.Value, [column.Key], runs.Limits.MostEmptiedPct))
            .OrderByDescending(column => column.Value.Count)
            .ThenBy(column => column.Key.Id)
            .ToList();
        if (emptied.Count > 0)
        {
            var counts = emptied.Take(Suspects.MostNamed).Select(column => $"{column.Key.Name} ({column.Value.Count})");
            var (columns, culverts) = (string.Join(", ", counts), emptied[0].Value.Names);
            var limitPct = runs.Limits.MostEmptiedPct;
            yield return Say(
                $"Culverts have lost their {columns}: {culverts}. schedule.most_emptied_pct allows {limitPct} %.",
                $"Stikkrenner har mistet {columns}: {culverts}. schedule.most_emptied_pct tillater {limitPct} %."
            );
        }

        foreach (var column in emptied.Select(each => each.Key).Where(firstUnreadable.ContainsKey).Take(1))
        {
            var (value, (source, row)) = (firstUnreadable[column].Spell(), firstUnreadable[column].From);
            var file = runs.Now.Sources[source].Name;
            yield return Say(
                $"{file}, row {row}, has '{value}' for {column.Name}, which is impossible or unreadable.",
                $"{file}, rad {row}, har «{value}» som {column.Name}, og det er umulig eller uleselig."
            );
        }
    }

    private IEnumerable<Phrase> OfDates()
    {
        if (IsTooMany(older, Dates.OfRecords, runs.Limits.MostImprovedPct))
        {
            yield return Say(
                $"The newest record is older than it was for {older.Names}. An old file may have come back.",
                $"Nyeste registrering er eldre enn før for {older.Names}. En gammel fil kan ha kommet tilbake."
            );
        }
    }

    /// <summary>Of those that had the fullest of the columns. Most nights, the compared culverts settle it.</summary>
    private bool IsTooMany(Suspects culverts, Column[] columns, double limitPct)
    {
        return IsAbove(filledInCompared) && IsAbove(filledInAll ??= CountAll());

        bool IsAbove(long[] filled) =>
            runs.IsTooMany(culverts.Count, columns.Max(column => filled[column.Id]), limitPct);
    }

    private long[] CountAll()
    {
        var filled = new long[Columns.IdLimit];
        foreach (var culvert in runs.Store.Snapshots.Read(runs.Earlier.Id))
        {
            CountFilled(culvert, filled);
        }

        return filled;
    }
}
