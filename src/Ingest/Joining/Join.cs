using RiskPipeline.Contracts.Runs;

namespace RiskPipeline.Ingest.Joining;

/// <summary>Makes one record of each culvert's rows, and accounts for every row.</summary>
internal sealed class Join(Intake intake)
{
    private readonly Role leastToList =
        intake.Rows.Added(Role.Culvert) + intake.Rows.Added(Role.Listing) + intake.Tally.Excluded > 0 ? Role.Listing : Role.Addition;

    public void Run()
    {
        var strays = new Strays(intake, IsCulvert).Place();
        var merger = new Merger(intake);
        var tally = intake.Tally;
        List<Row> rows = [];
        foreach (var group in intake.Rows.Groups(intake.Cancellation).Where(IsCulvert))
        {
            group.DecodeInto(rows);
            rows.AddRange(strays.GetValueOrDefault(rows[0].Record.Id) ?? []);
            var own = 0;
            foreach (var row in rows)
            {
                own += row.Facts.Role == group.Strongest ? 1 : 0;
            }

            tally.Listed++;
            tally.Merged += own - 1;
            tally.Joined += rows.Count - own;
            if (group.Strongest == Role.Listing && intake.Rows.Added(Role.Culvert) > 0)
            {
                intake.Report(
                    rows[0].Facts.From, rows[0].Record.Id, null, Severity.Warning, "the id is in no table with sizes, and is listed as a culvert of its own");
            }

            intake.Sink.Add(intake.Traffic.AddTo(merger.Merge(rows), rows));
        }

        intake.Traffic.Account(intake);
        foreach (var role in Enum.GetValues<Role>())
        {
            tally.Rejected += role >= leastToList ? intake.Rows.Rejected(role) : 0;
            tally.Unmatched += role >= leastToList ? 0 : intake.Rows.Rejected(role);
        }
    }

    private bool IsCulvert(RowGroup group) => group.Strongest >= leastToList && !group.Key.IsEmpty;
}
