using System.Security.Cryptography;
using RiskPipeline.Model.Geography.Grids.Formats;

namespace RiskPipeline.Model.Geography.Grids;

/// <summary>One file of a mosaic: where it lies on disk and on the map, and how its cells are to be read.</summary>
/// <param name="Name">As users know it. Messages show this, and never the path.</param>
public sealed record GridFile(string Name, string Path, GridGeometry Geometry)
{
    /// <summary>Empty where the file was not hashed, which is then not checked for changes either.</summary>
    public string Sha256 { get; init; } = "";

    /// <summary>Of the side files that change its values: its notes and its mask. Empty where it has none.</summary>
    public string SideSha256 { get; init; } = "";

    public long Bytes { get; init; }

    /// <summary>When it was last written. It spares hashing an untouched file again.</summary>
    public DateTime WrittenUtc { get; init; }

    /// <summary>A value that means no data, beside the one that the file declares.</summary>
    public double? ExtraNoData { get; init; }

    /// <summary>Multiplies the values. For heights, it turns them into metres.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Where given, the file holds these outlines in place of cells: 1 inside them, and 0 elsewhere.</summary>
    public IReadOnlyList<Outline>? Outlines { get; init; }

    /// <summary>This file with its size, time and hash as they are now.</summary>
    public GridFile Hashed()
    {
        using var stream = new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 20);
        return this with
        {
            Bytes = stream.Length,
            WrittenUtc = File.GetLastWriteTimeUtc(stream.SafeFileHandle),
            Sha256 = Convert.ToHexStringLower(SHA256.HashData(stream)),
            SideSha256 = string.Concat(
                SideFiles
                    .OfValues(Path)
                    .Select(side => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(side.FullName))))
            ),
        };
    }
}

/// <summary>A polygon with its holes. Each ring is x, y, x, y and so on, in map coordinates.</summary>
public sealed record Outline(IReadOnlyList<double[]> Rings);
