using System.Text;

namespace RiskPipeline.Reporting.Workbooks;

/// <summary>
/// A zip file of parts that are compressed already (PKWARE's APPNOTE 6.3, section 4.3). The runtime's writer takes one
/// part at a time and compresses it itself, so it could not have the sheets written side by side.
/// </summary>
/// <param name="zip64From">The size or position from which the 64-bit form is needed.</param>
internal sealed class ZipPacker(Stream file, long zip64From = uint.MaxValue) : IDisposable
{
    private const uint LocalHeader = 0x04034B50;
    private const uint DirectoryHeader = 0x02014B50;
    private const uint DirectoryEnd64 = 0x06064B50;
    private const uint DirectoryEnd64Locator = 0x07064B50;
    private const uint DirectoryEnd = 0x06054B50;
    private const ushort PlainVersion = 20;
    private const ushort Zip64Version = 45;
    private const ushort Zip64Field = 1;
    private const ushort Deflate = 8;

    // Midnight on 1 January 1980, so that the same list gives the same bytes.
    private const uint Timestamp = 0x0021_0000;

    private readonly BinaryWriter writer = new(file, Encoding.UTF8, leaveOpen: true);
    private readonly List<Entry> entries = [];

    public void Add(string name, DeflatedPart part)
    {
        var packed = part.Finish();
        var isLarge = Math.Max(part.PlainBytes, file.Position + packed.Length) >= zip64From;
        var entry = new Entry(
            Encoding.UTF8.GetBytes(name),
            part.Crc,
            part.PlainBytes,
            packed.Length,
            file.Position,
            isLarge
        );
        entries.Add(entry);

        long[] wide = isLarge ? [entry.PlainBytes, entry.PackedBytes] : [];
        writer.Write(LocalHeader);
        WriteDescription(entry, wide);
        WriteNameAndWideFields(entry, wide);
        packed.CopyTo(file);
    }

    public void Finish()
    {
        var start = file.Position;
        entries.ForEach(WriteDirectoryEntry);
        var length = file.Position - start;
        var isLarge = start >= zip64From;
        if (isLarge)
        {
            WriteDirectoryEnd64(start, length);
        }

        writer.Write(DirectoryEnd);
        writer.Write(0u); // The numbers of this disk and the directory's.
        writer.Write((ushort)entries.Count); // On this disk.
        writer.Write((ushort)entries.Count);
        writer.Write((uint)length);
        writer.Write(Narrow(start, isLarge));
        writer.Write((ushort)0); // No comment.
    }

    public void Dispose() => writer.Dispose();

    private static uint Narrow(long value, bool isLarge) => isLarge ? uint.MaxValue : (uint)value;

    private void WriteDirectoryEntry(Entry entry)
    {
        long[] wide = entry.IsLarge ? [entry.PlainBytes, entry.PackedBytes, entry.Position] : [];
        writer.Write(DirectoryHeader);
        writer.Write(Zip64Version); // Made by.
        WriteDescription(entry, wide);
        writer.Write(stackalloc byte[10]); // No comment, the first disk, and no attributes.
        writer.Write(Narrow(entry.Position, entry.IsLarge));
        WriteNameAndWideFields(entry, wide);
    }

    private void WriteDescription(Entry entry, long[] wide)
    {
        writer.Write(entry.IsLarge ? Zip64Version : PlainVersion);
        writer.Write((ushort)0); // No flags.
        writer.Write(Deflate);
        writer.Write(Timestamp);
        writer.Write(entry.Crc);
        writer.Write(Narrow(entry.PackedBytes, entry.IsLarge));
        writer.Write(Narrow(entry.PlainBytes, entry.IsLarge));
        writer.Write((ushort)entry.Name.Length);
        writer.Write((ushort)(entry.IsLarge ? sizeof(uint) + (wide.Length * sizeof(long)) : 0));
    }

    private void WriteNameAndWideFields(Entry entry, long[] wide)
    {
        writer.Write(entry.Name);
        if (entry.IsLarge)
        {
            writer.Write(Zip64Field);
            writer.Write((ushort)(wide.Length * sizeof(long)));
            Array.ForEach(wide, writer.Write);
        }
    }

    private void WriteDirectoryEnd64(long start, long length)
    {
        const long RemainingBytes = 44;
        var position = file.Position;
        writer.Write(DirectoryEnd64);
        writer.Write(RemainingBytes);
        writer.Write(Zip64Version); // Made by.
        writer.Write(Zip64Version);
        writer.Write(0L); // The numbers of this disk and the directory's.
        writer.Write((long)entries.Count); // On this disk.
        writer.Write((long)entries.Count);
        writer.Write(length);
        writer.Write(start);

        writer.Write(DirectoryEnd64Locator);
        writer.Write(0u); // On the first disk,
        writer.Write(position);
        writer.Write(1u); // of one.
    }

    private sealed record Entry(byte[] Name, uint Crc, long PlainBytes, long PackedBytes, long Position, bool IsLarge);
}
