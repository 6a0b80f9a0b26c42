using System.Buffers;
using MemoryPack;
using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Storage.Formats.Format1;

namespace RiskPipeline.Storage.Formats;

/// <summary>An assessment's stored form, in every released format.</summary>
internal static class StoredResults
{
    // Format 1 has no number of its own. It starts with the count of an assessment's members.
    private const byte Format1 = 10;
    private const byte Format2 = 2;

    public static void Write(Assessment assessment, ArrayBufferWriter<byte> bytes)
    {
        bytes.Write([Format2]);
        MemoryPackSerializer.Serialize(bytes, assessment);
    }

    public static Assessment Read(ReadOnlyMemory<byte> bytes) =>
        bytes.Span[0] switch
        {
            Format2 => MemoryPackSerializer.Deserialize<Assessment>(bytes.Span[1..])!,
            Format1 => MemoryPackSerializer.Deserialize<AssessmentV1>(bytes.Span)!.ToDomain(),
            _ => throw new InvalidDataException("A stored assessment is in no known format."),
        };
}
