using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Sizing;

/// <summary>A section with its figures at the design flow.</summary>
/// <param name="HeadwaterM">By HDS-5, with the design blockage.</param>
/// <param name="OutletVelocityMS">Of the clean barrel.</param>
/// <param name="ReliabilityIndex">
/// For one year, or given the flow where that was stated. Null where it did not converge.
/// </param>
public sealed record SizedSection(
    Proposal Proposal,
    double HeadwaterM,
    double OutletVelocityMS,
    double? ReliabilityIndex
);

/// <summary>The answer to a <see cref="SizingQuery"/>.</summary>
public sealed record SizingAnswer
{
    public double DesignFlowM3s { get; init; }

    /// <summary>Null where the flow was stated, as is the method.</summary>
    public double? AcceptedYr { get; init; }

    public FloodMethod? FloodMethod { get; init; }

    public double DesignBlockagePct { get; init; }

    /// <summary>The cheapest first.</summary>
    public IReadOnlyList<SizedSection> Sections { get; init; } = [];

    public IReadOnlyList<Assumption> Assumed { get; init; } = [];

    public Caveats Caveats { get; init; }
}

/// <summary>Asks for the cheapest sections at a new site. Levels are above the inlet's invert.</summary>
/// <param name="Site">The catchment, length and slope. A shape, material or inlet narrows the catalogue.</param>
public sealed record SizingQuery(CulvertRecord Site)
{
    /// <summary>The whole design flow, in place of the catchment's. No scenario raises it.</summary>
    public double? FlowM3s { get; init; }

    public double? RoadLevelM { get; init; }

    public double? MostHeadwaterM { get; init; }

    /// <summary>Above the outlet's invert.</summary>
    public double TailwaterM { get; init; }

    public int MostSections { get; init; } = 5;

    public SizingAnswer Answer(MethodSettings settings)
    {
        // A site has no opening yet, and needs no catchment where the flow is stated.
        var notes = new Notes();
        var crossing = new CrossingResolver(settings).Resolve(Site);
        if (FlowM3s is null)
        {
            notes = crossing.Notes;
            notes.Missing.RemoveAll(id => id == CoreColumns.HeightM.Id || id == CoreColumns.WidthM.Id);
        }

        var sizer = new Sizer(settings);
        var brief = FlowM3s is { } flowM3s
            ? sizer.ForFlow(crossing with { Notes = notes }, flowM3s, RoadLevelM)
            : sizer.ForFloods(crossing, RoadLevelM);
        if (brief is null)
        {
            var missing = string.Join(", ", notes.Missing.Select(Columns.ById));
            throw new UnusableInputException($"The catchment gives no flood. Missing or inconsistent: {missing}.");
        }

        if (brief.Floods is { } floods)
        {
            FloodSelection.WarnOfExtrapolation(floods, crossing.AcceptedYr, null, notes);
        }

        return new SizingAnswer
        {
            DesignFlowM3s = brief.FlowM3s,
            AcceptedYr = FlowM3s is null ? crossing.AcceptedYr : null,
            FloodMethod = brief.Floods?.Method,
            DesignBlockagePct = 100 * sizer.Search.Design.InletShare,
            Sections = sizer.Search.Cheapest(Narrow(brief), MostSections),
            Assumed = notes.Assumed,
            Caveats = notes.Caveats,
        };
    }

    private Brief Narrow(Brief brief) =>
        brief with
        {
            TailwaterM = Math.Max(TailwaterM, brief.TailwaterM),
            MostHeadwaterM = MostHeadwaterM ?? brief.MostHeadwaterM,
            Shape = Site.Choice<Shape>(CoreColumns.Shape),
            Material = Site.Choice<Material>(CoreColumns.Material),
            Inlet = Site.Choice<Inlet>(CoreColumns.Inlet),
        };
}
