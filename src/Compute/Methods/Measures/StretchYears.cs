using static RiskPipeline.Compute.Methods.Measures.Schedule;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>
/// Puts the construction on one stretch in one year, so that the road is rigged and disturbed once. A job changes its
/// year alone, or in exchange for one of about its price that has no neighbour.
/// </summary>
internal sealed class StretchYears(long[] left, List<Slot>[] loneByYear, double annuityYr)
{
    /// <summary>Of the job's price: the most loss that the change may add.</summary>
    private const double LittleShare = 0.05;

    private const int MostExchangesTried = 50;

    public static void Gather(Schedule schedule, double annuityYr)
    {
        var built = schedule.Slots.FindAll(slot =>
            slot.MainYear is not null && slot.Need.Main!.Action.IsConstruction()
        );
        var stretches = built
            .Where(slot => slot.Need.Stretch is not null)
            .GroupBy(slot => slot.Need.Stretch)
            .Where(stretch => stretch.Count() > 1)
            .ToList();
        var lone = built
            .Except(stretches.SelectMany(stretch => stretch))
            .Where(IsFree)
            .OrderBy(Cost)
            .ToLookup(slot => slot.MainYear);
        var years = new StretchYears(
            schedule.WorksLeft,
            [.. schedule.WorksLeft.Select((_, year) => lone[year].ToList())],
            annuityYr
        );
        foreach (var stretch in stretches)
        {
            years.Gather([.. stretch.OrderBy(slot => slot.MainYear)]);
        }
    }

    private static long Cost(Slot slot) => slot.Need.Main!.Cost;

    private static bool IsFree(Slot slot) => slot.Need is { PlannedYear: null, Main.Claim: Claim.None };

    /// <summary>Priority 1 never waits, and no work comes before its cleaning.</summary>
    private static bool MayMove(Slot slot, int year) =>
        IsFree(slot) && (year < slot.MainYear ? !(slot.CleaningYear > year) : slot.Need.Priority != Priority.ActNow);

    private void Gather(List<Slot> stretch)
    {
        var first = stretch[0];
        foreach (var later in stretch.Where(slot => slot.MainYear != first.MainYear))
        {
            if (!TryMove(later, first.MainYear!.Value) && stretch.Count(slot => slot.MainYear == first.MainYear) == 1)
            {
                TryMove(first, later.MainYear!.Value);
            }
        }
    }

    private bool TryMove(Slot slot, int to)
    {
        var from = slot.MainYear!.Value;
        var allowed = (LittleShare * Cost(slot)) - AddedLoss(slot, to);
        if (!MayMove(slot, to))
        {
            return false;
        }

        if (Cost(slot) <= left[to] && allowed >= 0)
        {
            Move(slot, to);
            return true;
        }

        // From the dearest that its own year has room for, until the exchange would no longer make room.
        var lone = loneByYear[to];
        var dearest = lone.FindLastIndex(other => Cost(other) <= Cost(slot) + left[from]);
        for (var i = dearest; i >= 0 && i > dearest - MostExchangesTried && Cost(lone[i]) >= Cost(slot) - left[to]; i--)
        {
            if (MayMove(lone[i], from) && AddedLoss(lone[i], from) <= allowed)
            {
                Move(lone[i], from);
                Move(slot, to);
                lone.RemoveAt(i);
                return true;
            }
        }

        return false;
    }

    private double AddedLoss(Slot slot, int year) =>
        (slot.Need.Main!.LossAvoided ?? 0) / annuityYr * (year - slot.MainYear!.Value);

    private void Move(Slot slot, int year)
    {
        left[slot.MainYear!.Value] += Cost(slot);
        left[year] -= Cost(slot);
        slot.MainYear = year;
    }
}
