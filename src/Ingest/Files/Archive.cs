using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Files;

/// <summary>A zip file: a folder of exports, or a workbook.</summary>
internal sealed class Archive : IDisposable
{
    private const int MostMembers = 20_000;

    private readonly InputFile file;
    private readonly ZipArchive zip;
    private readonly ILookup<string, ZipArchiveEntry> byName;
    private readonly byte[] buffer = new byte[1 << 16];
    private DirectoryInfo? folder;

    public Archive(InputFile file)
    {
        this.file = file;
        file.CheckSize();
        var stream = file.Open();
        try
        {
            // Windows writes names in the code page of DOS. Those that are marked as UTF-8 are still read as that.
            zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: false, Encoding.GetEncoding("ibm850"));
            byName = zip.Entries.ToLookup(entry => entry.FullName.Replace('\\', '/'), StringComparer.OrdinalIgnoreCase);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            stream.Dispose();
            throw new InvalidDataException("it is a zip file or workbook that is damaged or cut off", error);
        }
    }

    public bool IsWorkbook => Has("xl/workbook.xml") || Has("xl/workbook.bin");

    /// <summary>A report or a presentation, which is a zip file only on the inside.</summary>
    public bool IsDocument => Has("[Content_Types].xml") || Has("mimetype");

    public static bool IsZip(InputFile file) => file.Head is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>What the members say they hold. No more than that is ever read from them.</summary>
    public long Measure(long unzippedBefore)
    {
        var bytes = zip.Entries.Sum(entry => Math.Abs((double)entry.Length));
        if (zip.Entries.Count > MostMembers)
        {
            throw new InvalidDataException($"it holds more than {MostMembers} files");
        }

        return unzippedBefore + bytes <= file.Settings.MaxUnzippedMb * Limits.Megabyte
            ? (long)bytes
            : throw Limits.UnzipsTooLarge(file.Settings.MaxUnzippedMb);
    }

    /// <summary>Holds every member against its length and checksum.</summary>
    public void Verify()
    {
        foreach (var entry in zip.Entries)
        {
            Copy(entry, Stream.Null);
        }
    }

    public bool Has(string name) => byName.Contains(name);

    public Stream Open(string name) => byName[name].First().Open();

    /// <summary>The members as temporary files, which last until this is disposed.</summary>
    public List<FoundFile> Extract()
    {
        folder = Directory.CreateTempSubdirectory("riskpipeline-");
        List<FoundFile> members = [];
        var entries = zip
            .Entries.Select(entry => (Entry: entry, Name: entry.FullName.Replace('\\', '/')))
            .Where(pair => !pair.Name.EndsWith('/') && !pair.Name.Split('/').Any(IsHidden))
            .OrderBy(pair => pair.Name, StringComparer.Ordinal);

        // No name in the archive reaches the disk. The parts of a shapefile share a number.
        foreach (
            var (number, parts) in entries
                .GroupBy(pair => ShapefileParts.StemOf(pair.Name) ?? (object)pair.Entry)
                .Index()
        )
        {
            foreach (var (entry, name) in parts)
            {
                var ending = parts.Key is string stem ? name[stem.Length..].ToLowerInvariant() : "";
                var path = Path.Combine(folder.FullName, $"{number}{ending}");
                using var target = File.Create(path);
                Copy(entry, target);
                members.Add(new FoundFile($"{file.Name}/{name.TrimStart('/')}", path, IsNamed: false));
            }
        }

        return members;
    }

    public void Dispose()
    {
        zip.Dispose();
        folder?.Delete(recursive: true);
    }

    private static bool IsHidden(string part) => part is not ("." or "..") && Folders.IsHidden(part);

    private void Copy(ZipArchiveEntry entry, Stream target)
    {
        using var source = entry.IsEncrypted
            ? throw new InvalidDataException("it is protected by a password")
            : Corrupt.Guard(entry.Open);
        var checksum = new Crc32();
        var left = entry.Length;
        while (left > 0 && Corrupt.Guard(() => source.Read(buffer)) is var read and > 0)
        {
            checksum.Append(buffer.AsSpan(0, read));
            target.Write(buffer, 0, read);
            left -= read;
        }

        if (left != 0 || checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InvalidDataException($"its part {UserText.Shorten(entry.FullName)} is damaged");
        }
    }
}
