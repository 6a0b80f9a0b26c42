using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Gathering;

/// <summary>A part of a link sequence by positions from 0 to 1, or of a numbered section by metres.</summary>
internal readonly record struct RoadExtent(bool IsSection, long Key, double From, double To);

/// <summary>The traffic on stretches of road, and the culverts' share in it.</summary>
internal sealed class TrafficIndex
{
    private readonly Dictionary<string, int> sections = [];
    private readonly Dictionary<(bool IsSection, long Key), List<(double From, double To, Count Count)>> stretches = [];
    private readonly List<Count> counts = [];

    /// <summary>A number for a section of road, such as "FV885 S2D1", within which metres are measured.</summary>
    public int Section(string name) => sections.TryAdd(name, sections.Count + 1) ? sections.Count : sections[name];

    public void Add(Entry aadt, int year, IEnumerable<RoadExtent> extents)
    {
        counts.Add(new Count(aadt, year));
        foreach (var (isSection, key, from, to) in extents)
        {
            stretches.TryAdd((isSection, key), []);
            stretches[(isSection, key)].Add((Math.Min(from, to), Math.Max(from, to), counts[^1]));
        }
    }

    /// <summary>
    /// The culvert with the newest count at its place, or the highest of that year's. Its own figure stands.
    /// </summary>
    public CulvertRecord AddTo(CulvertRecord culvert, List<Row> rows) =>
        counts.Count == 0 ? culvert : Match(culvert, rows);

    public void Account(Intake intake)
    {
        intake.Tally.Joined += counts.Count(count => count.IsUsed);
        foreach (var unused in counts.Where(count => !count.IsUsed).GroupBy(count => count.Aadt.From.Source))
        {
            intake.Tally.Unmatched += unused.Count();
            var message = Say(
                $"{unused.Count()} traffic records, of which this is the first, match no culvert",
                $"trafikkregistreringer som ikke treffer noen stikkrenne: {unused.Count()}, og dette er den første"
            );
            intake.Report(unused.First().Aadt.From, null, null, Severity.Warning, message);
        }
    }

    private CulvertRecord Match(CulvertRecord culvert, List<Row> rows)
    {
        var found = rows.SelectMany(row => At((false, row.Facts.Road.Sequence), row.Facts.Road.Position)).ToList();
        found =
            found.Count > 0
                ? found
                : [.. rows.SelectMany(row => At((true, row.Facts.Road.Section), row.Facts.Road.Metre))];
        found.ForEach(count => count.IsUsed = true);
        return found.Count == 0 || culvert.Find(CoreColumns.Aadt) is not null
            ? culvert
            : culvert.With(found.MaxBy(count => (count.Year, count.Aadt.Number))!.Aadt);
    }

    private IEnumerable<Count> At((bool, long) key, double place) =>
        from stretch in stretches.GetValueOrDefault(key) ?? []
        where stretch.From <= place && place <= stretch.To
        select stretch.Count;

    private sealed record Count(Entry Aadt, int Year)
    {
        public bool IsUsed { get; set; }
    }
}
