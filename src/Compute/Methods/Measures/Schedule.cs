namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>
/// Fills each year's pots in turn: what is committed, what has a claim, what avoids most loss, and then the rest by
/// urgency. Years are counted from zero.
/// </summary>
internal sealed class Schedule
{
    private const double LargestBudget = 1e18;

    private readonly Budgets budgets;
    private readonly long[] maintenanceLeft;
    private double gap;

    public Schedule(List<Need> needs, Budgets budgets)
    {
        this.budgets = budgets;
        Slots = needs.ConvertAll(need => new Slot(need));
        WorksLeft = Pot(budgets.Yearly);
        maintenanceLeft = budgets.Maintenance is { } own ? Pot(own) : WorksLeft;
        var byUrgency = Slots.OrderBy(slot => Urgency(slot.Need)).ToList();
        for (var year = 0; year < budgets.Years; year++)
        {
            foreach (var pot in new[] { maintenanceLeft, WorksLeft }.Distinct())
            {
                Fill(new(pot, year), byUrgency);
            }
        }

        long[] Pot(double money) => [.. Enumerable.Repeat((long)Math.Min(money, LargestBudget), budgets.Years)];
    }

    /// <summary>In the order of the needs.</summary>
    public List<Slot> Slots { get; }

    /// <summary>By year. Commitments can take it below zero.</summary>
    public long[] WorksLeft { get; }

    /// <summary>What its jobs avoid, and what the searches that were cut short might have added.</summary>
    public double UpperBound => Funded().Sum(funded => funded.Job.LossAvoided ?? 0) + gap;

    public List<FundedJob> Funded()
    {
        List<FundedJob> funded = [];
        foreach (var slot in Slots)
        {
            var (position, _, cleaning, main) = slot.Need;
            if (slot.CleaningYear is { } cleaned)
            {
                funded.Add(new(position, budgets.FirstYear + cleaned, cleaning!));
            }

            if (slot.MainYear is { } year)
            {
                var clearsToo = cleaning is not null && slot.CleaningYear is null;
                funded.Add(new(position, budgets.FirstYear + year, clearsToo ? main!.Including(cleaning!) : main!));
            }
        }

        return funded;
    }

    /// <summary>Beyond priority 3 a cleaning comes first, and then the visits that would settle most.</summary>
    private static (Priority, bool, double) Urgency(Need need) =>
        (
            need.Priority < Priority.Watch ? need.Priority : Priority.Watch,
            need.Priority >= Priority.Watch && need.Cleaning is null,
            -need.Stake
        );

    private void Fill(Purse purse, List<Slot> byUrgency)
    {
        byUrgency.ForEach(slot => Commit(slot, purse));
        TakeInTurn(purse, byUrgency, (_, job) => job.Claim == Claim.Stopped);
        TakeInTurn(purse, byUrgency, (_, job) => job.Claim == Claim.Ordered);
        if (budgets.IsPriority1First)
        {
            TakeBest(purse, Slots.FindAll(slot => slot.Need.Priority == Priority.ActNow));
            TakeInTurn(purse, byUrgency, (need, _) => need.Priority == Priority.ActNow);
        }

        TakeInTurn(purse, byUrgency, (_, job) => job.Claim == Claim.UrgentVisit);
        TakeBest(purse, Slots);
        TakeInTurn(purse, byUrgency, (_, _) => true);
    }

    /// <summary>Whatever the budget. One that is overdue falls in the first year.</summary>
    private void Commit(Slot slot, Purse purse)
    {
        if (slot.Need.PlannedYear is not { } planned || Math.Max(planned - budgets.FirstYear, 0) != purse.Year)
        {
            return;
        }

        if (slot.Need.Main is { } main && PotOf(main) == purse.Left)
        {
            TakeMain(slot, purse);
        }
        else if (slot is { Need: { Main: null, Cleaning: not null }, CleaningYear: null } && IsForCleaning(purse))
        {
            TakeCleaning(slot, purse);
        }
    }

    private void TakeInTurn(Purse purse, List<Slot> slots, Func<Need, Job, bool> isWanted)
    {
        foreach (var slot in slots)
        {
            if (
                OpenCleaning(slot, purse) is { } cleaning
                && cleaning.Cost <= purse.Money
                && isWanted(slot.Need, cleaning)
            )
            {
                TakeCleaning(slot, purse);
            }

            if (
                OpenMain(slot, purse) is { } main
                && WithCleaning(slot, purse).Cost <= purse.Money
                && isWanted(slot.Need, main)
            )
            {
                TakeMain(slot, purse);
            }
        }
    }

    /// <summary>At each culvert nothing, the cleaning, or the work with its cleaning.</summary>
    private void TakeBest(Purse purse, List<Slot> slots)
    {
        var money = Math.Max(purse.Money, 0);
        var offered = slots.FindAll(slot => Choices(slot).Any(choice => choice.Benefit > 0));
        var groups = offered.ConvertAll(Choices);
        var best = Knapsack.Solve(groups, money);
        gap += best.UpperBound - best.Total.Benefit;
        foreach (var (group, taken) in best.Taken.Index())
        {
            if (groups[group][taken].Benefit > 0)
            {
                Action<Slot, Purse> take = taken == 1 ? TakeCleaning : TakeMain;
                take(offered[group], purse);
            }
        }

        Choice[] Choices(Slot slot)
        {
            var whole = OpenMain(slot, purse) is null ? default : WithCleaning(slot, purse);
            return [default, Affordable(Choice.Of(OpenCleaning(slot, purse))), Affordable(whole)];
        }

        // A choice that all the money cannot buy would only loosen the bound.
        Choice Affordable(Choice choice) => choice.Cost <= money ? choice : default;
    }

    /// <summary>Where the pot for maintenance has left a culvert blocked, the builders clear it.</summary>
    private Choice WithCleaning(Slot slot, Purse purse)
    {
        var cleaning = slot.CleaningYear is null ? Choice.Of(slot.Need.Cleaning) : default;
        return Choice.Of(slot.Need.Main) + (IsForCleaning(purse) ? cleaning : cleaning with { Cost = 0 });
    }

    private Job? OpenCleaning(Slot slot, Purse purse)
    {
        var waitsForItsYear = slot.Need is { Main: null, PlannedYear: not null, Cleaning.Claim: not Claim.Stopped };
        return IsForCleaning(purse) && slot is { CleaningYear: null, MainYear: null } && !waitsForItsYear
            ? slot.Need.Cleaning
            : null;
    }

    private Job? OpenMain(Slot slot, Purse purse) =>
        slot is { MainYear: null, Need: { PlannedYear: null, Main: { } main } } && PotOf(main) == purse.Left
            ? main
            : null;

    private bool IsForCleaning(Purse purse) => purse.Left == maintenanceLeft;

    private long[] PotOf(Job job) => job.Action.IsConstruction() ? WorksLeft : maintenanceLeft;

    private static void TakeCleaning(Slot slot, Purse purse)
    {
        slot.CleaningYear = purse.Year;
        purse.Left[purse.Year] -= slot.Need.Cleaning!.Cost;
    }

    private void TakeMain(Slot slot, Purse purse)
    {
        if (OpenCleaning(slot, purse) is not null)
        {
            TakeCleaning(slot, purse);
        }

        slot.MainYear = purse.Year;
        purse.Left[purse.Year] -= slot.Need.Main!.Cost;
    }

    /// <summary>One culvert's jobs, and the years in which they are funded.</summary>
    internal sealed class Slot(Need need)
    {
        public Need Need => need;

        public int? CleaningYear { get; set; }

        public int? MainYear { get; set; }
    }

    /// <summary>One pot in one year.</summary>
    private readonly record struct Purse(long[] Left, int Year)
    {
        public long Money => Left[Year];
    }
}
