using RiskPipeline.Ingest.Gathering;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Joining;

/// <summary>Makes one record of each culvert's rows, and accounts for every row.</summary>
/// <param name="enrich">Adds what other sources say of a culvert, last of all.</param>
internal sealed class Join(Intake intake, Func<CulvertRecord, List<Row>, CulvertRecord> enrich)
{
    private static readonly Phrase OnlyListed = new(
        "the id is in no table with sizes, and is listed as a culvert of its own",
        "id-en finnes ikke i noen tabell med dimensjoner, og er ført opp som en egen stikkrenne"
    );

    private readonly Role leastToList =
        intake.Rows.Added(Role.Culvert) + intake.Rows.Added(Role.Listing) + intake.Tally.Excluded > 0
            ? Role.Listing
            : Role.Addition;

    public void Run()
    {
        var strays = new UnmatchedRows(intake, IsCulvert).Place();
        var merger = new Merger(intake);
        var far = new FarCulverts();
        var tally = intake.Tally;
        List<Row> rows = [];
        foreach (var group in intake.Rows.Groups(intake.Cancellation).Where(IsListable))
        {
            group.DecodeInto(rows);
            if (ClosedVersionOf(group) is { } closed)
            {
                Exclude(rows, closed);
                continue;
            }

            rows.AddRange(strays[rows[0].Record.Id]);
            var own = 0;
            foreach (var row in rows)
            {
                own += row.Facts.Role == group.Strongest ? 1 : 0;
            }

            tally.Merged += own - 1;
            tally.Joined += rows.Count - own;
            var record = MarkIfAbroad(merger.Merge(rows), rows);
            if (DryCrossings.IsExcluded(record))
            {
                intake.Report(rows[0].Facts.From, record.Id, null, Severity.Excluded, DryCrossings.Cause);
                tally.Excluded++;
                continue;
            }

            tally.Listed++;
            if (group.Strongest == Role.Listing && intake.Rows.Added(Role.Culvert) > 0)
            {
                intake.Report(rows[0].Facts.From, record.Id, null, Severity.Warning, OnlyListed);
            }

            far.Add(record);
            Inspections.NoteIfOld(record, intake.Settings.OldInspectionYr, intake);
            intake.Sink.Add(enrich(intake.Traffic.AddTo(record, rows), rows));
        }

        far.Report(intake);
        intake.Orphans.Account(intake);
        intake.Traffic.Account(intake);
        foreach (var role in Enum.GetValues<Role>())
        {
            tally.Rejected += role >= leastToList ? intake.Rows.Rejected(role) : 0;
            tally.Unmatched += role >= leastToList ? 0 : intake.Rows.Rejected(role);
        }
    }

    /// <summary>A culvert with no position lies where the others in its table do.</summary>
    private CulvertRecord MarkIfAbroad(CulvertRecord record, List<Row> rows)
    {
        if (record.Has(CoreColumns.Lat) || record.Mentions(FloodColumns.InNorway))
        {
            return record;
        }

        return rows.Exists(row => intake.Sources[row.Facts.From.Source].LiesOutsideNorway)
            ? record.With(new Entry(FloodColumns.InNorway, 0, Origin: Origin.Derived))
            : record;
    }

    private bool IsListable(RowGroup group) => group.Strongest >= leastToList && !group.Key.IsEmpty;

    private bool IsCulvert(RowGroup group) => IsListable(group) && ClosedVersionOf(group) is null;

    /// <summary>The version that closed an NVDB object, if all that lists the culvert is older ones.</summary>
    private int? ClosedVersionOf(RowGroup group) =>
        intake.ClosedVersions.Count > 0
        && intake.ClosedVersions.TryGetValue(group.Id, out var closed)
        && IsOlder(group, closed)
            ? closed
            : null;

    private static bool IsOlder(RowGroup group, int version) =>
        group
            .Encoded()
            .Select(bytes => Row.Decode(bytes).Facts)
            .All(facts => facts.Role < Role.Listing || (facts.Version > 0 && facts.Version < version));

    private void Exclude(List<Row> rows, int version)
    {
        var cause = Say(
            $"version {version} of the object is newer, and is closed",
            $"versjon {version} av objektet er nyere, og er lukket"
        );
        foreach (var (record, facts) in rows.Where(row => row.Facts.Role == Role.Culvert))
        {
            intake.Report(facts.From, record.Id, null, Severity.Excluded, cause);
            intake.Tally.Excluded++;
        }
    }
}
