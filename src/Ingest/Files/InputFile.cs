using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Files;

/// <summary>A file on disk, with its hash and the encoding of its text.</summary>
internal sealed class InputFile
{
    private const int HeadBytes = 1 << 16;

    // Windows, MS-DOS and Macintosh, which are what Excel offers. The first wins a tie.
    private static readonly int[] CodePages = [1252, 850, 10_000];

    private readonly DateTime writtenAt;
    private (string Sha256, Encoding Encoding)? scan;

    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public InputFile(string name, string path, InputSettings settings, CancellationToken cancellation)
    {
        Name = name;
        Path = path;
        Settings = settings;
        Cancellation = cancellation;
        using var stream = Open();
        writtenAt = File.GetLastWriteTimeUtc(path);
        Bytes = stream.CanSeek
            ? stream.Length
            : throw new InvalidDataException("it is a pipe or a device: save it as a file first");
        Head = new byte[Math.Min(Bytes, HeadBytes)];
        stream.ReadExactly(Head);
    }

    public string Name { get; }

    public string Path { get; }

    public InputSettings Settings { get; }

    public CancellationToken Cancellation { get; }

    public long Bytes { get; }

    /// <summary>The first bytes, by which the format is recognised.</summary>
    public byte[] Head { get; }

    public string Sha256 => (scan ??= Scan()).Sha256;

    public Encoding Encoding => (scan ??= Scan()).Encoding;

    /// <summary>The start of the text, or null for a binary file.</summary>
    public string? HeadText =>
        (Utf16Or32() ?? Encoding.UTF8).GetString(Head) is var text && text.TrimEnd('\0').Contains('\0')
            ? null
            : text.TrimStart('\uFEFF').TrimStart();

    public bool IsTooLarge => Bytes > Settings.MaxFileMb * Limits.Megabyte;

    /// <summary>Whether nobody has written to it since it was opened, so that its hash is of what was read.</summary>
    public bool IsUnchanged => File.GetLastWriteTimeUtc(Path) == writtenAt;

    /// <summary>This file and those that are read with it: a shapefile's other parts, or a database's log.</summary>
    public List<InputFile> WithCompanions()
    {
        string[] endings = [".shp", ".prj", ".cpg", ".SHP", ".PRJ", ".CPG"];
        var paths = ShapefileParts.StemOf(Path) is { } stem ? endings.Select(ending => stem + ending) : [$"{Path}-wal"];
        return [this, .. paths.Where(File.Exists).Select(path => new InputFile(Name, path, Settings, Cancellation))];
    }

    public FileStream Open()
    {
        try
        {
            return new StoppableFile(Path, Cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidDataException(
                error is UnauthorizedAccessException
                    ? "permission is denied"
                    : "it is gone, or locked by another program",
                error
            );
        }
    }

    public StreamReader OpenText() => new(Open(), Encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);

    public void CheckSize()
    {
        if (IsTooLarge)
        {
            throw Limits.TooLarge(Settings.MaxFileMb);
        }
    }

    private Encoding? Utf16Or32() =>
        Head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>
    /// One pass for the hash, and to see whether all of the file is UTF-8: the first æ may come late.
    /// </summary>
    private (string, Encoding) Scan()
    {
        CheckSize();
        using var stream = Open();
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var bytes = new byte[HeadBytes];
        var letters = new char[HeadBytes];
        var kept = 0;
        var hasUtf8 = false;
        var encoding = Utf16Or32() ?? (Head is [0xEF, 0xBB, 0xBF, ..] ? Encoding.UTF8 : null);
        while (stream.Read(bytes.AsSpan(kept)) is var read and > 0)
        {
            hash.AppendData(bytes, kept, read);
            var block = bytes.AsSpan(0, kept + read);
            var used = block.Length;
            if (
                encoding is null
                && Utf8.ToUtf16(
                    block,
                    letters,
                    out used,
                    out _,
                    replaceInvalidSequences: false,
                    stream.Position == Bytes
                ) == OperationStatus.InvalidData
            )
            {
                encoding = CodePage(block.ToArray(), hasUtf8);
                used = block.Length;
            }

            hasUtf8 = hasUtf8 || (encoding is null && !Ascii.IsValid(block));
            block[used..].CopyTo(bytes);
            kept = block.Length - used;
        }

        return (Convert.ToHexStringLower(hash.GetHashAndReset()), encoding ?? Encoding.UTF8);
    }

    private Encoding CodePage(byte[] sample, bool hasUtf8)
    {
        if (Settings.Encoding is { } name)
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? Encoding
                    .GetEncodings()
                    .FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                    ?.GetEncoding()
                ?? throw new UnusableInputException(
                    $"input.encoding is '{name}', which is not a known encoding: try windows-1252"
                );
        }

        int Letters(Encoding encoding) => encoding.GetString(sample).Count("æøåÆØÅ".Contains);
        return hasUtf8 || Letters(Encoding.UTF8) > 0
            ? MixedUtf8.Encoding
            : CodePages.Select(Encoding.GetEncoding).MaxBy(Letters)!;
    }
}
