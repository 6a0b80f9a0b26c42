using System.Globalization;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Runs;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Storage.Results;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Reporting.Gates;

/// <summary>Holds a run's culverts against those of one published list.</summary>
internal sealed class Baseline(RunPair runs) : IComparison
{
    private readonly GoneCulverts gone = new(runs);
    private readonly LostValues values = new(runs);
    private readonly UnexplainedChanges changes = new(runs);

    public Run Earlier => runs.Earlier;

    public bool IsDamaged { get; private set; }

    public void Add(StoredCulvert? before, StoredCulvert? after)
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
        }
    }

    public void Abandon() => IsDamaged = true;

    /// <summary>Once all are added: a sentence for each limit that the run breaks, or null where it breaks none.</summary>
    public Phrase? Objections()
    {
        if (IsDamaged)
        {
            return null;
        }

        var missing = gone.Missing();
        missing.ForEach(values.AddMissing);
        missing.ForEach(changes.AddMissing);
        List<Phrase> objections = [.. gone.Objections(missing), .. changes.Objections(), .. values.Objections()];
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

        var (day, sentences) = (
            Earlier.RequestedAt.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            Join(Verbatim(" "), objections)
        );
        return Say(
            $"Since run {Earlier.Id} of {day}: {sentences}",
            $"Siden kjøring {Earlier.Id} fra {day}: {sentences}"
        );
    }
}
