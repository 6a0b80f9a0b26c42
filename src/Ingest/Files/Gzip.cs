using System.IO.Compression;
using System.IO.Hashing;

namespace RiskPipeline.Ingest.Files;

/// <summary>A gzip file, unpacked to a temporary one that lasts until this is disposed.</summary>
internal sealed class Gzip(InputFile file) : IDisposable
{
    private const int TrailerBytes = 8;
    private const string Damaged = "it is a gzip file that is damaged or cut off";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("riskpipeline-");

    public long Bytes { get; private set; }

    /// <param name="unzippedBefore">What the archives around this one hold.</param>
    public FoundFile Extract(long unzippedBefore)
    {
        file.CheckSize();
        var mostBytes = (file.Settings.MaxUnzippedMb * Limits.Megabyte) - unzippedBefore;
        var path = Path.Combine(folder.FullName, "0");
        using var packed = file.Open();
        using var source = new GZipStream(packed, CompressionMode.Decompress);
        using var target = File.Create(path);
        var buffer = new byte[1 << 16];
        try
        {
            while (Bytes <= mostBytes && source.Read(buffer) is > 0 and var read)
            {
                target.Write(buffer, 0, read);
                Bytes += read;
            }
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException(Damaged, error);
        }

        if (Bytes > mostBytes)
        {
            throw Limits.UnzipsTooLarge(file.Settings.MaxUnzippedMb);
        }

        var inner = Path.GetFileName(file.Name);
        inner = inner.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? inner[..^3] : inner;
        return packed.Length >= TrailerBytes && IsWhole(packed, target)
            ? new($"{file.Name}/{inner}", path, IsNamed: false)
            : throw new InvalidDataException(Damaged);
    }

    public void Dispose() => folder.Delete(recursive: true);

    /// <summary>
    /// The library takes a file that is cut off for one that ends. A whole one ends in the checksum and the length of
    /// its last member (RFC 1952), the length modulo 2³².
    /// </summary>
    private bool IsWhole(FileStream packed, FileStream unpacked)
    {
        packed.Seek(-TrailerBytes, SeekOrigin.End);
        using var trailer = new BinaryReader(packed);
        var expected = trailer.ReadUInt32();
        var length = trailer.ReadUInt32();
        if (length == (Bytes & uint.MaxValue))
        {
            return true;
        }

        var checksum = new Crc32();
        unpacked.Position = Math.Max(0, Bytes - length);
        checksum.Append(unpacked);
        return length < Bytes && checksum.GetCurrentHashAsUInt32() == expected;
    }
}
