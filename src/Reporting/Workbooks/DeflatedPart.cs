using System.IO.Compression;
using System.IO.Hashing;

namespace RiskPipeline.Reporting.Workbooks;

/// <summary>One file of a workbook, compressed into a temporary file until it is packed with the others.</summary>
internal sealed class DeflatedPart : IDisposable
{
    // Of zlib's nine. The second gives a workbook 30 % larger in half the time, and the sixth one 3 % smaller in 80 % more.
    private const int Level = 5;

    private readonly FileStream file;
    private readonly DeflateStream deflater;
    private readonly Crc32 crc = new();

    public DeflatedPart(string folder)
    {
        var path = Path.Combine(folder, $".part-{Guid.NewGuid():N}");
        file = new FileStream(
            path,
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        deflater = new DeflateStream(file, new ZLibCompressionOptions { CompressionLevel = Level }, leaveOpen: true);
    }

    public long PlainBytes { get; private set; }

    public uint Crc => crc.GetCurrentHashAsUInt32();

    public void Write(ReadOnlySpan<byte> bytes)
    {
        deflater.Write(bytes);
        crc.Append(bytes);
        PlainBytes += bytes.Length;
    }

    /// <summary>Ends the part, and gives its compressed bytes from their start.</summary>
    public Stream Finish()
    {
        deflater.Dispose();
        file.Position = 0;
        return file;
    }

    public void Dispose()
    {
        using (file)
        {
            deflater.Dispose();
        }
    }
}
