namespace RiskPipeline.Compute.Methods.Sizing;

/// <summary>
/// Finds and prices a crossing's replacement. The invert, length, slope, road and tailwater stay as they are.
/// </summary>
internal sealed class Sizer(MethodSettings settings)
{
    /// <summary>Wider than this, several barrels side by side give way to one span.</summary>
    private const double MostSharedSpanM = 6;

    /// <summary>A stream that needs the road higher than this needs a design of its own.</summary>
    private const double MostRaiseM = 1.5;

    /// <summary>In a larger catchment the regional flood, with a new section's margins, is the larger.</summary>
    private const double MostCloudburstAreaKm2 = 1;

    /// <summary>A size or two: how much larger a section may be made to pass an assumed cloudburst.</summary>
    private const double CloudburstStepM = 0.4 + 1e-9;

    private readonly FloodSelection floods = new(settings);

    public SectionSearch Search { get; } = new(settings);

    /// <summary>
    /// The cheapest section that passes the design flood and is no smaller than what is there. Null where that flood is
    /// unknown or nothing in the catalogue will do.
    /// </summary>
    public Proposal? Propose(Crossing crossing)
    {
        if (!CanPropose(crossing) || ForFloods(crossing) is not { } brief)
        {
            return null;
        }

        brief = Replacing(crossing, brief);
        if (Search.Cheapest(brief, 1) is not [{ Proposal: var cheapest }])
        {
            return null;
        }

        // Otherwise the new culvert would come straight back, for a survey of its rain.
        var isSmall = crossing.Record.Number(FloodColumns.AreaKm2) < MostCloudburstAreaKm2;
        var cloudburst = isSmall ? floods.AssumedCloudburst(crossing.Record, crossing.Today!.Method)?.Floods : null;
        var cloudburstM3s = cloudburst?.FloodM3s(crossing.AcceptedYr) + brief.InflowM3s;
        return
            cloudburstM3s > brief.FlowM3s
            && Search.Cheapest(brief with { CleanFlowM3s = cloudburstM3s.Value }, 1) is [{ Proposal: var larger }]
            && larger.Barrels * larger.WidthM <= (cheapest.Barrels * cheapest.WidthM) + CloudburstStepM
            && larger.RaiseRoadM <= cheapest.RaiseRoadM
            ? larger
            : cheapest;
    }

    /// <summary>A section of the size that is there, which needs no flood. Null if unknown or too large.</summary>
    public Proposal? LikeForLike(Crossing crossing) =>
        crossing.Culvert is null ? null : Search.LikeForLike(Replacing(crossing, ForFlow(crossing, 0)));

    /// <summary>Whether the flow and the tailwater to size for are known.</summary>
    public static bool CanPropose(Crossing crossing) =>
        crossing is { Floods: not null, InflowM3s: not null } && !crossing.Record.IsInvalid(CoreColumns.TailwaterPct);

    /// <summary>
    /// What any barrels, in the catalogue or not, would cost to lay at a crossing. No limit is checked.
    /// </summary>
    public (double CapitalCost, double LifeCycleCost) Price(Barrel barrel, Crossing crossing) =>
        Search.Costs.Of(Search.Costs.Price(barrel), barrel.Count, ForFlow(crossing, 0), 0);

    /// <summary>As recorded. Otherwise it runs through the foot of the fill, and is at least a usual length.</summary>
    public double LengthM(Crossing crossing, double? roadM = null)
    {
        var crestM = crossing.Record.Number(LossColumns.RoadWidthM) ?? settings.Economy.Assumed.RoadWidthM;
        var heightM = roadM ?? crossing.Culvert?.CrestM ?? crossing.CoverM ?? 0;
        var footM = Math.Ceiling(crestM + (2 * settings.Economy.Damage.SideSlope * heightM));
        return crossing.LengthM ?? Math.Max(footM, settings.Hds5.AssumedLengthM);
    }

    /// <summary>The structure that a proposal would leave. Its new inlet holds the water up to the crown.</summary>
    public Culvert ToCulvert(Proposal proposal, Crossing crossing)
    {
        var barrel = new Barrel(proposal.Shape, proposal.HeightM, proposal.WidthM)
        {
            Material = proposal.Material,
            Inlet = proposal.Inlet,
        };
        var laid = ForFlow(crossing, 0).Lay(barrel, proposal.Barrels, proposal.RaiseRoadM);
        return laid with
        {
            SpillM = crossing.Culvert?.SpillM is { } spillM ? Math.Max(spillM, proposal.HeightM) : null,
        };
    }

    /// <summary>For the accepted flood, in the design scenario or today if that is larger, with the inflow.</summary>
    public Brief? ForFloods(Crossing crossing, double? roadM = null) =>
        crossing is { RequiredM3s: { } flowM3s, InflowM3s: { } inflowM3s, AcceptedYr: var acceptedYr }
            ? ForFlow(crossing, flowM3s, roadM) with
            {
                Floods = crossing.Today,
                InflowM3s = inflowM3s,
                LeastIndex = settings.Sizing.LeastReliabilityIndex ?? StandardNormal.ExceededWith(1 / acceptedYr),
            }
            : null;

    public Brief ForFlow(Crossing crossing, double flowM3s, double? roadM = null)
    {
        var record = crossing.Record;
        var notes = crossing.Notes;
        var existing = crossing.Culvert?.Tallest;
        var lengthM = existing?.LengthM ?? notes.NumberOr(record, CoreColumns.LengthM, LengthM(crossing, roadM));
        var slope = existing?.Slope ?? notes.NumberOr(record, CoreColumns.Slope, settings.Hds5.AssumedSlope);
        return new Brief(flowM3s, lengthM, slope, notes)
        {
            RoadM = roadM ?? crossing.Culvert?.CrestM,
            TailwaterM = crossing.Culvert?.TailwaterM ?? 0,
            InflowM3s = flowM3s,
            LeastIndex = settings.Sizing.LeastReliabilityIndex,
            // Where debris comes down, a wall between two barrels would catch it.
            MostBarrels = HasDebris(crossing) ? 1 : int.MaxValue,
            WorksFactor = WorksFactor(crossing),
        };
    }

    /// <summary>What anyone would build: twin barrels at most, unless more are there.</summary>
    private static Brief Replacing(Crossing crossing, Brief brief) =>
        brief with
        {
            Least = crossing.Culvert is { } existing ? LeastOpening.Of(existing) : default,
            MostSharedSpanM = MostSharedSpanM,
            MostBarrels = Math.Min(
                brief.MostBarrels,
                Math.Max(2, crossing.Culvert?.Barrels.Sum(barrel => barrel.Count) ?? 0)
            ),
            MostRaiseM = MostRaiseM,
        };

    /// <summary>Icing forms in the barrel. Every other mechanism comes down the stream or the slope.</summary>
    private static bool HasDebris(Crossing crossing) =>
        (crossing.Exposures.GetValueOrDefault() & ~Mechanisms.Icing) != Mechanisms.None
        || crossing.Obstruction >= Obstruction.Moderate;

    /// <summary>Traffic that is not on record is that of the road's class.</summary>
    private double WorksFactor(Crossing crossing)
    {
        var sizing = settings.Sizing;
        if (crossing.Network == Network.Rail)
        {
            return sizing.RailFactor;
        }

        var aadt = crossing.Record.Number(CoreColumns.Aadt) ?? settings.Economy.Assumed.AadtOf(crossing.Record);
        return double.Lerp(1, sizing.BusyRoadFactor, Math.Min(aadt / sizing.BusyRoadAadt, 1));
    }
}
