namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>Keeps every end of a tree: the fill stands, or one of the modes takes it.</summary>
internal readonly struct Leaves(Stakes stakes) : IBranchSink
{
    private readonly List<(double Probability, WashoutChances Chances, double Standing, double Lost)> branches = [];

    public IEnumerable<LossEvent> Events =>
        branches.SelectMany(branch =>
            new LossEvent[]
            {
                new(branch.Standing, branch.Probability * (1 - branch.Chances.Any)),
                new(branch.Lost, branch.Probability * branch.Chances.Any),
            }
        );

    public void Add(in Branch branch, in FloodOutcome outcome) =>
        branches.Add(
            (
                branch.Probability,
                outcome.Chances,
                stakes.Tariff.Total(stakes.Standing(outcome)),
                stakes.Tariff.Total(stakes.Lost(outcome))
            )
        );

    public ExceedancePoint[] Exceedance() => ExceedanceCurve.Of(Events);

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
        branches.Sum(branch => branch.Probability * mode(branch.Chances.Exclusive()));
}
