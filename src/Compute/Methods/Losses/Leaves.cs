namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>Keeps every end of a tree: the fill stands, or one of the modes takes it.</summary>
internal struct Leaves(Stakes stakes) : IBranchSink
{
    public List<LossEvent> Events { get; } = [];

    public double WashoutProbability { get; private set; }

    public double CollapseProbability { get; private set; }

    public void Add(in Branch branch, in FloodOutcome outcome)
    {
        WashoutProbability += branch.Probability * outcome.Chances.Any;
        CollapseProbability += branch.Probability * outcome.Chances.Exclusive().Collapse;
        Events.Add(new(stakes.Tariff.Total(stakes.Standing(outcome)), branch.Probability * (1 - outcome.Chances.Any)));
        Events.Add(new(stakes.Tariff.Total(stakes.Lost(outcome)), branch.Probability * outcome.Chances.Any));
    }
}
