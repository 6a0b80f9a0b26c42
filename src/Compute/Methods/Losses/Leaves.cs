namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>Keeps every end of a tree: the fill stands, or one of the modes takes it.</summary>
internal readonly struct Leaves(Stakes stakes) : IBranchSink
{
    private readonly List<(double Probability, WashoutChances Chances)> branches = [];

    public List<LossEvent> Events { get; } = [];

    public void Add(in Branch branch, in FloodOutcome outcome)
    {
        branches.Add((branch.Probability, outcome.Chances.Exclusive()));
        Events.Add(new(stakes.Tariff.Total(stakes.Standing(outcome)), branch.Probability * (1 - outcome.Chances.Any)));
        Events.Add(new(stakes.Tariff.Total(stakes.Lost(outcome)), branch.Probability * outcome.Chances.Any));
    }

    public NamedFigure[] Washouts() =>
        [
            new("erosion", new("Erosion by overflow", "Erosjon ved overløp"), Probability(chances => chances.Erosion)),
            new(
                "seepage",
                new("Seepage or a slip", "Indre erosjon eller utglidning"),
                Probability(chances => chances.Seepage)
            ),
            new("scour", new("Outlet scour", "Erosjon ved utløpet"), Probability(chances => chances.Scour)),
            new(
                "collapse",
                new("Collapse of the barrel", "Sammenbrudd i løpet"),
                Probability(chances => chances.Collapse)
            ),
            .. Probability(chances => chances.Unexplained) is > 0 and var recorded
                ? [new("on_record", new("As on record", "Som registrert"), recorded)]
                : Array.Empty<NamedFigure>(),
        ];

    private double Probability(Func<WashoutChances, double> mode) =>
        branches.Sum(branch => branch.Probability * mode(branch.Chances));
}
