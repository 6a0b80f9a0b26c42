using RiskPipeline.Storage.Formats.Format2;

namespace RiskPipeline.Storage.Formats;

/// <summary>
/// An assessment's stored form, in every format. The formats spell out what they store, so a domain type can change
/// without touching it. To store a further member once a format is released, write a new number first, append the
/// member in its record's Transfer, and let that take it only from that number on.
/// </summary>
internal static class StoredResults
{
    // Format 1 has no number of its own. It starts with the count of an assessment's members, so no format can be 10.
    private const byte Format1 = 10;
    private const byte Format2 = 2;
    private const byte Format3 = 3;

    /// <summary>Returns it as it will be read back.</summary>
    public static Assessment Write(Assessment assessment, ByteWriter to, bool rounds = true)
    {
        var writer = new ValueWriter(Format3, to, rounds);
        writer.Byte(Format3);
        return StoredAssessments.Transfer(writer, assessment);
    }

    public static Assessment Read(ReadOnlyMemory<byte> bytes) =>
        bytes.Span[0] switch
        {
            Format2 or Format3 => StoredAssessments.Transfer(new ValueReader(bytes.Span[0], new(bytes[1..])), null),
            Format1 => StoredAssessments.Transfer(new Format1Reader(bytes[1..]), null),
            _ => throw new InvalidDataException("A stored assessment is in no known format."),
        };
}
