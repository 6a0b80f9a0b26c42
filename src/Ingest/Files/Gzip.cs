using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace RiskPipeline.Ingest.Files;

/// <summary>A gzip file, unpacked to a temporary one that lasts until this is disposed.</summary>
internal sealed class Gzip(InputFile file) : IDisposable
{
    private const int TrailerBytes = 8;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("riskpipeline-");

    public long Bytes { get; private set; }

    /// <param name="unzippedBefore">What the archives around this one hold.</param>
    public FoundFile Extract(long unzippedBefore)
    {
        file.CheckSize();
        var path = Path.Combine(folder.FullName, "0");
        using var packed = file.Open();
        using var source = new GZipStream(packed, CompressionMode.Decompress);
        using var target = File.Create(path);
        var buffer = new byte[1 << 16];
        while (Read(source, buffer) is > 0 and var read)
        {
            Bytes += read;
            if (unzippedBefore + Bytes > file.Settings.MaxUnzippedMb * Limits.Megabyte)
            {
                throw Limits.UnzipsTooLarge(file.Settings.MaxUnzippedMb);
            }

            target.Write(buffer, 0, read);
        }

        var inner = Path.GetFileName(file.Name);
        inner = inner.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? inner[..^3] : inner;
        return IsWhole(packed, target, buffer)
            ? new($"{file.Name}/{inner}", path, IsNamed: false)
            : throw Damaged(null);
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static InvalidDataException Damaged(Exception? cause) =>
        new("it is a gzip file that is damaged or cut off", cause);

    private static int Read(GZipStream source, byte[] buffer)
    {
        try
        {
            return source.Read(buffer);
        }
        catch (InvalidDataException error)
        {
            throw Damaged(error);
        }
    }

    /// <summary>
    /// The library takes a file that is cut off for one that ends. A whole one ends in the checksum and the length of
    /// its last member (RFC 1952), the length modulo 2³².
    /// </summary>
    private bool IsWhole(FileStream packed, FileStream unpacked, byte[] buffer)
    {
        if (packed.Length < TrailerBytes)
        {
            return false;
        }

        packed.Position = packed.Length - TrailerBytes;
        packed.ReadExactly(buffer, 0, TrailerBytes);
        var expected = BinaryPrimitives.ReadUInt32LittleEndian(buffer);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(buffer.AsSpan(4));
        if (length == (Bytes & uint.MaxValue))
        {
            return true;
        }

        if (length > Bytes)
        {
            return false;
        }

        var checksum = new Crc32();
        unpacked.Position = Bytes - length;
        checksum.Append(unpacked);
        return checksum.GetCurrentHashAsUInt32() == expected;
    }
}
