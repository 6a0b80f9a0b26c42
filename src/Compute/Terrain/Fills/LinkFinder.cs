using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>Finds the fill that a culvert passes, and its two ends.</summary>
internal sealed class LinkFinder
{
    private const int Bearings = 16;

    /// <summary>Each way from the crest, when the road's direction is read from the ground.</summary>
    private const double RoadStretchM = 12;

    /// <summary>A section beside the recorded one must be this much higher for each metre that it is away.</summary>
    private const double ShiftPenaltyPerM = 0.03;

    /// <summary>The same for an outlet that is not opposite its inlet.</summary>
    private const double SkewPenaltyPerM = 0.1;

    private const double HalfDitchM = 1.5;
    private const double SteepestRoad = 0.15;
    private const double LeastCutM = 0.75;

    private readonly SiteGround ground;
    private readonly GridSite site;
    private readonly Reach reach;
    private bool isCutThrough;

    private LinkFinder(SiteGround ground, GridSite site, Reach reach)
    {
        this.ground = ground;
        this.site = site;
        this.reach = reach;
    }

    /// <summary>Null where the ground shows no fill there.</summary>
    public static Link? Find(Surface surface, GridSite site, Lattice lattice, Reach reach) =>
        new LinkFinder(new SiteGround(surface, site, lattice.SizeAt(site.Cell.Row)), site, reach).Find();

    private Link? Find()
    {
        var recorded = site.BarrelRad ?? (site.RoadRad + (Math.PI / 2));
        if (recorded is { } barrelRad && Along(Offset.Towards(barrelRad)) is { } link)
        {
            return link;
        }

        // A driveway's culvert runs along the road, so the road's direction is not the last word. A line's is.
        return site.BarrelRad is null && !isCutThrough && BarrelFromGround() is { } barrel ? Along(barrel) : null;
    }

    private Link? Along(Offset barrel)
    {
        var road = site.RoadRad is { } roadRad ? Offset.Towards(roadRad) : barrel.Across;
        if (Math.Abs(road.Dot(barrel)) > Math.Cos(Math.PI / 6))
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
        isCutThrough = Shifts().Any(shiftM => IsOpen(best!, road * (shiftM - bestShiftM)));
        if (isCutThrough)
        {
            return null;
        }

        // The stream's bed below the road need not lie square to the deepest place above it.
        var onwards = best!.Outlet - best.Inlet;
        var lower = sections
            .Where(found => (found.Section!.Outlet - found.Section.Inlet).Dot(onwards) > 0)
            .MaxBy(found => found.Section!.OutletDepthM - (SkewPenaltyPerM * Math.Abs(found.ShiftM - bestShiftM)))
            .Section!;
        return Through(best with { Outlet = lower.Outlet, HasOutletToe = lower.HasOutletToe }, road, bestShiftM);
    }

    /// <summary>
    /// Whether the fill is missing a little way along the road. Some providers cut streams through it, and the section
    /// is then only the bank of that cut.
    /// </summary>
    private bool IsOpen(Section section, Offset shift)
    {
        var roadM = section.CrestM - (SteepestRoad * Math.Sqrt(shift.Dot(shift)));
        var groundM = ground.HeightM(section.Crest + shift);
        var inletM = section.CrestM - section.HeightM;
        return groundM < roadM - LeastCutM && groundM < inletM + (section.HeightM / 3);
    }

    private IEnumerable<double> Shifts()
    {
        var stepM = Math.Max(1, ground.CellM);
        var steps = (int)(reach.SnapM / stepM);
        return Enumerable.Range(-steps, (2 * steps) + 1).Select(step => step * stepM);
    }

    private Section? SectionAt(Offset origin, Offset barrel)
    {
        var profile = new Profile(ground, origin, barrel, Reach.HalfSectionM(site) + reach.SnapM);
        var asRecorded = site.LengthM is { } lengthM ? profile.BetweenEnds(lengthM, reach.SnapM) : null;
        return asRecorded?.HeightM >= reach.LeastFillM
            ? asRecorded
            : profile.AroundCrest(reach.SnapM + Reach.HalfRoadM);
    }

    /// <summary>Square to the direction in which the top of the nearest fill is most even.</summary>
    private Offset? BarrelFromGround()
    {
        var clearest = Directions(Bearings).Select(barrel => SectionAt(default, barrel)).MaxBy(found => found?.Score);
        if (clearest is null || clearest.HeightM < reach.LeastFillM)
        {
            return null;
        }

        var crest = clearest.Crest;
        return Directions(2 * Bearings).MinBy(road => Unevenness(crest, road)).Across;
    }

    private static IEnumerable<Offset> Directions(int count) =>
        Enumerable.Range(0, count).Select(turn => Offset.Towards(Math.PI * turn / count));

    /// <summary>The squared distances of the ground from the straight line between a stretch's ends.</summary>
    private double Unevenness(Offset middle, Offset direction)
    {
        const int Steps = 12;
        var halfM = Math.Max(RoadStretchM, 2 * ground.CellM);
        var firstM = ground.HeightM(middle - (direction * halfM));
        var lastM = ground.HeightM(middle + (direction * halfM));
        double sum = 0;
        for (var step = -Steps + 1; step < Steps; step++)
        {
            var lineM = double.Lerp(firstM, lastM, (step + Steps) / (2.0 * Steps));
            sum += Math.Pow(ground.HeightM(middle + (direction * (halfM * step / Steps))) - lineM, 2);
        }

        return double.IsNaN(sum) ? double.MaxValue : sum;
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

        var barrel = section.Outlet - section.Inlet;
        return new Link(inlet, outlet, Ditch(inlet, outlet, road, shiftM))
        {
            InletM = ground[inlet],
            OutletM = ground[outlet],
            RoadM = section.CrestM,
            LengthM = section.HasOutletToe ? Math.Sqrt(barrel.Dot(barrel)) : null,
            MovedM = Math.Abs(shiftM),
        };
    }

    /// <summary>
    /// The strip along the road in which the true inlet may lie, as far as it can drain to the outlet.
    /// </summary>
    private Cell[] Ditch(Cell inlet, Cell outlet, Offset road, double shiftM)
    {
        var halfWidthM = Math.Max(HalfDitchM, 0.75 * ground.CellM);
        var box = reach.Around(site);
        var inletPlace = ground.PlaceOf(inlet);
        var outletSide = (ground.PlaceOf(outlet) - inletPlace).Dot(road.Across);
        var ditch = new List<Cell>();
        for (var index = 0; index < box.Count; index++)
        {
            var cell = box.CellAt(index);
            var fromInlet = ground.PlaceOf(cell) - inletPlace;
            var acrossM = fromInlet.Dot(road.Across);
            var isInStrip = Math.Abs(acrossM) <= halfWidthM && Math.Abs(fromInlet.Dot(road) + shiftM) <= reach.SnapM;
            var isOnInletSide = Math.Abs(acrossM) < Math.Abs(acrossM - outletSide);
            if (isInStrip && isOnInletSide && cell != inlet && ground[cell] > ground[outlet])
            {
                ditch.Add(cell);
            }
        }

        return [.. ditch];
    }
}
