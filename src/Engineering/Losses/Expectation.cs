namespace RiskPipeline.Engineering.Losses;

/// <summary>The expected damage in a year, and the annual probability of each stage of failure.</summary>
internal struct Expectation : IBranchSink
{
    private double ponding;
    private double overtopping;
    private double erosion;
    private double closure;

    public Damage Damage { get; private set; }

    public void Add(in Branch branch, in Outcome outcome)
    {
        var (probability, state) = (branch.Probability, branch.State);
        var lost = probability * outcome.Chances.Any;
        Damage = Damage.Plus(probability - lost, outcome.Standing).Plus(lost, outcome.Lost);
        ponding += branch.PeakM3s > state.PondingM3s ? probability : 0;
        overtopping += branch.PeakM3s > state.OvertoppingM3s ? probability : 0;
        erosion += branch.PeakM3s > state.ErosionM3s ? probability : 0;
        closure += outcome.Standing.ClosedH > 0 ? probability : lost;
    }

    public readonly ScenarioLoss Priced(Tariff tariff) => new()
    {
        Owner = tariff.Owner(Damage),
        Users = tariff.Users(Damage),
        PondingYr = ReturnPeriodYr(ponding),
        OvertoppingYr = ReturnPeriodYr(overtopping),
        ClosureYr = ReturnPeriodYr(closure),
        ErosionYr = ReturnPeriodYr(erosion),
        WashoutYr = ReturnPeriodYr(Damage.Washouts),
    };

    private static double ReturnPeriodYr(double probability) => 1 / Math.Clamp(probability, EventTree.LeastProbability, 1);
}
