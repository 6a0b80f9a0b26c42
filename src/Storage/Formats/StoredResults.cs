using MemoryPack;
using RiskPipeline.Storage.Formats.Format2;
using RiskPipeline.Storage.Legacy.Format1;

namespace RiskPipeline.Storage.Formats;

/// <summary>
/// An assessment's stored form, in every format. The formats spell out what they store, so a domain type can change
/// without touching it. To store a further member once a format is released, write a new number first, append the
/// member in its record's Write, and let its Read take it only from that number on.
/// </summary>
internal static class StoredResults
{
    // Format 1 has no number of its own. It starts with the count of an assessment's members, so no format can be 10.
    private const byte Format1 = 10;
    private const byte Format2 = 2;
    private const byte Format3 = 3;

    public static void Write(Assessment assessment, ValueWriter to)
    {
        to.Byte(Format3);
        StoredAssessments.Write(to, assessment);
    }

    public static Assessment Read(ReadOnlyMemory<byte> bytes) =>
        bytes.Span[0] switch
        {
            Format2 or Format3 => StoredAssessments.ReadAssessment(
                new ValueReader(bytes[1..]) { Format = bytes.Span[0] }
            ),
            Format1 => FormerVerdicts.Apply(MemoryPackSerializer.Deserialize<AssessmentV1>(bytes.Span)!.ToDomain()),
            _ => throw new InvalidDataException("A stored assessment is in no known format."),
        };
}
