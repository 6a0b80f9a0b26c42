using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Reporting.Gates;

/// <summary>Whether a culvert's new priority comes from the settings, the program, the date or a neighbour.</summary>
internal sealed class Explanations
{
    private readonly Assessor then;
    private readonly Assessor nowWithOldTables;
    private readonly bool hasSameFiles;
    private readonly bool hasSameTables;
    private readonly bool hasSameMethod;
    private readonly bool derivesAlike;

    public Explanations(RunPair runs)
    {
        var (earlier, now) = (runs.Then, runs.Now);
        var tables = earlier.Method.Floods;
        var floods = now.Method.Floods with { Idf = tables.Idf, Gauges = tables.Gauges };
        then = new Assessor(earlier.Method, earlier.Day);
        nowWithOldTables = new Assessor(now.Method with { Floods = floods }, now.Day);
        hasSameFiles = now.HasSameFiles(earlier);
        hasSameTables = !runs.ChangedSettings.Exists(SettingChanges.IsTable);
        hasSameMethod = SettingChanges.AreAlike(earlier, now);
        derivesAlike = earlier.Build == now.Build && !SettingChanges.OfReading(earlier, now).Any();
    }

    /// <summary>Whether it would have moved as far with its own earlier input.</summary>
    public bool Explain(StoredCulvert before, StoredCulvert after)
    {
        var oldInput = derivesAlike ? before.Record : WithDerivedValuesOf(after.Record, before.Record);
        if (hasSameFiles || (hasSameTables && oldInput.HasSameValues(after.Record)))
        {
            return true;
        }

        if (hasSameMethod && then.OnTheDay(oldInput).HasSameValues(nowWithOldTables.OnTheDay(oldInput)))
        {
            return false;
        }

        var (was, now) = (before.Result.Computed.Priority, after.Result.Computed.Priority);
        var withOldInput = Causes.Assess(oldInput, nowWithOldTables).Computed.Priority;
        var isStillUrgent = Visits.IsUrgent(withOldInput) && withOldInput < now;
        return now > was ? withOldInput > was && !isStillUrgent : withOldInput < was;
    }

    private static CulvertRecord WithDerivedValuesOf(CulvertRecord now, CulvertRecord old)
    {
        var given = old.Entries.ToArray().Where(IsGiven).ToList();
        var derived = now.Entries.ToArray().Where(entry => !IsGiven(entry));
        return old.WithEntries([.. given.UnionBy(derived, entry => entry.Column)]).WithNeighbours(now.Neighbours);

        static bool IsGiven(Entry entry) => entry.From.Row > 0;
    }
}
