using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;

namespace RiskPipeline.Compute.Terrain.Catchments;

internal enum Fit
{
    Impossible,

    /// <summary>Never chosen, but the culvert must pass with it.</summary>
    Doubtful,
    Plausible,
}

/// <summary>Judges which of the cells around a position can hold the culvert's water.</summary>
internal sealed class CandidateFits(Drainage drainage, Channels channels, Reach reach)
{
    /// <summary>Water this far below a culvert with no visible fill passes beneath it, and not through it.</summary>
    private const double BeneathM = 2;

    public Dictionary<Cell, Fit> Of(PlacedSite placed, IEnumerable<PlacedSite> rivals)
    {
        var claims = rivals.Select(rival => Claim(placed, rival)).ToList();
        return placed.Candidates.ToDictionary(
            candidate => candidate.Cell,
            candidate => claims.Select(claim => claim(candidate.Cell)).Append(ByHeight(placed, candidate)).Min()
        );
    }

    /// <summary>Water does not run uphill into a culvert. With no heights, every candidate is plausible.</summary>
    private Fit ByHeight(PlacedSite placed, Candidate candidate)
    {
        var site = placed.Site;
        if (!IsBeneath(placed, candidate) || (site.IsWatercourse == true && placed.Link is null))
        {
            return Fit.Plausible;
        }

        if (site.IsWatercourse == true)
        {
            return Fit.Doubtful;
        }

        var barrel = site.AcrossRoad();
        var heading = Heading(candidate.Cell);
        var followsRoad = barrel is { } known && known.Across.IsParallelTo(heading);
        if (site.IsWatercourse == false || followsRoad)
        {
            return Fit.Impossible;
        }

        // Fine cells that show no fill, with a stream right beside the position, have had that stream cut through.
        var crossesRoad = reach.IsFine || (barrel is { } along && along.IsParallelTo(heading));
        return crossesRoad && placed.Link is null ? Fit.Plausible : Fit.Doubtful;
    }

    /// <summary>
    /// A stream crosses a road once, so of two culverts side by side only one has it. One below the other, as under a
    /// road and a railway, they both do.
    /// </summary>
    private Func<Cell, Fit> Claim(PlacedSite placed, PlacedSite rival)
    {
        var site = placed.Site;
        var gauge = rival.Link is { } link
            ? drainage.GaugeOf(link)
            : channels.NearestChannel(rival.Site, [.. rival.Candidates.Select(candidate => candidate.Cell)]);
        var isOtherRoad = site.IsOnOtherRoadThan(rival.Site);
        var isInLine = Offset.Between(site, rival.Site, drainage.Lattice).IsParallelTo(Heading(gauge));
        var isWeaker = site.IsWatercourse == true && rival.Site.IsWatercourse != true;
        var stream = placed
            .Candidates.Select(one => one.Cell)
            .Where(cell => channels.IsSameStream(cell, gauge))
            .ToHashSet();
        if (isOtherRoad || isInLine || isWeaker || stream.Count == 0)
        {
            return _ => Fit.Plausible;
        }

        var nearerByM =
            stream.Min(cell => reach.DistanceM(site, cell))
            - (rival.Link?.MovedM ?? channels.MovedM(rival.Site, gauge));
        var isStronger = rival.Site.IsWatercourse == true && site.IsWatercourse != true;
        if (nearerByM <= 0 && !isStronger)
        {
            return _ => Fit.Plausible;
        }

        var isCertain = site.IsWatercourse != true && (isStronger || nearerByM >= drainage.Lattice.CellM);
        var fit = isCertain ? Fit.Impossible : Fit.Doubtful;
        return cell => stream.Contains(cell) ? fit : Fit.Plausible;
    }

    private bool IsBeneath(PlacedSite placed, Candidate candidate)
    {
        if (placed.Link is { } link)
        {
            return candidate.HeightM < link.InletM - reach.LeastFillM;
        }

        var own = Array.FindIndex(placed.Candidates, other => other.Cell == placed.Site.Cell);
        return own >= 0 && candidate.HeightM < placed.Candidates[own].HeightM - BeneathM;
    }

    /// <summary>The way that the water takes from a cell, over a few cells.</summary>
    private Offset Heading(Cell from)
    {
        var way = drainage.Downstream(from, Math.Max(reach.SnapM, 2 * drainage.Lattice.CellM));
        return Offset.Between(from, way[^1], drainage.Lattice);
    }
}
