using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Model.Roads;

/// <summary>
/// A long list that is stored in numbered pieces, so that a sheet reads only the few that it needs. A piece begins
/// with its format's number.
/// </summary>
public sealed class PieceFormat<T>(string name, int size, Action<BinaryWriter, T> write, Func<BinaryReader, T> read)
{
    private const byte Format = 1;

    /// <summary>The items in every piece but the last.</summary>
    public int Size => size;

    public string Key(int piece) => string.Create(CultureInfo.InvariantCulture, $"roads/{name}/{piece:D6}");

    public byte[] Pack(IReadOnlyCollection<T> items)
    {
        using var packed = new MemoryStream();
        using (var writer = new BinaryWriter(new BufferedStream(new ZLibStream(packed, CompressionLevel.Fastest))))
        {
            writer.Write(Format);
            writer.Write(items.Count);
            foreach (var item in items)
            {
                write(writer, item);
            }
        }

        return packed.ToArray();
    }

    public T[] Unpack(byte[] piece)
    {
        using var packed = new ZLibStream(new MemoryStream(piece), CompressionMode.Decompress);
        using var reader = new BinaryReader(new BufferedStream(packed));
        if (reader.ReadByte() != Format)
        {
            throw new InvalidDataException("The run's roads were stored by a later version.");
        }

        return [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read(reader))];
    }
}

/// <summary>Stores a list piece by piece, as its items come.</summary>
public sealed class PieceWriter<T>(int size, Func<List<T>, byte[]> pack, RunContents contents)
{
    private readonly List<T> piece = [];
    private readonly List<string> hashes = [];

    public int Count { get; private set; }

    public void Add(T item)
    {
        piece.Add(item);
        Count++;
        if (piece.Count == size)
        {
            Finish();
        }
    }

    /// <summary>The hashes of the pieces.</summary>
    public List<string> Finish()
    {
        if (piece.Count > 0)
        {
            hashes.Add(contents.Add(pack(piece)));
            piece.Clear();
        }

        return hashes;
    }
}

/// <summary>How a run's roads are stored. A released form never changes.</summary>
public static class RoadPieces
{
    /// <summary>The stage's output gives the hash of each piece by its key.</summary>
    public const string StageName = "roads";

    private const double StoredStep = 100;

    // The bits of a line's second byte. Releases 1.0 and 1.1 stored no name.
    private const int OnGround = 1;
    private const int Named = 2;

    public static PieceFormat<RoadLine> Lines { get; } = new("lines", 2048, Write, ReadLine);

    /// <summary>Only a stream's vertices mean anything.</summary>
    public static PieceFormat<RoadLine> Streams { get; } = new("streams", 2048, Write, ReadLine);

    public static PieceFormat<ClosureLines> Closures { get; } = new("closures", 1024, Write, ReadClosure);

    public static PieceFormat<CulvertDetour> Culverts { get; } = new("culverts", 2048, Write, ReadCulvert);

    public static byte[] PackJson<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value);

    public static T? UnpackJson<T>(byte[]? json) => json is null ? default : JsonSerializer.Deserialize<T>(json);

    private static void Write(BinaryWriter writer, RoadLine line)
    {
        writer.Write((byte)line.Class);
        writer.Write((byte)((line.IsOnGround ? OnGround : 0) | Named));
        writer.Write(line.Name ?? "");
        writer.Write7BitEncodedInt(line.Vertices.Length);
        var last = default(RoadVertex);
        foreach (var vertex in line.Vertices)
        {
            var next = new RoadVertex(
                (int)Math.Round(vertex.North / StoredStep),
                (int)Math.Round(vertex.East / StoredStep)
            );
            WriteSigned(writer, next.North - last.North);
            WriteSigned(writer, next.East - last.East);
            last = next;
        }
    }

    private static RoadLine ReadLine(BinaryReader reader)
    {
        var kind = (RoadClass)reader.ReadByte();
        var bits = reader.ReadByte();
        var name = (bits & Named) == 0 ? "" : reader.ReadString();
        var vertices = new RoadVertex[reader.Read7BitEncodedInt()];
        var last = default(RoadVertex);
        for (var i = 0; i < vertices.Length; i++)
        {
            last = new(last.North + ReadSigned(reader), last.East + ReadSigned(reader));
            vertices[i] = new((int)(last.North * StoredStep), (int)(last.East * StoredStep));
        }

        return new(kind, (bits & OnGround) != 0, vertices, name.Length > 0 ? name : null);
    }

    private static void Write(BinaryWriter writer, ClosureLines closure)
    {
        WriteRuns(writer, closure.Closed);
        WriteRuns(writer, closure.Detour);
    }

    private static ClosureLines ReadClosure(BinaryReader reader) => new(ReadRuns(reader), ReadRuns(reader));

    private static void WriteRuns(BinaryWriter writer, IReadOnlyList<LineRun> runs)
    {
        writer.Write7BitEncodedInt(runs.Count);
        var last = 0;
        foreach (var run in runs)
        {
            WriteSigned(writer, run.First - last);
            writer.Write7BitEncodedInt(run.Count);
            last = run.First;
        }
    }

    private static LineRun[] ReadRuns(BinaryReader reader)
    {
        var runs = new LineRun[reader.Read7BitEncodedInt()];
        var last = 0;
        for (var i = 0; i < runs.Length; i++)
        {
            last += ReadSigned(reader);
            runs[i] = new(last, reader.Read7BitEncodedInt());
        }

        return runs;
    }

    private static void Write(BinaryWriter writer, CulvertDetour culvert)
    {
        writer.Write(culvert.Id);
        writer.Write((byte)culvert.Status);
        WriteKm(writer, culvert.DetourKm);
        WriteKm(writer, culvert.EndToEndKm);
        WriteKm(writer, culvert.CutOffKm);
        writer.Write(culvert.Stretch ?? "");
        WriteOptional(writer, (int?)culvert.Class);
        writer.Write7BitEncodedInt((int)culvert.Notes);
        WriteOptional(writer, culvert.Line);
        WriteOptional(writer, culvert.Closure);
    }

    private static CulvertDetour ReadCulvert(BinaryReader reader) =>
        new(reader.ReadString(), (DetourStatus)reader.ReadByte())
        {
            DetourKm = ReadOptional(reader) / 1000.0,
            EndToEndKm = ReadOptional(reader) / 1000.0,
            CutOffKm = ReadOptional(reader) / 1000.0,
            Stretch = reader.ReadString() is { Length: > 0 } stretch ? stretch : null,
            Class = (RoadClass?)ReadOptional(reader),
            Notes = (RoadNotes)reader.Read7BitEncodedInt(),
            Line = ReadOptional(reader),
            Closure = ReadOptional(reader),
        };

    private static void WriteKm(BinaryWriter writer, double? km) =>
        WriteOptional(writer, km is { } known ? (long)Math.Round(known * 1000) : null);

    private static void WriteOptional(BinaryWriter writer, long? whole) =>
        writer.Write7BitEncodedInt(int.CreateSaturating((whole ?? -1) + 1));

    private static int? ReadOptional(BinaryReader reader) =>
        reader.Read7BitEncodedInt() is > 0 and var whole ? whole - 1 : null;

    // Zigzag, so that a small negative number is short too.
    private static void WriteSigned(BinaryWriter writer, int whole) =>
        writer.Write7BitEncodedInt((whole << 1) ^ (whole >> 31));

    private static int ReadSigned(BinaryReader reader)
    {
        var zigzag = reader.Read7BitEncodedInt();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }
}
