using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Reporting.Gates;

/// <summary>
/// Changes of one night that an export job makes and no crew could: one date on most culverts, or a column in another
/// unit. They may move few priorities, and still pass culverts that fail.
/// </summary>
internal sealed class WholesaleEdits(RunPair runs)
{
    // Just under the centimetres of an inch, the least of the usual mix-ups of units.
    private const double LeastFactor = 2.5;
    private const int LeastRescaled = 10;
    private const int MostVisitsInADay = 100;
    private const double HalfPct = 50;

    private readonly Dictionary<(Column Column, double Day), long> dated = [];
    private readonly Dictionary<(Column Column, bool IsLarger), Rescaled> rescaled = [];

    public void Add(CulvertRecord before, CulvertRecord after)
    {
        var isVisited = Dates.AreNewer(before, after);
        foreach (var now in after.Entries)
        {
            var old = before.Find(now.Column);
            if (now.Origin != Origin.Recorded || now.Number == old?.Number)
            {
                continue;
            }

            if (now.Column.Kind == ColumnKind.Date)
            {
                dated[(now.Column, now.Number)] = dated.GetValueOrDefault((now.Column, now.Number)) + 1;
            }
            else if (!isVisited && old is { Origin: Origin.Recorded } was && IsRescaled(was, now))
            {
                var key = (now.Column, now.Number > was.Number);
                rescaled.TryAdd(key, new Rescaled(after.Id, was.Spell(), now.Spell()));
                rescaled[key].Routes.Add(after.Text(CoreColumns.Route) ?? "");
            }
        }
    }

    public IEnumerable<Phrase> Objections()
    {
        foreach (var ((column, day), culverts) in dated)
        {
            if (culverts > MostVisitsInADay && IsMost(culverts, runs.Earlier.Culverts))
            {
                yield return Say(
                    $"{culverts} culverts have got the same {column.Name}, {column.Spell(day)}. Is it the export's date?",
                    $"{culverts} stikkrenner har fått samme {column.Name}, {column.Spell(day)}. Er det eksportdatoen?"
                );
            }
        }

        foreach (var ((column, _), (id, was, now)) in rescaled.Where(edit => IsWholesale(edit.Value.Routes)))
        {
            yield return Say(
                $"{column.Name} has changed severalfold at many culverts, as at {id} from {was} to {now}. Is its unit right?",
                $"{column.Name} er kraftig endret ved mange stikkrenner, som ved {id} fra {was} til {now}. Stemmer enheten?"
            );
        }
    }

    /// <summary>A blockage may well change that much, and a place has a rule of its own.</summary>
    private static bool IsRescaled(Entry was, Entry now) =>
        now.Column.Kind is ColumnKind.Number or ColumnKind.Whole
        && !SentFor.Findings.Contains(now.Column)
        && !CoreColumns.OfPlace.Contains(now.Column)
        && Math.Min(was.Number, now.Number) is > 0 and var smaller
        && Math.Max(was.Number, now.Number) >= LeastFactor * smaller;

    private bool IsMost(long culverts, long of) =>
        runs.IsTooMany(culverts, of, Math.Max(HalfPct, runs.Limits.MostImprovedPct));

    private bool IsWholesale(List<string> routes)
    {
        if (
            routes.Count >= LeastRescaled
            && runs.IsTooMany(routes.Count, runs.Earlier.Culverts, runs.Limits.MostImprovedPct)
        )
        {
            return true;
        }

        var suspect = routes.CountBy(route => route).Where(route => route.Value >= LeastRescaled).ToList();
        var had = suspect.Count == 0 ? [] : runs.Store.Snapshots.CountByRoute(runs.Earlier.Id);
        return suspect.Exists(route => IsMost(route.Value, had.GetValueOrDefault(route.Key, route.Value)));
    }

    /// <summary>The first culvert's two values, and the route of each.</summary>
    private sealed record Rescaled(string Id, string Was, string Now)
    {
        public List<string> Routes { get; } = [];
    }
}
