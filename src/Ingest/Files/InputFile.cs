using System.Security.Cryptography;
using System.Text;

namespace RiskPipeline.Ingest.Files;

internal sealed class InputFile
{
    private const int HeadBytes = 1 << 16;

    private readonly DateTime writtenAt;

    // The workbook and shapefile libraries look code pages up.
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
        using var head = new StreamReader(new MemoryStream(Head));
        HeadText = head.ReadToEnd() is var text && text.TrimEnd('\0').Contains('\0') ? null : text.TrimStart();
    }

    public string Name { get; }

    public string Path { get; }

    public InputSettings Settings { get; }

    public CancellationToken Cancellation { get; }

    public long Bytes { get; }

    /// <summary>The first bytes, by which the format is recognised.</summary>
    public byte[] Head { get; }

    public string Sha256 => field ??= Hash();

    public Encoding Encoding => field ??= ReadEncoding();

    /// <summary>The start of the text, or null for a binary file.</summary>
    public string? HeadText { get; }

    public bool IsTooLarge => Bytes > Settings.MaxFileMb * Limits.Megabyte;

    /// <summary>Whether nobody has written to it since it was opened, so that its hash is of what was read.</summary>
    public bool IsUnchanged => File.GetLastWriteTimeUtc(Path) == writtenAt;

    /// <summary>This file and those that are read with it: a shapefile's other parts, or a database's log.</summary>
    public List<InputFile> WithCompanions()
    {
        InputFile?[] files = [this, Part(".shp"), Part(".prj"), Part(".cpg"), Beside($"{Path}-wal")];
        return [.. files.OfType<InputFile>()];
    }

    /// <summary>Another part of the same shapefile, if there is one.</summary>
    public InputFile? Part(string ending) => Beside(ShapefileParts.Find(Path, ending));

    /// <summary>Whether the start of the text has any of the names in quotes, as JSON has its properties.</summary>
    public bool Quotes(params string[] names) =>
        names.Any(name => HeadText?.Contains($"\"{name}\"", StringComparison.Ordinal) == true);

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

    /// <summary>
    /// Unicode if the file reads as that, and otherwise the code page of the settings. ExcelDataReader follows the
    /// same rule, but decoding through it made reading 550,000 rows 60 % slower.
    /// </summary>
    private Encoding ReadEncoding()
    {
        CheckSize();
        using var text = new StreamReader(Open(), new UTF8Encoding(false, throwOnInvalidBytes: true), true, HeadBytes);
        var letters = new char[HeadBytes];
        try
        {
            while (text.Read(letters) > 0) { }

            return text.CurrentEncoding;
        }
        catch (DecoderFallbackException)
        {
            var name = Settings.Encoding ?? "windows-1252";
            return Encoding
                .GetEncodings()
                .FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?.GetEncoding()
                ?? CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? throw new UnusableInputException(
                    $"input.encoding is '{name}', which is not a known encoding: try windows-1252"
                );
        }
    }

    private InputFile? Beside(string? path) => File.Exists(path) ? new(Name, path, Settings, Cancellation) : null;

    private string Hash()
    {
        CheckSize();
        using var stream = Open();
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
