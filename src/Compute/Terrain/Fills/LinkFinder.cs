using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>Finds the fill that a culvert passes, and its two ends.</summary>
internal sealed class LinkFinder(SiteGround ground, GridSite site, Reach reach)
{
    private const int Bearings = 16;

    /// <summary>Each way from the crest, when the road's direction is read from the ground.</summary>
    private const int RoadStretchM = 12;

    /// <summary>A section beside the recorded one must be this much higher for each metre that it is away.</summary>
    private const double ShiftPenaltyPerM = 0.03;

    /// <summary>The same for an outlet that is not opposite its inlet.</summary>
    private const double SkewPenaltyPerM = 0.1;

    private const double HalfDitchM = 1.5;
    private const double LeastCutM = 0.75;

    /// <summary>Each way along the road, on the bank of a cut.</summary>
    private const int BankStretchM = 6;

    /// <summary>From the position along the road, to where a cut's bank may be.</summary>
    private static readonly double[] BanksM = [6, 9, 12, 15];

    private readonly RoadTops tops = new(ground);

    /// <summary>Null where the ground shows no whole fill there.</summary>
    public Link? Find()
    {
        var recorded = site.BarrelRad ?? (site.RoadRad + (Math.PI / 2));
        if (recorded is { } barrelRad && Along(Offset.Towards(barrelRad)) is { } link)
        {
            return link;
        }

        // A driveway's culvert runs along the road, so the road's direction is not the last word. A line's is.
        return site.BarrelRad is null
            ? BarrelsFromGround().Select(Along).FirstOrDefault(found => found is not null)
            : null;
    }

    /// <summary>
    /// Whether a fill stands on both sides of a gap. Some providers cut the streams through their fills.
    /// </summary>
    public bool FindsCutFill() => Offset.Directions(Bearings).Any(IsCutThrough);

    private bool IsCutThrough(Offset barrel)
    {
        Section? Bank(int side) =>
            BanksM
                .Select(awayM => ProfileAt(barrel.Across * (side * awayM), barrel, BankStretchM))
                .Select(profile => profile.AroundCrest(reach.SnapM + Reach.HalfRoadM, reach.LeastFillM))
                .FirstOrDefault(section => section is not null);
        if (Bank(-1) is not { } one || Bank(1) is not { } other)
        {
            return false;
        }

        const int Steps = 60;
        var between = other.Crest - one.Crest;
        var gapM = Enumerable
            .Range(0, Steps)
            .Select(step => (double)step / Steps)
            .Max(share => double.Lerp(one.CrestM, other.CrestM, share) - ground.HeightM(one.Crest + (between * share)));
        return gapM >= LeastCutM && Math.Abs(between.Dot(barrel)) <= 2 * Reach.HalfRoadM;
    }

    private Link? Along(Offset barrel)
    {
        var road = site.RoadRad is { } roadRad ? Offset.Towards(roadRad) : barrel.Across;
        if (road.RunsAlong(barrel))
        {
            road = barrel.Across;
        }

        var sections = Shifts()
            .Select(shiftM => (ShiftM: shiftM, Section: SectionAt(road * shiftM, barrel)))
            .Where(found => found.Section?.HeightM >= reach.LeastFillM)
            .ToList();
        if (sections.Count == 0)
        {
            return null;
        }

        var (bestShiftM, best) = sections.MaxBy(found =>
            found.Section!.Score - (ShiftPenaltyPerM * Math.Abs(found.ShiftM))
        );

        // The stream's bed below the road need not lie square to the deepest place above it.
        var onwards = best!.Outlet - best.Inlet;
        var lower = sections
            .Where(found => (found.Section!.Outlet - found.Section.Inlet).Dot(onwards) > 0)
            .MaxBy(found => found.Section!.OutletDepthM - (SkewPenaltyPerM * Math.Abs(found.ShiftM - bestShiftM)))
            .Section!;
        return Through(best with { Outlet = lower.Outlet, HasOutletToe = lower.HasOutletToe }, road, bestShiftM);
    }

    private IEnumerable<double> Shifts()
    {
        var stepM = Math.Max(1, ground.CellM);
        var steps = (int)(reach.SnapM / stepM);
        return Enumerable.Range(-steps, (2 * steps) + 1).Select(step => step * stepM);
    }

    private Section? SectionAt(Offset origin, Offset barrel)
    {
        var profile = ProfileAt(origin, barrel, RoadTops.StretchM);
        var asRecorded = site.LengthM is { } lengthM ? profile.BetweenEnds(lengthM, reach.SnapM) : null;
        return asRecorded?.HeightM >= reach.LeastFillM
            ? asRecorded
            : profile.AroundCrest(reach.SnapM + Reach.HalfRoadM, reach.LeastFillM);
    }

    /// <summary>Coarse cells show no road's top, so there any rise is taken for a fill.</summary>
    private Profile ProfileAt(Offset origin, Offset barrel, int stretchM) =>
        new(ground, origin, barrel, Reach.HalfSectionM(site) + reach.SnapM, (place, sideM) =>
            !reach.IsFine || tops.Crosses(place, barrel, sideM, stretchM)
        );

    /// <summary>
    /// Square to the direction in which the nearest fill's top is most even, or else its clearest section.
    /// </summary>
    private Offset[] BarrelsFromGround()
    {
        var (barrel, clearest) = Offset
            .Directions(Bearings)
            .Select(barrel => (barrel, Section: SectionAt(default, barrel)))
            .MaxBy(found => found.Section?.Score);
        if (clearest is null)
        {
            return [];
        }

        var halfM = Math.Max(RoadStretchM, (int)(2 * ground.CellM));
        var top = Enumerable
            .Range(-(int)Reach.HalfRoadM, (2 * (int)Reach.HalfRoadM) + 1)
            .Select(acrossM => clearest.Crest + (barrel * acrossM))
            .Where(place => ground.HeightM(place) >= clearest.CrestM - Profile.CuttingM)
            .ToList();
        double UnevennessM(Offset road) =>
            reach.IsFine
                ? top.Min(place => tops.StripUnevennessM(place, road, halfM))
                : tops.UnevennessM(clearest.Crest, road, halfM);
        var evenest = Offset.Directions(2 * Bearings).MinBy(UnevennessM);
        return double.IsFinite(UnevennessM(evenest)) ? [evenest.Across, barrel] : [barrel];
    }

    private Link? Through(Section section, Offset road, double shiftM)
    {
        var inlet = ground.LowestAt(section.Inlet);
        var outlet = ground.LowestAt(section.Outlet);
        if (ground[outlet] > ground[inlet])
        {
            (inlet, outlet) = (outlet, inlet);
        }

        if (inlet == outlet)
        {
            return null;
        }

        return new Link(inlet, outlet, Ditch(inlet, outlet, road, shiftM))
        {
            InletM = ground[inlet],
            OutletM = ground[outlet],
            RoadM = section.CrestM,
            LengthM = section.HasOutletToe ? (section.Outlet - section.Inlet).LengthM : null,
            MovedM = Math.Abs(shiftM),
        };
    }

    /// <summary>
    /// The strip along the road in which the true inlet may lie, as far as it can drain to the outlet.
    /// </summary>
    private Cell[] Ditch(Cell inlet, Cell outlet, Offset road, double shiftM)
    {
        var halfWidthM = Math.Max(HalfDitchM, 0.75 * ground.CellM);
        var inletPlace = ground.PlaceOf(inlet);
        var outletSide = (ground.PlaceOf(outlet) - inletPlace).Dot(road.Across);
        bool IsDitch(Cell cell)
        {
            var fromInlet = ground.PlaceOf(cell) - inletPlace;
            var acrossM = fromInlet.Dot(road.Across);
            var isInStrip = Math.Abs(acrossM) <= halfWidthM && Math.Abs(fromInlet.Dot(road) + shiftM) <= reach.SnapM;
            var isOnInletSide = Math.Abs(acrossM) < Math.Abs(acrossM - outletSide);
            return isInStrip && isOnInletSide && cell != inlet && ground[cell] > ground[outlet];
        }

        return [.. reach.Around(site).Cells().Where(IsDitch)];
    }
}
