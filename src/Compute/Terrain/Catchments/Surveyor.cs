using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;
using RiskPipeline.Compute.Terrain.Routing;
using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Compute.Terrain.Summing;

namespace RiskPipeline.Compute.Terrain.Catchments;

/// <summary>
/// A catchment before the culvert's size is brought in, so that a new measurement routes no tile again.
/// </summary>
/// <param name="Catchment">Its spill level may still be below the crown, and it has no cover.</param>
/// <param name="FillM">The road above the ground at the inlet.</param>
[MemoryPackable]
internal sealed partial record Surveyed(Catchment Catchment, double? FillM, double[] PondVolumesM3)
{
    /// <summary>Whether the cells are so fine that its fill should be seen.</summary>
    public bool NeedsFill { get; init; }

    public Beside[] Neighbours { get; init; } = [];
}

[MemoryPackable]
internal sealed partial record TileSurvey(Surveyed[] Culverts, SuspectedCrossing[] Suspected);

/// <summary>Reads each culvert's catchment off the finished drainage. For one thread.</summary>
internal sealed class Surveyor(Drainage drainage, Reach reach, TerrainGrids grids, Parameters parameters)
{
    /// <summary>A breach that carries less is no suspected crossing.</summary>
    private const double SuspectedKm2 = 0.005;
    private const int SuspectedCells = 200;

    private readonly StreamChoice choice = new(drainage, reach);
    private readonly StreamChoice blurredChoice = new(drainage, reach.Blurred);
    private readonly LakeMap? lakes = grids.Lakes is { } grid ? new LakeMap(grids.Sampler(grid)) : null;
    private readonly Sampler? heights = grids.Heights is { } grid ? grids.Sampler(grid) : null;
    private readonly Dictionary<Cell, Traced> traced = [];

    /// <summary>Beside what lies upstream, a culvert's survey depends only on the tiles that this touches.</summary>
    public static Box Surroundings(GridSite site, Lattice lattice, Reach reach)
    {
        var overflowM = reach.IsFine ? Reach.OverflowM + (3 * Reach.PondM) : 0;
        return reach.Around(site).Grow(lattice.CellsFor(overflowM + (10 * reach.SnapM)) + reach.BreachCells);
    }

    public TileSurvey Survey(TileCrossings crossings, CancellationToken cancellation)
    {
        var culverts = new List<Surveyed>();
        foreach (var placed in crossings.Sites.Where(placed => placed.Candidates.Length > 0).OrderBy(InBands))
        {
            cancellation.ThrowIfCancellationRequested();
            culverts.Add(Survey(placed));
        }

        return new TileSurvey([.. culverts], [.. crossings.Breaches.Where(IsSuspected).Select(Suspected)]);
    }

    /// <summary>Neighbours in turn read the same blocks of the grids, which are then still at hand.</summary>
    private static (int Band, double Column) InBands(PlacedSite placed) =>
        (placed.Site.Cell.Row / 256, placed.Site.Column);

    private bool IsSuspected(Breach breach) =>
        drainage.Receiver(breach.Pit) == breach.Outlet
        && drainage.AreaKm2(breach.Pit) >= SuspectedKm2
        && drainage.SumsAt(breach.Pit).Cells >= SuspectedCells;

    private SuspectedCrossing Suspected(Breach breach) =>
        new(breach.Pit.Centre, breach.Outlet.Centre, drainage.AreaKm2(breach.Pit), Math.Round(breach.DamHeightM, 2));

    private Surveyed Survey(PlacedSite placed)
    {
        var stream = (placed.Doubt == PositionDoubt.Blurred ? blurredChoice : choice).Choose(placed);
        var close = reach.SnapM > 0 ? drainage.Around(placed.Site, Reach.TwinM) : [];
        var neighbours = new Twins(drainage.Lattice, reach).SideBySide(placed, close);
        placed = stream.PassesLink ? placed : placed with { Link = null };
        var sums = drainage.SumsAt(stream.Gauge);
        var means = parameters.Means(sums);
        var (outline, mainStream, lakePct) = Trace(stream.Gauge, sums);
        if (lakePct is { } share)
        {
            means.Add(new CatchmentMean(FloodColumns.LakePct.Name, share));
        }

        var flowLengthM = drainage.Lattice.LengthM(sums.Length);
        var catchment = new Catchment
        {
            Id = placed.Site.Id,
            AreaKm2 = Lattice.AreaKm2(sums.Area),
            AreaLowKm2 = stream.LowKm2,
            AreaHighKm2 = stream.HighKm2,
            MovedM = Math.Round(stream.MovedM, 1),
            IsAtEdge = stream.IsAtEdge,
            FlowLengthM = Math.Round(flowLengthM, 1),
            FallM = FallM(placed, sums.Head, stream.Gauge),
            IsLinked = placed.Link is not null,
            Means = [.. means],
            Position = new FramePoint((float)placed.Site.Column, (float)placed.Site.Row),
            Outlet = stream.Gauge.Centre,
            Outline = outline,
            Stream = mainStream,
            Doubt =
                close.Count >= Drainage.Crowd - 1 ? PositionDoubt.Crowded : placed.Doubt ?? DoubtOfLevelGround(placed),
        };
        return WithGeometry(catchment, placed) with
        {
            NeedsFill = reach is { IsFine: true, LinksFills: true } && !placed.Site.IsBridge,
            Neighbours = neighbours,
        };
    }

    /// <summary>Even coarse cells show that no road stands on a lake, or in a dead tile.</summary>
    private static PositionDoubt? DoubtOfLevelGround(PlacedSite placed) =>
        placed.Candidates is [var first, _, ..]
        && Array.TrueForAll(placed.Candidates, one => one.HeightM == first.HeightM)
            ? PositionDoubt.NoFill
            : null;

    /// <summary>Once for each gauge, however many records share it.</summary>
    private Traced Trace(Cell gauge, Sums sums)
    {
        if (sums.Cells > Upstream.MostCells)
        {
            return new Traced([], [], null);
        }

        if (!traced.TryGetValue(gauge, out var known))
        {
            var upstream = new Upstream(drainage, gauge, lakes);
            var mainStream = drainage.Downstream(sums.Head).TakeWhile(cell => cell != gauge).Append(gauge);
            known = new Traced(
                Shapes.Outline(upstream.Cells),
                Shapes.Line(mainStream),
                lakes is null ? null : upstream.EffectiveLakePct()
            );
            traced[gauge] = known;
        }

        return known;
    }

    private double? FallM(PlacedSite placed, Cell head, Cell gauge)
    {
        if (heights is null)
        {
            return null;
        }

        var candidate = Array.FindIndex(placed.Candidates, one => one.Cell == gauge && !float.IsNaN(one.HeightM));
        var outletM = placed.Link?.InletM
            ?? (candidate >= 0 ? placed.Candidates[candidate].HeightM : heights.At(gauge));
        var fallM = (double)heights.At(head) - outletM;
        return double.IsNaN(fallM) ? null : Math.Round(Math.Max(0, fallM), 2);
    }

    private Surveyed WithGeometry(Catchment catchment, PlacedSite placed)
    {
        if (placed is not { Link: { } found, Pond: not null })
        {
            return new Surveyed(catchment, null, []);
        }

        var (link, pond) = drainage.IsTurned(found) ? (found.Turned(), placed.TurnedPond) : (found, placed.Pond);
        var fillM = link.RoadM - link.InletM;
        catchment = catchment with { LengthM = link.LengthM is { } toeToToeM ? Math.Round(toeToToeM, 1) : null };
        if (pond is null)
        {
            // The water is backed up through the barrel against its fall, so neither end has a pond of its own.
            return new Surveyed(catchment, fillM, []);
        }

        var overflow = Overflow.Follow(placed.Site, link, pond, drainage);
        catchment = catchment with
        {
            Slope = link.LengthM is { } lengthM ? Math.Round((link.InletM - link.OutletM) / lengthM, 3) : null,
            SpillLevelM = pond.SpillM,
            PondVolumeM3 = Math.Round(pond.VolumesM3[^1], 1),
            OverflowPath = overflow.Path,
            OverflowsTo = overflow.Receiver,
            OverflowWayM = overflow.LengthM(drainage.Lattice) is { } wayM ? Math.Round(wayM) : null,
            Overflow = Shapes.Line(overflow.Way),
        };
        return new Surveyed(catchment, fillM, pond.VolumesM3);
    }

    private sealed record Traced(FramePoint[][] Outline, FramePoint[] Stream, double? LakePct);
}
