using System.Buffers;
using System.Data.Common;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Dapper;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Snapshots;

namespace RiskPipeline.Storage.Lists;

/// <summary>
/// Writes the list of a run that shares rows. A row whose values, but for its run and rank, hash to those of a row of
/// the base's list is stored as a pointer to that row. A run with no base keeps its rows' hashes, to serve as one.
/// </summary>
internal sealed class ListRows : BulkWriter
{
    private const int KeyColumns = 2;

    private readonly Database database;
    private readonly DbConnection connection;
    private readonly long runId;
    private readonly long? baseId;
    private readonly Value[] row;
    private readonly ArrayBufferWriter<byte> rowBytes = new();
    private readonly ulong[] baseHashes;
    private readonly int[] baseRanks;
    private readonly List<ulong> hashes = [];
    private readonly List<(int Rank, int BaseRank)> shared = [];
    private readonly BulkWriter own;
    private int filled;
    private int rank;

    private ListRows(Database database, DbConnection connection, long runId, IReadOnlyList<string> columns)
    {
        this.database = database;
        this.connection = connection;
        this.runId = runId;
        row = new Value[columns.Count];
        baseId = RunBases.Of(connection, runId);
        baseHashes = HashesOf(connection, baseId);
        baseRanks = [.. Enumerable.Range(1, baseHashes.Length)];
        Array.Sort(baseHashes, baseRanks);
        own = database.OpenBulk(connection, "list", columns);
    }

    private enum Kind : byte
    {
        Whole,
        Number,
        Text,
    }

    /// <param name="columns">Rows are shared only where these start with the run and the rank, and come in rank order.</param>
    public static BulkWriter Open(
        Database database,
        DbConnection connection,
        long runId,
        IReadOnlyList<string> columns
    ) =>
        columns is ["run_id", "rank", ..] && RunBases.Shares(connection, runId)
            ? new ListRows(database, connection, runId, columns)
            : database.OpenBulk(connection, "list", columns);

    public override void Write(long? value) => Add(new Value(Kind.Whole, value, null));

    public override void Write(double? value) =>
        Add(new Value(Kind.Number, value is { } number ? BitConverter.DoubleToInt64Bits(number) : null, null));

    public override void Write(string? value) => Add(new Value(Kind.Text, value?.Length, value));

    public override void Write(byte[]? value) => throw new NotSupportedException("The list has no binary column.");

    public override void Complete()
    {
        // PostgreSQL takes one bulk write at a time.
        own.Complete();
        own.Dispose();
        WriteShared();
        var rowHashes = baseId is null ? Checksum.Add(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(hashes))) : null;
        connection.Execute(
            "UPDATE run_bases SET own_rows = @ownRows, row_hashes = @rowHashes WHERE run_id = @runId",
            new
            {
                runId,
                ownRows = rank - shared.Count,
                rowHashes,
            }
        );
    }

    protected override void Release() => own.Dispose();

    private static ulong[] HashesOf(DbConnection connection, long? baseId)
    {
        var blob = connection.ExecuteScalar<byte[]?>(
            "SELECT row_hashes FROM run_bases WHERE run_id = @baseId",
            new { baseId }
        );
        try
        {
            return blob is null ? [] : MemoryMarshal.Cast<byte, ulong>(Checksum.Verify(blob)).ToArray();
        }
        catch (InvalidDataException)
        {
            // With no hashes to trust, the run stores every row itself.
            return [];
        }
    }

    private void Add(Value value)
    {
        row[filled] = value;
        filled++;
        if (filled == row.Length)
        {
            EndRow();
            filled = 0;
        }
    }

    private void EndRow()
    {
        rank++;
        var hash = HashOfRow();
        if (baseId is null)
        {
            hashes.Add(hash);
        }

        var found = Array.BinarySearch(baseHashes, hash);
        if (found >= 0)
        {
            shared.Add((rank, baseRanks[found]));
            return;
        }

        foreach (var value in row)
        {
            value.WriteTo(own);
        }
    }

    private ulong HashOfRow()
    {
        rowBytes.ResetWrittenCount();
        foreach (var value in row.AsSpan(KeyColumns))
        {
            // All ones is no length, no count, and as a double not a number.

            var bits = value.Bits ?? -1;
            rowBytes.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<long>(in bits)));
            rowBytes.Write(MemoryMarshal.AsBytes(value.Text.AsSpan()));
        }

        return XxHash3.HashToUInt64(rowBytes.WrittenSpan);
    }

    private void WriteShared()
    {
        using var rows = database.OpenBulk(connection, "shared_rows", ["run_id", "rank", "base_id", "base_rank"]);
        foreach (var (ownRank, baseRank) in shared)
        {
            rows.Write(runId);
            rows.Write((long)ownRank);
            rows.Write(baseId);
            rows.Write((long)baseRank);
        }

        rows.Complete();
    }

    /// <param name="Bits">A whole number, a number's bits or a text's length.</param>
    private readonly record struct Value(Kind Kind, long? Bits, string? Text)
    {
        public void WriteTo(BulkWriter rows)
        {
            switch (Kind)
            {
                case Kind.Whole:
                    rows.Write(Bits);
                    break;
                case Kind.Number:
                    rows.Write(Bits is { } bits ? BitConverter.Int64BitsToDouble(bits) : (double?)null);
                    break;
                default:
                    rows.Write(Text);
                    break;
            }
        }
    }
}
