using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Priorities;
using RiskPipeline.Compute.Methods.Sizing;
using RiskPipeline.Model.Worklists;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>The last step for any crossing: one action, the engineer's say, and the price of whichever holds.</summary>
internal sealed class Recommender(MethodSettings settings, Sizer sizer)
{
    private static readonly ushort[] MeasuredOnSite = [.. WorklistForm.Measurable.SelectMany(one => one.ColumnIds)];

    private readonly Prices prices = settings.Economy.Prices;
    private readonly OverrideRules overrides = new(settings.Priority);
    private readonly Barrel usual = new(Shape.Pipe, settings.Economy.Assumed.HeightM, settings.Economy.Assumed.HeightM)
    {
        Material = Material.Concrete,
    };

    public Assessment Conclude(Assessment culvert, Crossing crossing)
    {
        // The codes of an inventory of bridges name a kind of work, and bring measures of their own.
        if (culvert is { Bridge: not null, Verdict.Remedy: >= Remedy.Clean })
        {
            var chosen = MeasureAnalysis.Choose(culvert.Verdict, culvert.Full?.Measures ?? []);
            culvert = culvert with { Verdict = culvert.Verdict with { Remedy = chosen } };
        }

        culvert = overrides.Apply(culvert, crossing.Record);
        var action = culvert.Verdict.Remedy;
        var measure = culvert.MeasureFor(action);
        var parts =
            action == Remedy.Protect && culvert.Bridge is null
                ? Guards.AgainstBlockage(crossing.Record)
                : Protections.None;
        var cost = culvert.Full is null ? null : measure?.CapitalCost ?? CostWithoutLoss(culvert, crossing, parts);
        return culvert with
        {
            Recommendation = new()
            {
                Cost = cost is { } known ? Math.Round(known) : null,
                IsCleanedFirst = action is not (Remedy.None or Remedy.Clean) && NeedsCleaning(culvert, crossing),
                IsDue = IsDue(culvert, crossing.Record),
                Protections = measure?.Protections ?? parts,
            },
        };
    }

    /// <summary>An engineer who calls the work off has seen the blockage too.</summary>
    private bool NeedsCleaning(Assessment culvert, Crossing crossing) =>
        Verdicts.NeedsCleaning(crossing, settings.Priority)
        && (culvert.Override?.Replaced is null || culvert.Verdict.Remedy.IsConstruction());

    private static bool IsDue(Assessment culvert, CulvertRecord record)
    {
        if (culvert.Verdict.Remedy is not (Remedy.Inspect or Remedy.Survey))
        {
            return culvert.Verdict.Remedy != Remedy.None;
        }

        var isAskedFor =
            culvert.Verdict.Reason == Reason.TooBadToBeTrue
            || (culvert.Override?.Replaced is not null && record.Has(OverrideColumns.Action));
        var wasSeen =
            record.Has(CoreColumns.Inspected) || Happening.In(record).Exists(one => one.Work > WorkKind.Cleaned);
        return isAskedFor
            || !wasSeen
            || record.Number(HistoryColumns.InspectionDue) > 0
            || culvert.Missing.AsSpan().ContainsAny(MeasuredOnSite);
    }

    /// <summary>An unknown size counts as the one that a loss would assume.</summary>
    private double? CostWithoutLoss(Assessment culvert, Crossing crossing, Protections parts)
    {
        var sizeM = crossing.Culvert is { } barrels ? StakesResolver.SizeM(barrels) : usual.HeightM;
        return culvert.Verdict.Remedy switch
        {
            Remedy.Inspect => prices.Inspection,
            Remedy.Survey => prices.Survey,
            Remedy.Clean => prices.Cleaning,
            Remedy.Replace when culvert.Full?.Proposal is { } proposal => proposal.CapitalCost,
            _ when culvert.Bridge is not null || culvert.Verdict.Reason == Reason.GateStaysOpen => null,
            Remedy.Protect => prices.Of(parts),
            Remedy.ImproveInlet => prices.OfBevel(sizeM),
            Remedy.Repair => prices.OfRepair(sizeM, sizer.LengthM(crossing)),
            Remedy.Replace when crossing is { Culvert: null, Floods: null } => sizer.Price(usual, crossing).CapitalCost,
            _ => null,
        };
    }
}
