using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Model.Geography.Grids;

/// <summary>What a grid file and its side files say of it.</summary>
/// <param name="Format">In words, such as "GeoTIFF".</param>
/// <param name="Geometry">Null for a picture that nothing places on the map.</param>
public sealed record GridHeader(string Format, GridGeometry? Geometry)
{
    /// <summary>The most columns or rows that one file may declare.</summary>
    public const int MostSide = 500_000;

    /// <summary>The most cells that one file may declare.</summary>
    public const long MostCells = 20_000_000_000;

    /// <summary>Null where neither the file nor a side file names one that is known.</summary>
    public CoordinateSystem? System { get; init; }

    /// <summary>What it calls its system, known or not. Null where it names none.</summary>
    public string? SystemName { get; init; }

    /// <summary>Why its cells cannot be read, such as a compression that is not supported.</summary>
    public string? Problem { get; init; }

    /// <summary>An alpha band is not counted.</summary>
    public int Bands { get; init; } = 1;

    public int BitsPerCell { get; init; } = 32;

    public bool HasColourTable { get; init; }

    public double? NoData { get; init; }

    /// <summary>A cell's value is its stored number times this, plus <see cref="Offset"/>.</summary>
    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>Null where the file does not state the unit of its heights.</summary>
    public double? MetresPerHeightUnit { get; init; }

    internal static void CheckSize(long width, long height)
    {
        if (width < 1 || height < 1)
        {
            throw new InvalidDataException("it declares no cells");
        }

        if (width > MostSide || height > MostSide || width * height > MostCells)
        {
            throw new InvalidDataException(
                FormattableString.Invariant($"it declares {width:N0} × {height:N0} cells, and one file may have ")
                    + FormattableString.Invariant($"{MostSide:N0} a side and {MostCells:N0} in all. Cut it into tiles")
            );
        }
    }
}
