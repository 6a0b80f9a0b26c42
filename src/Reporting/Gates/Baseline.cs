using System.Globalization;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Storage.Results;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Reporting.Gates;

/// <summary>Holds a run's culverts against those of one published list.</summary>
/// <param name="isCurrent">Whether it is the current list, so that the changes are those of one night.</param>
internal sealed class Baseline(RunPair runs, bool isCurrent) : Comparison(runs.Earlier)
{
    private readonly GoneCulverts gone = new(runs);
    private readonly LostValues values = new(runs);
    private readonly UnexplainedChanges changes = new(runs);

    // With the same files, a value in another unit is one that the settings now read rightly.
    private readonly WholesaleEdits? edits = isCurrent && !runs.Now.HasSameFiles(runs.Then) ? new(runs) : null;

    public override void Add(StoredCulvert? before, StoredCulvert? after)
    {
        if (before is null)
        {
            gone.AddNew(after!);
        }
        else if (after is null)
        {
            gone.AddGone(before);
        }
        else
        {
            values.Add(before.Record, after.Record);
            changes.Add(before, after);
            edits?.Add(before.Record, after.Record);
        }
    }

    /// <summary>Once all are added: a sentence for each limit that the run breaks, or null for none.</summary>
    public Phrase? Objections()
    {
        if (IsDamaged)
        {
            return null;
        }

        var missing = gone.Missing();
        missing.ForEach(values.AddMissing);
        missing.ForEach(changes.AddMissing);
        List<Phrase> objections =
        [
            .. edits?.Objections() ?? [],
            .. gone.Objections(missing),
            .. changes.Objections(),
            .. values.Objections(),
        ];
        if (objections.Count == 0)
        {
            return null;
        }

        if (runs.ChangedSettings.Count > 0)
        {
            var keys = string.Join(", ", runs.ChangedSettings.Take(Suspects.MostNamed));
            objections.Add(
                Say(
                    $"The settings differ in {keys}. What was given as a flag must be in the settings file.",
                    $"Innstillingene er ulike i {keys}. Det som ble gitt som flagg, må stå i innstillingsfilen."
                )
            );
        }

        var day = Earlier.RequestedAt.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var sentences = Join(Verbatim(" "), objections);
        return Say(
            $"Since run {Earlier.Id} of {day}: {sentences}",
            $"Siden kjøring {Earlier.Id} fra {day}: {sentences}"
        );
    }
}
