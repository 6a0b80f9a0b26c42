using System.Text.Json;

namespace RiskPipeline.Model.Geography.Grids;

/// <summary>All that a process needs to open a mosaic. It holds full paths, so it is stored but never shown.</summary>
/// <param name="System">The text of its coordinate system.</param>
/// <param name="Geometry">One lattice that covers all the files.</param>
public sealed record MosaicLayout(string System, GridGeometry Geometry, IReadOnlyList<GridFile> Files)
{
    /// <summary>Keeps a column or row, and any window around it, within an <see cref="int"/>.</summary>
    private const int MostSide = 100_000_000;

    /// <summary>Whether the values are heights, of which none on Earth is above 9,000 m.</summary>
    public bool HoldsHeights { get; init; }

    /// <summary>Lays files on the lattice that most of their cells share. The others give their nearest cell.</summary>
    /// <exception cref="InvalidDataException">The files lie too far apart to be one grid.</exception>
    public static MosaicLayout Of(string system, IEnumerable<GridFile> files)
    {
        // The order settles ties in overlaps, so it follows from place and content and never from names.
        var ordered = files
            .OrderByDescending(file => file.Geometry.Top)
            .ThenBy(file => file.Geometry.Left)
            .ThenBy(file => file.Sha256, StringComparer.Ordinal)
            .ToList();
        var places = ordered.ConvertAll(file => file.Geometry);
        var lattice = CommonestLattice(places);
        var firstColumn = places.Min(place => PlacedFile.FirstCellFrom(lattice.Column(place.Left)));
        var firstRow = places.Min(place => PlacedFile.FirstCellFrom(lattice.Row(place.Top)));
        var width = places.Max(place => PlacedFile.FirstCellFrom(lattice.Column(place.Right))) - firstColumn;
        var height = places.Max(place => PlacedFile.FirstCellFrom(lattice.Row(place.Bottom))) - firstRow;
        if (width > MostSide || height > MostSide)
        {
            throw new InvalidDataException("its files lie too far apart to be tiles of one grid");
        }

        var geometry = lattice with
        {
            Left = lattice.X(firstColumn),
            Top = lattice.Y(firstRow),
            Width = (int)width,
            Height = (int)height,
        };
        return new MosaicLayout(system, geometry, ordered);
    }

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this);

    private static GridGeometry CommonestLattice(List<GridGeometry> places)
    {
        Dictionary<GridGeometry, long> cellsByLattice = [];
        foreach (var place in places)
        {
            var lattice = cellsByLattice.Keys.FirstOrDefault(known => PlacedFile.IsAligned(place, known)) ?? place;
            cellsByLattice[lattice] = cellsByLattice.GetValueOrDefault(lattice) + place.Whole.Cells;
        }

        return cellsByLattice.MaxBy(lattice => lattice.Value).Key;
    }
}
