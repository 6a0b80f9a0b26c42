using System.IO.Hashing;
using System.Runtime.InteropServices;
using RiskPipeline.Storage.Formats;

namespace RiskPipeline.Storage.Results;

/// <summary>
/// A result's key has two parts: one for all that a run's results share, and one for its record. Neither holds the
/// day or a place in the files, which change without changing the result.
/// </summary>
internal sealed class ResultKeys
{
    private readonly ByteWriter bytes = new();

    /// <summary>The year counts because a stored row may name it.</summary>
    public static string OfMethod(RunInputs inputs) =>
        RunContents.KeyOf(inputs.Build, inputs.Day?.Date.Year, inputs.Method)[..32];

    /// <param name="onTheDay">The record with all that the run's day means for it.</param>
    public UInt128 OfRecord(CulvertRecord onTheDay)
    {
        bytes.Clear();
        Write(onTheDay);
        return XxHash128.HashToUInt128(bytes.Written);
    }

    private void Write(CulvertRecord record)
    {
        bytes.Text(record.Id);
        bytes.Count(record.Entries.Length);
        foreach (ref readonly var entry in record.Entries)
        {
            bytes.Count(entry.Column.Id);
            bytes.Count((int)entry.Origin);
            bytes.Bits(entry.Number);
            bytes.OptionalText(entry.Text);
        }

        Write(record.OtherBarrels);
        bytes.Signed(
            record.Neighbours switch
            {
                null => -1,
                { IsCut: true } => 1,
                _ => 0,
            }
        );
        Write(record.Neighbours?.Members ?? []);
    }

    private void Write(IReadOnlyList<CulvertRecord> records)
    {
        bytes.Count(records.Count);
        for (var i = 0; i < records.Count; i++)
        {
            Write(records[i]);
        }
    }
}

/// <summary>The stored form of the keys of a pack's records, in the order of its results.</summary>
internal static class PackKeys
{
    /// <summary>In place of the key of a result that retention has freed.</summary>
    public static readonly UInt128 Freed = 0;

    /// <summary>In place of the key of a result that no later run may use.</summary>
    public static readonly UInt128 Unmatched = 1;

    public static byte[] Pack(UInt128[] keys) => Checksum.Add(MemoryMarshal.AsBytes(keys.AsSpan()));

    /// <summary>None where they are damaged.</summary>
    public static UInt128[] Unpack(byte[] blob) =>
        Checksum.IsIntact(blob) ? [.. MemoryMarshal.Cast<byte, UInt128>(Checksum.Verify(blob).ToArray())] : [];
}
